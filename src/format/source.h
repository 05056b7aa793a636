// The bytes of a stream, decompressed if its first bytes say that it is compressed.
#pragma once

#include "base/error.h"

#include <stdio.h>

enum {
    MAX_SOURCE_GIB = 32, // after decompression
    // Data that expands this much, to more than EXPANSION_FREE_MIB, is taken for a bomb.
    MAX_EXPANSION = 250,
    EXPANSION_FREE_MIB = 256,
};

typedef struct Source Source;

Source *source_new(FILE *stream); // borrows the stream; NULL for lack of memory
void source_free(Source *source); // takes NULL

// `*count` is 0 only at the end. A stream that is cut short first yields all that it holds.
bool source_read(Source *source, char *bytes, size_t size, size_t *count, Error *error);
