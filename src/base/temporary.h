// The hidden files and folders in which outputs are prepared. Whoever makes one holds a lock on it,
// which a kill releases, so that a later run can tell litter from work in progress.
#pragma once

#include <limits.h>
#include <stdbool.h>

// A hidden name in `folder` that no other call, in any process, gives.
bool temporary_name(char path[PATH_MAX], const char *folder);
void temporary_hold(int descriptor); // until it is closed
void temporary_remove(const char *path);

// Removes those in `folder` that this user's killed runs left.
void temporary_sweep(const char *folder);
