// When long work must give up: at a time on the monotonic clock, or when it is cancelled.
#pragma once

#include <math.h>
#include <stdatomic.h>
#include <stdbool.h>

typedef struct Deadline {
    double at;                 // in clock_seconds(); INFINITY for never
    const atomic_bool *cancel; // may be NULL; set by a signal handler or another thread
} Deadline;

#define NO_DEADLINE ((Deadline){.at = INFINITY})

double clock_seconds(void);
bool deadline_passed(Deadline deadline);
bool deadline_cancelled(Deadline deadline);
