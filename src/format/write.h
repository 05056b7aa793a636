// Writes a model as MPS, LP or OPB. What a format must change is warned of, and what it cannot
// hold is refused.
#pragma once

#include "base/deadline.h"
#include "format/format.h"
#include "model/model.h"

typedef struct WriteOptions {
    void (*warn)(void *context, const char *message); // may be NULL
    void *context;
    Deadline deadline; // only its cancellation counts
} WriteOptions;

// The path's extensions, as in "a.lp.gz", choose the format and the compression. The file is
// written whole or not at all. `options` may be NULL.
bool model_write(const char *path, const Model *model, const WriteOptions *options, Error *error);

bool model_print(FILE *stream, Format format, const Model *model, const WriteOptions *options,
                 Error *error);
