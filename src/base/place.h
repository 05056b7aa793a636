// Where a path leads, so that two spellings of one file can be told, through any kind of link.
#pragma once

#include <limits.h>
#include <stdbool.h>
#include <sys/types.h>

typedef struct Place {
    bool is_known, exists;
    bool is_stream; // neither a regular file nor a folder
    bool is_null;   // /dev/null
    dev_t device;   // these two are of the file or, if it does not exist, of its folder
    ino_t inode;
    char name[NAME_MAX + 1]; // within that folder; empty if it exists
} Place;

Place place_of(const char *path, int standard_stream); // which is what "-" stands for
bool place_is_same(const Place *a, const Place *b);
