// The layers under every reader: compression, encodings and lines.
#include "base/numeric.h"
#include "format/sink.h"
#include "format/text.h"
#include "support/model_text.h"
#include "support/testing.h"

#include <iconv.h>

#define BYTES(literal) ((Span){literal, sizeof(literal) - 1})

static const Compression compressions[] = {COMPRESSION_GZIP, COMPRESSION_BZIP2, COMPRESSION_XZ};

typedef struct Buffer {
    FILE *stream;
    char *bytes;
    size_t size;
} Buffer;

static void buffer_open(Buffer *buffer) {
    buffer->stream = open_memstream(&buffer->bytes, &buffer->size);
    REQUIRE(buffer->stream);
}

static Span buffer_close(Buffer *buffer) {
    REQUIRE(fclose(buffer->stream) == 0);
    return (Span){buffer->bytes, buffer->size};
}

static void append_compressed(Buffer *buffer, Compression compression, Span bytes) {
    FILE *sink = sink_open(buffer->stream, compression, NO_DEADLINE);
    REQUIRE(sink);
    fwrite(bytes.start, 1, bytes.length, sink);
    REQUIRE(fclose(sink) == 0);
}

// Writes each line, with a newline, to `lines` unless that is NULL.
static bool read_lines(Span bytes, FILE *lines, Error *error) {
    FILE *stream = fmemopen((char *)bytes.start, bytes.length, "r");
    REQUIRE(stream);
    Text *text = text_open_stream(stream, "f", error);
    REQUIRE(text);
    for (Span line; text_next_line(text, &line);)
        if (lines)
            fprintf(lines, "%s\n", line.start);
    const bool read = text_close(text, error);
    fclose(stream);
    return read;
}

static void assert_reads_as(Span bytes, const char *expected) {
    Buffer lines;
    Error error;
    buffer_open(&lines);
    REQUIRE_OK(read_lines(bytes, lines.stream, &error), error);
    assert_string_equal(buffer_close(&lines).start, expected);
    free(lines.bytes);
}

static void assert_refused(Span bytes, const char *message) {
    Error error = {0};
    assert_false(read_lines(bytes, NULL, &error));
    assert_int_equal(error.kind, ERROR_INPUT);
    ASSERT_CONTAINS(error.message, message);
}

static Span encode(Span text, const char *encoding) {
    size_t room = 4 * text.length + 4;
    char *bytes = malloc(room);
    char *input = (char *)text.start;
    char *output = bytes;
    iconv_t converter = iconv_open(encoding, "UTF-8");
    REQUIRE(bytes && iconv(converter, &input, &text.length, &output, &room) == 0);
    iconv_close(converter);
    return span_between(bytes, output);
}

static char *repeat(const char *head, const char *piece, int count) {
    Buffer text;
    buffer_open(&text);
    fputs(head, text.stream);
    for (int i = 0; i < count; i++)
        fputs(piece, text.stream);
    buffer_close(&text);
    return text.bytes;
}

TEST(line_ends_of_any_kind) {
    assert_reads_as(BYTES("a\r\n\r\nb\r\rc\n\nd"), "a\n\nb\n\nc\n\nd\n");
    assert_reads_as(BYTES("a\r\n\x1a"), "a\n");
    assert_reads_as(BYTES(""), "");
}

TEST(marks_vanish_and_odd_blanks_become_spaces) {
    assert_reads_as(BYTES("\ufeffa\u00a0b\fc\td"), "a b c\td\n");
}

TEST(windows_1252_mixes_with_utf8) {
    assert_reads_as(BYTES("Z\xfcrich \x80 Z\u00fcrich \xe9"),
                    "Z\u00fcrich \u20ac Z\u00fcrich \u00e9\n");
}

// Lines of an odd length put every character, and a CRLF, across some boundary between blocks.
TEST(wide_and_long_text) {
    static const char *const encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE",
                                            "UTF-32BE"};
    char *expected = repeat("", "xy\u00e9\u6771\U0001f600\n", 70000);
    for (int marked = 0; marked < 2; marked++) {
        char *text = repeat(marked ? "\ufeff" : "", "xy\u00e9\u6771\U0001f600\r\n", 70000);
        for (int i = 0; i < COUNT_OF(encodings); i++) {
            const Span bytes = encode(span_of(text), encodings[i]);
            assert_reads_as(bytes, expected);
            free((char *)bytes.start);
        }
        free(text);
    }
    free(expected);
}

