// A list of distinct names that can be searched quickly. A zeroed Names is empty.
#pragma once

#include "base/pool.h"
#include "base/span.h"

#include <stdint.h>

typedef struct Names {
    int count;
    const char **name; // NULL at an index that is still unnamed

    Pool text, table;
    size_t capacity;
    struct NameSlot *slots;
    size_t slot_count, slots_used;
    char *spare; // the unused end of the newest block of text
    size_t spare_size;
    uint64_t initials[4]; // a bit for each byte that some name begins with
} Names;

int names_find(const Names *names, Span name);      // -1 if absent
void names_prefetch(const Names *names, Span name); // makes a later search for it quicker

// A quick test, which most other words of a file fail.
static inline bool names_may_hold(const Names *names, Span name) {
    const unsigned initial = name.length > 0 ? (unsigned char)name.start[0] : 0;
    return names->initials[initial / 64] >> initial % 64 & 1;
}

// These fail only for lack of memory, with -1 or false. The name must be absent.
int names_add(Names *names, Span name);
int names_add_unnamed(Names *names);
bool names_set(Names *names, int index, Span name);

// Names an index `stem`, followed by `_` and a number if that is taken.
bool names_set_unique(Names *names, int index, Span stem);

void names_free(Names *names);
