// File names in fixed buffers. These set errno when they fail.
#pragma once

#include <limits.h>
#include <stdbool.h>
#include <stdio.h>

bool path_copy(char path[PATH_MAX], const char *from);
bool path_join(char path[PATH_MAX], const char *folder, const char *name);
void path_strip_last(char path[PATH_MAX]); // leaves the folder, which may be "." or "/"

// Where a chain of symbolic links ends, whether or not a file is there yet.
bool path_follow(char path[PATH_MAX], const char *from);

// The stem, the suffix and the first number from 1 that gives a name not in use.
bool path_unused(char path[PATH_MAX], const char *stem, const char *suffix);

// For reading. NULL for a link, and for a FIFO, which could hold us up.
FILE *path_open_regular(const char *path);
bool path_has_same_bytes(const char *path, const char *other); // and both are regular files

bool path_make_parents(const char *path);
