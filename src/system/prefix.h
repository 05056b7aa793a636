// Gives a design's modules, files and C names another beginning, so that two can share a system.
#pragma once

#include "base/output.h"

#define USUAL_PREFIX "soac"

bool prefix_check(const char *prefix, Error *error);

typedef struct Prefixed {
    char text[128];
} Prefixed;

// A file's or a module's name. `prefix` is NULL for the usual one.
Prefixed prefixed(const char *prefix, const char *name);

// Renames each file of a staged folder that has such a name, and the names inside it.
bool prefix_apply(const Folder *folder, const char *prefix, Error *error);
