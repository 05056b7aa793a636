// How long work talks to whoever started it, since the library never prints.
#pragma once

#include "base/standing.h"

// Any callback may be NULL. All come on the calling thread.
typedef struct Observer {
    void (*note)(void *context, const char *message);
    void (*warn)(void *context, const char *message);
    void (*improved)(void *context, const Standing *standing); // a better solution passed its check
    void (*progress)(void *context, const Standing *standing);
    void *context;
} Observer;

void observer_note(const Observer *observer, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
void observer_warn(const Observer *observer, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
