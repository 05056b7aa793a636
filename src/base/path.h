// File names in fixed buffers. These set errno when they fail.
#pragma once

#include <limits.h>
#include <stdbool.h>

bool path_copy(char path[PATH_MAX], const char *from);
bool path_join(char path[PATH_MAX], const char *folder, const char *name);
void path_strip_last(char path[PATH_MAX]); // leaves the folder, which may be "." or "/"

// Where a chain of symbolic links ends, whether or not a file is there yet.
bool path_follow(char path[PATH_MAX], const char *from);

// A hidden name in `folder` that no other call, in any process, gives.
bool path_temporary(char path[PATH_MAX], const char *folder);

bool path_make_parents(const char *path);
