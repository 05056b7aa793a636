// Reads a model in any supported format and compression; "-" is standard input.
#pragma once

#include "model/model.h"

typedef struct ReadOptions {
    Sense sense;                                      // 0 takes the file's own
    void (*warn)(void *context, const char *message); // may be NULL
    void *context;
} ReadOptions;

Model *model_read(const char *path, const ReadOptions *options, Error *error);
