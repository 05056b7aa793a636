// Reads a model in any supported format and compression; "-" is standard input.
#pragma once

#include "base/deadline.h"
#include "format/format.h"
#include "model/model.h"

#include <stdio.h>

typedef struct ReadOptions {
    Sense sense;                                      // 0 takes the file's own
    void (*warn)(void *context, const char *message); // may be NULL
    void *context;
    Format format;            // FORMAT_UNKNOWN goes by the text and the name
    const Deadline *deadline; // may be NULL; a large model that outlasts it gives ERROR_STOPPED
} ReadOptions;

// `options` may be NULL. A model that states no name is named after its file.
Model *model_read(const char *path, const ReadOptions *options, Error *error);

// `name` stands in messages, and its extension may tell the format.
Model *model_read_stream(FILE *stream, const char *name, const ReadOptions *options, Error *error);
