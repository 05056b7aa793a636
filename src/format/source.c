#include "format/source.h"

#include "format/codec.h"

#include <errno.h>
#include <stdint.h>
#include <stdlib.h>

enum {
    SOURCE_BLOCK = 1 << 16
};

struct Source {
    FILE *stream;
    Compression compression;
    Codec *codec; // NULL between the members of a compressed file
    uint64_t bytes_in, bytes_out;
    Span unread;
    char block[SOURCE_BLOCK];
};

Source *source_new(FILE *stream) {
    Source *source = calloc(1, sizeof *source);
    if (source) {
        source->stream = stream;
        source->unread.start = source->block;
    }
    return source;
}

void source_free(Source *source) {
    if (source)
        codec_free(source->codec);
    free(source);
}

// Afterwards there are enough unread bytes to tell a magic number, or all that the stream has left.
static bool refill(Source *source, Error *error) {
    const size_t kept = source->unread.length;
    if (kept >= MAGIC_SIZE || feof(source->stream))
        return true;
    memmove(source->block, source->unread.start, kept);
    const size_t count = fread(source->block + kept, 1, SOURCE_BLOCK - kept, source->stream);
    if (ferror(source->stream))
        return FAIL(error, ERROR_INPUT, "cannot read: %s", strerror(errno));
    source->unread = (Span){source->block, kept + count};
    if (source->bytes_in == 0)
        source->compression = compression_of_content(source->unread);
    source->bytes_in += count;
    return true;
}

static bool start_member(Source *source, Error *error) {
    if (compression_of_content(source->unread) != source->compression)
        return FAIL(error, ERROR_INPUT, "the %s data is followed by something else",
                    compression_name(source->compression));
    source->codec = codec_new_decoder(source->compression);
    return source->codec || FAIL_MEMORY(error);
}

static bool run_member(Source *source, CodecBuffers *buffers, Error *error) {
    const char *name = compression_name(source->compression);
    const size_t room = buffers->room;
    buffers->input = source->unread;
    const CodecStatus status = codec_run(source->codec, buffers);
    const bool starved = source->unread.length == 0 && buffers->room == room;
    source->unread = buffers->input;
    if (status == CODEC_NO_MEMORY)
        return FAIL_MEMORY(error);
    if (status == CODEC_CORRUPT)
        return FAIL(error, ERROR_INPUT, "the %s data is corrupt", name);
    if (status == CODEC_MORE)
        return !starved || FAIL(error, ERROR_INPUT, "the %s data is truncated", name);
    codec_free(source->codec);
    source->codec = NULL;
    return true;
}

// Parallel compressors write several members one after another, and tapes pad with zeros.
static bool decompress(Source *source, CodecBuffers *buffers, Error *error) {
    for (const size_t room = buffers->room; buffers->room == room;) {
        if (!refill(source, error))
            return false;
        if (source->codec) {
            if (!run_member(source, buffers, error))
                return false;
        } else if (source->unread.length == 0) {
            break;
        } else if (source->unread.start[0] == '\0') {
            source->unread = span_skip(source->unread, 1);
        } else if (!start_member(source, error)) {
            return false;
        }
    }
    return true;
}

static bool check_size(const Source *source, Error *error) {
    if (source->bytes_out > (uint64_t)MAX_SOURCE_GIB << 30)
        return FAIL(error, ERROR_INPUT, "the text is longer than the limit of %d GiB",
                    MAX_SOURCE_GIB);
    if (source->bytes_out > (uint64_t)EXPANSION_FREE_MIB << 20 &&
        source->bytes_out > source->bytes_in * MAX_EXPANSION)
        return FAIL(error, ERROR_INPUT,
                    "the %s data expands past %d MiB at more than the limit of %d to 1; "
                    "if it is a real model, decompress it first",
                    compression_name(source->compression), EXPANSION_FREE_MIB, MAX_EXPANSION);
    return true;
}

bool source_read(Source *source, char *bytes, size_t size, size_t *count, Error *error) {
    if (!refill(source, error))
        return false;
    if (source->compression == COMPRESSION_NONE) {
        *count = source->unread.length < size ? source->unread.length : size;
        memcpy(bytes, source->unread.start, *count);
        source->unread = span_skip(source->unread, *count);
    } else {
        CodecBuffers buffers = {.output = bytes, .room = size};
        if (!decompress(source, &buffers, error))
            return false;
        *count = size - buffers.room;
    }
    source->bytes_out += *count;
    return check_size(source, error);
}
