// Copies a file of system/ into a folder, and fills in each blank, which is a @NAME@ in capitals.
#pragma once

#include "base/output.h"

// A blank that has a line to itself stands for whole lines.
typedef void BlankWriter(FILE *stream, const char *name, const void *context);

bool template_write(const Folder *folder, const char *asset, const char *as, BlankWriter *fill,
                    const void *context, Error *error);
