#include "format/sink.h"

#include <stdlib.h>

enum {
    SINK_BLOCK = 1 << 16
};

typedef struct Sink {
    FILE *target;
    Codec *codec;
    Deadline deadline;
    char block[SINK_BLOCK];
} Sink;

// Runs the encoder once, and takes what it used off `input`.
static CodecStatus encode(Sink *sink, Span *input) {
    CodecBuffers buffers = {*input, sink->block, SINK_BLOCK};
    const CodecStatus status = codec_run(sink->codec, &buffers);
    fwrite(sink->block, 1, SINK_BLOCK - buffers.room, sink->target);
    *input = buffers.input;
    return status;
}

static ssize_t write_bytes(void *sink, const char *bytes, size_t size) {
    for (Span input = {bytes, size}; input.length > 0;)
        if (deadline_cancelled(((Sink *)sink)->deadline) || encode(sink, &input) != CODEC_MORE)
            return 0;
    return (ssize_t)size;
}

static void free_sink(Sink *sink) {
    codec_free(sink->codec);
    free(sink);
}

static int close_sink(void *sink) {
    Span nothing = span_of("");
    CodecStatus status = CODEC_MORE;
    while (status == CODEC_MORE)
        status = encode(sink, &nothing);
    free_sink(sink);
    return status == CODEC_END ? 0 : EOF;
}

FILE *sink_open(FILE *target, Compression compression, Deadline deadline) {
    Sink *sink = malloc(sizeof *sink);
    if (!sink)
        return NULL;
    sink->target = target;
    sink->deadline = deadline;
    sink->codec = codec_new_encoder(compression);
    const cookie_io_functions_t functions = {.write = write_bytes, .close = close_sink};
    FILE *stream = sink->codec ? fopencookie(sink, "w", functions) : NULL;
    if (!stream)
        free_sink(sink);
    return stream;
}