TEST(what_is_not_text_is_refused_at_its_line) {
    assert_refused(BYTES("ab\ncd\ne\0f\n"), "f:3: this is not text");
    assert_refused(BYTES("a\0\n\0b"), "f:2: the UTF-16 text is truncated");
    assert_refused(BYTES("a\0\0\xdcx\0y\0"), "f:1: the UTF-16 text is corrupt");
    assert_refused(BYTES("PK\3\4abcd"), "zip files are not supported");
    assert_refused(BYTES("\x28\xb5\x2f\xfdxyz"), "zstd files are not supported");
}

TEST(compressed_members_join_up) {
    for (int i = 0; i < COUNT_OF(compressions); i++) {
        Buffer file;
        buffer_open(&file);
        append_compressed(&file, compressions[i], BYTES("one\ntw"));
        append_compressed(&file, compressions[i], BYTES(""));
        append_compressed(&file, compressions[i], BYTES("o\n"));
        fwrite("\0\0\0\0", 1, 4, file.stream);
        assert_reads_as(buffer_close(&file), "one\ntwo\n");
        free(file.bytes);
    }
}

TEST(damaged_compression_is_refused) {
    for (int i = 0; i < COUNT_OF(compressions); i++) {
        Buffer file;
        buffer_open(&file);
        append_compressed(&file, compressions[i], BYTES("one\ntwo\nthree\n"));
        fputc('!', file.stream);
        const size_t size = buffer_close(&file).length - 1;
        assert_refused((Span){file.bytes, size + 1}, "is followed by something else");
        for (size_t cut = MAGIC_SIZE; cut < size; cut++)
            assert_refused((Span){file.bytes, cut}, "data is truncated");
        file.bytes[size - 6] ^= 1;
        assert_refused((Span){file.bytes, size}, "data is corrupt");
        free(file.bytes);
    }
}

// 300 members, each of which expands to a mebibyte.
TEST(a_bomb_is_refused) {
    char *text = repeat("\n", " ", 1 << 20);
    Buffer member;
    buffer_open(&member);
    append_compressed(&member, COMPRESSION_GZIP, span_of(text));
    buffer_close(&member);
    Buffer file;
    buffer_open(&file);
    for (int i = 0; i < 300; i++)
        fwrite(member.bytes, 1, member.size, file.stream);
    assert_refused(buffer_close(&file), "the gzip data expands past 256 MiB");
    free(file.bytes);
    free(member.bytes);
    free(text);
}

static ssize_t read_letters(void *cookie, char *bytes, size_t size) {
    (void)cookie;
    memset(bytes, 'a', size);
    return (ssize_t)size;
}

TEST(an_endless_line_is_refused) {
    FILE *stream = fopencookie(NULL, "r", (cookie_io_functions_t){.read = read_letters});
    REQUIRE(stream);
    Error error;
    assert_null(model_read_stream(stream, "f", NULL, &error));
    ASSERT_CONTAINS(error.message, "f:1: the line is longer than the limit of 256 MiB");
    fclose(stream);
}

TEST(a_whole_file_is_read_or_named) {
    Error error;
    char *text = text_read_all("tests/format/samples/miplib.sol", &error);
    REQUIRE_OK(text, error);
    assert_string_equal(text, "=obj= 13.625\nZ\u00fcrich 1\ntrucks 2\nloan 1.5\n");
    free(text);
    assert_null(text_read_all("tests/format/absent", &error));
    ASSERT_CONTAINS(error.message, "tests/format/absent: cannot open");
    assert_null(text_read_all("tests/format", &error));
    ASSERT_CONTAINS(error.message, "tests/format:1: cannot read");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(line_ends_of_any_kind),
        cmocka_unit_test(marks_vanish_and_odd_blanks_become_spaces),
        cmocka_unit_test(windows_1252_mixes_with_utf8),
        cmocka_unit_test(wide_and_long_text),
        cmocka_unit_test(what_is_not_text_is_refused_at_its_line),
        cmocka_unit_test(compressed_members_join_up),
        cmocka_unit_test(damaged_compression_is_refused),
        cmocka_unit_test(a_bomb_is_refused),
        cmocka_unit_test(an_endless_line_is_refused),
        cmocka_unit_test(a_whole_file_is_read_or_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
