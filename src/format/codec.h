// gzip, bzip2 and xz behind one interface, in both directions.
#pragma once

#include "base/span.h"

typedef enum Compression {
    COMPRESSION_NONE,
    COMPRESSION_GZIP,
    COMPRESSION_BZIP2,
    COMPRESSION_XZ,
} Compression;

enum {
    MAGIC_SIZE = 6 // bytes that compression_of_content may need
};

Compression compression_of_content(Span head);
Compression compression_of_name(Span *path); // takes the extension off, if it is one of these
const char *compression_name(Compression compression);

typedef enum CodecStatus {
    CODEC_MORE, // call again, with more input or more room
    CODEC_END,
    CODEC_CORRUPT,
    CODEC_NO_MEMORY,
} CodecStatus;

// Both ends advance as the codec runs.
typedef struct CodecBuffers {
    Span input;
    char *output;
    size_t room;
} CodecBuffers;

typedef struct Codec Codec;

// NULL for lack of memory. Neither takes COMPRESSION_NONE.
Codec *codec_new_decoder(Compression compression);
Codec *codec_new_encoder(Compression compression);

// An encoder ends its stream when it is run with no input.
CodecStatus codec_run(Codec *codec, CodecBuffers *buffers);
void codec_free(Codec *codec); // takes NULL
