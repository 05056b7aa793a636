#include "format/codec.h"

#define ZLIB_CONST
#include <bzlib.h>
#include <lzma.h>
#include <stdlib.h>
#include <zlib.h>

enum {
    GZIP_WINDOW = MAX_WBITS + 16, // the 16 asks for a gzip header
    GZIP_MEMORY_LEVEL = 8,
    BZIP2_LEVEL = 9,
    XZ_LEVEL = 3,
    XZ_MEMORY_LIMIT = 1 << 30, // `xz -9` needs 65 MiB
};

struct Codec {
    Compression compression;
    bool encodes;
    z_stream gzip;
    bz_stream bzip2;
    lzma_stream xz;
};

static bool has_magic(Span head, const char *magic, size_t size) {
    return head.length >= size && memcmp(head.start, magic, size) == 0;
}

Compression compression_of_content(Span head) {
    if (has_magic(head, "\x1f\x8b", 2))
        return COMPRESSION_GZIP;
    if (has_magic(head, "BZh", 3) && head.length > 3 && is_digit(head.start[3]))
        return COMPRESSION_BZIP2;
    if (has_magic(head, "\3757zXZ", 6))
        return COMPRESSION_XZ;
    return COMPRESSION_NONE;
}

Compression compression_of_name(Span *path) {
    if (span_take_suffix(path, ".gz"))
        return COMPRESSION_GZIP;
    if (span_take_suffix(path, ".bz2"))
        return COMPRESSION_BZIP2;
    return span_take_suffix(path, ".xz") ? COMPRESSION_XZ : COMPRESSION_NONE;
}

const char *compression_name(Compression compression) {
    static const char *const names[] = {"plain", "gzip", "bzip2", "xz"};
    return names[compression];
}

static bool start_decoder(Codec *codec) {
    if (codec->compression == COMPRESSION_GZIP)
        return inflateInit2(&codec->gzip, GZIP_WINDOW) == Z_OK;
    if (codec->compression == COMPRESSION_BZIP2)
        return BZ2_bzDecompressInit(&codec->bzip2, 0, 0) == BZ_OK;
    return lzma_stream_decoder(&codec->xz, XZ_MEMORY_LIMIT, 0) == LZMA_OK;
}

static bool start_encoder(Codec *codec) {
    if (codec->compression == COMPRESSION_GZIP)
        return deflateInit2(&codec->gzip, Z_DEFAULT_COMPRESSION, Z_DEFLATED, GZIP_WINDOW,
                            GZIP_MEMORY_LEVEL, Z_DEFAULT_STRATEGY) == Z_OK;
    if (codec->compression == COMPRESSION_BZIP2)
        return BZ2_bzCompressInit(&codec->bzip2, BZIP2_LEVEL, 0, 0) == BZ_OK;
    return lzma_easy_encoder(&codec->xz, XZ_LEVEL, LZMA_CHECK_CRC64) == LZMA_OK;
}

static Codec *new_codec(Compression compression, bool encodes) {
    Codec *codec = calloc(1, sizeof *codec);
    if (!codec)
        return NULL;
    codec->compression = compression;
    codec->encodes = encodes;
    if (encodes ? start_encoder(codec) : start_decoder(codec))
        return codec;
    free(codec);
    return NULL;
}

Codec *codec_new_decoder(Compression compression) {
    return new_codec(compression, false);
}

Codec *codec_new_encoder(Compression compression) {
    return new_codec(compression, true);
}

static void advance(CodecBuffers *buffers, size_t input_left, size_t room_left) {
    buffers->input = span_skip(buffers->input, buffers->input.length - input_left);
    buffers->output += buffers->room - room_left;
    buffers->room = room_left;
}

static CodecStatus run_gzip(z_stream *stream, bool encodes, CodecBuffers *buffers) {
    stream->next_in = (const Bytef *)buffers->input.start;
    stream->avail_in = (uInt)buffers->input.length;
    stream->next_out = (Bytef *)buffers->output;
    stream->avail_out = (uInt)buffers->room;
    const int action = buffers->input.length ? Z_NO_FLUSH : Z_FINISH;
    const int result = encodes ? deflate(stream, action) : inflate(stream, Z_NO_FLUSH);
    advance(buffers, stream->avail_in, stream->avail_out);
    if (result == Z_OK || result == Z_BUF_ERROR)
        return CODEC_MORE;
    if (result == Z_STREAM_END)
        return CODEC_END;
    return result == Z_MEM_ERROR ? CODEC_NO_MEMORY : CODEC_CORRUPT;
}

static CodecStatus run_bzip2(bz_stream *stream, bool encodes, CodecBuffers *buffers) {
    stream->next_in = (char *)buffers->input.start; // only read, though not declared const
    stream->avail_in = (unsigned)buffers->input.length;
    stream->next_out = buffers->output;
    stream->avail_out = (unsigned)buffers->room;
    const int action = buffers->input.length ? BZ_RUN : BZ_FINISH;
    const int result = encodes ? BZ2_bzCompress(stream, action) : BZ2_bzDecompress(stream);
    advance(buffers, stream->avail_in, stream->avail_out);
    if (result == BZ_STREAM_END)
        return CODEC_END;
    if (result >= BZ_OK)
        return CODEC_MORE;
    return result == BZ_MEM_ERROR ? CODEC_NO_MEMORY : CODEC_CORRUPT;
}

static CodecStatus run_xz(lzma_stream *stream, bool encodes, CodecBuffers *buffers) {
    stream->next_in = (const uint8_t *)buffers->input.start;
    stream->avail_in = buffers->input.length;
    stream->next_out = (uint8_t *)buffers->output;
    stream->avail_out = buffers->room;
    const lzma_ret result =
        lzma_code(stream, encodes && !buffers->input.length ? LZMA_FINISH : LZMA_RUN);
    advance(buffers, stream->avail_in, stream->avail_out);
    if (result == LZMA_OK || result == LZMA_BUF_ERROR)
        return CODEC_MORE;
    if (result == LZMA_STREAM_END)
        return CODEC_END;
    const bool no_memory = result == LZMA_MEM_ERROR || result == LZMA_MEMLIMIT_ERROR;
    return no_memory ? CODEC_NO_MEMORY : CODEC_CORRUPT;
}

CodecStatus codec_run(Codec *codec, CodecBuffers *buffers) {
    if (codec->compression == COMPRESSION_GZIP)
        return run_gzip(&codec->gzip, codec->encodes, buffers);
    if (codec->compression == COMPRESSION_BZIP2)
        return run_bzip2(&codec->bzip2, codec->encodes, buffers);
    return run_xz(&codec->xz, codec->encodes, buffers);
}

void codec_free(Codec *codec) {
    if (!codec)
        return;
    if (codec->compression == COMPRESSION_GZIP)
        (codec->encodes ? deflateEnd : inflateEnd)(&codec->gzip);
    else if (codec->compression == COMPRESSION_BZIP2)
        (codec->encodes ? BZ2_bzCompressEnd : BZ2_bzDecompressEnd)(&codec->bzip2);
    else
        lzma_end(&codec->xz);
    free(codec);
}
