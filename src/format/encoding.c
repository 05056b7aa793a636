#include "format/encoding.h"

#include <stdint.h>

enum {
    END_OF_FILE_MARK = 0x1a, // Ctrl-Z, which DOS tools append
    NO_BREAK_SPACE = 0xa0,
    BYTE_ORDER_MARK = 0xfeff,
    HIGH_SURROGATE = 0xd800,
    LOW_SURROGATE = 0xdc00,
    AFTER_SURROGATES = 0xe000,
    LAST_CHARACTER = 0x10ffff,
};

typedef struct Character {
    uint32_t code;
    size_t size; // in the input; 0 if the bytes there are no character
} Character;

static uint32_t unit_at(const unsigned char *bytes, int unit, bool big_endian) {
    uint32_t value = 0;
    for (int i = 0; i < unit; i++)
        value = value << 8 | bytes[big_endian ? i : unit - 1 - i];
    return value;
}

// Without a mark, wide text shows by its zero bytes: no narrow text has any.
bool encoding_detect(Encoding *encoding, Span head, Error *error) {
    if (span_begins(head, "PK\3\4", NULL) || span_begins(head, "\x28\xb5\x2f\xfd", NULL))
        return FAIL(error, ERROR_INPUT, "%s files are not supported; unpack it first",
                    head.start[0] == 'P' ? "zip" : "zstd");
    for (int unit = 4; unit > 1; unit /= 2) {
        for (int big_endian = 0; big_endian < 2 && head.length >= (size_t)unit; big_endian++) {
            const uint32_t first = unit_at((const unsigned char *)head.start, unit, big_endian);
            if (first == BYTE_ORDER_MARK || (first > 0 && first <= UINT8_MAX)) {
                *encoding = (Encoding){.unit = unit, .big_endian = big_endian};
                return true;
            }
        }
    }
    *encoding = (Encoding){.unit = 1};
    return true;
}

static bool is_character(uint32_t code) {
    return code < HIGH_SURROGATE || (code >= AFTER_SURROGATES && code <= LAST_CHARACTER);
}

static Character from_utf8(const unsigned char *bytes, size_t length) {
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    const size_t size = bytes[0] >= 0xf0 ? 4 : bytes[0] >= 0xe0 ? 3 : 2;
    if (bytes[0] < 0xc0 || bytes[0] >= 0xf8 || size > length)
        return (Character){0};
    uint32_t code = bytes[0] & (0x7fU >> size);
    for (size_t i = 1; i < size; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return (Character){0};
        code = code << 6 | (bytes[i] & 0x3fU);
    }
    return code >= smallest[size] && is_character(code) ? (Character){code, size} : (Character){0};
}

// Windows-1252 is Latin-1 but for the 32 codes from 0x80.
static Character from_windows_1252(unsigned char byte) {
    static const uint16_t codes[32] = {
        0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x008d, 0x017d, 0x008f, 0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
        0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178,
    };
    return (Character){byte >= 0x80 && byte < 0xa0 ? codes[byte - 0x80] : byte, 1};
}

static Character from_wide(const Encoding *encoding, const unsigned char *bytes, size_t length) {
    const size_t unit = (size_t)encoding->unit;
    if (length < unit)
        return (Character){0};
    const uint32_t first = unit_at(bytes, encoding->unit, encoding->big_endian);
    if (is_character(first))
        return (Character){first, unit};
    if (unit != 2 || first >= LOW_SURROGATE || length < 4)
        return (Character){0};
    const uint32_t second = unit_at(bytes + 2, 2, encoding->big_endian);
    if (second < LOW_SURROGATE || second >= AFTER_SURROGATES)
        return (Character){0};
    return (Character){0x10000 + ((first - HIGH_SURROGATE) << 10 | (second - LOW_SURROGATE)), 4};
}

// Narrow text is judged character by character, not as a whole. That needs no second pass, and a
// name reads the same wherever it stands.
static Character next_character(const Encoding *encoding, Span input) {
    const unsigned char *bytes = (const unsigned char *)input.start;
    if (encoding->unit > 1)
        return from_wide(encoding, bytes, input.length);
    const Character character = from_utf8(bytes, input.length);
    return character.size ? character : from_windows_1252(bytes[0]);
}

static char *put_utf8(char *output, uint32_t code) {
    static const unsigned char lead[] = {0, 0xc0, 0xe0, 0xf0};
    const int trailing = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    *output++ = (char)(lead[trailing] | code >> (6 * trailing));
    for (int i = trailing - 1; i >= 0; i--)
        *output++ = (char)(0x80 | (code >> (6 * i) & 0x3f));
    return output;
}

static bool put_character(Encoding *encoding, uint32_t code, char **output, Error *error) {
    const bool ends_crlf = code == '\n' && encoding->after_return;
    encoding->after_return = code == '\r';
    if (ends_crlf || code == BYTE_ORDER_MARK || code == END_OF_FILE_MARK)
        return true;
    if (code == '\r')
        code = '\n';
    else if (code == NO_BREAK_SPACE || code == '\f' || code == '\v')
        code = ' ';
    if (code < ' ' && code != '\n' && code != '\t')
        return FAIL(error, ERROR_INPUT, "this is not text: it holds the control character 0x%02x",
                    code);
    *output = put_utf8(*output, code);
    return true;
}

typedef signed char Bytes __attribute__((vector_size(16)));

static bool are_plain(const char *start) {
    Bytes bytes;
    memcpy(&bytes, start, sizeof bytes);
    const Bytes is_special = (bytes < ' ') & (bytes != '\n');
    uint64_t half[2];
    memcpy(half, &is_special, sizeof half);
    return (half[0] | half[1]) == 0;
}

// Nearly all input is printable ASCII and newlines, which need no decoding.
static void copy_plain(Span *input, char **output) {
    size_t count = 0;
    while (input->length - count >= sizeof(Bytes) && are_plain(input->start + count))
        count += sizeof(Bytes);
    for (; count < input->length; count++) {
        const signed char c = (signed char)input->start[count];
        if (c < ' ' && c != '\n')
            break;
    }
    memcpy(*output, input->start, count);
    *output += count;
    *input = span_skip(*input, count);
}

bool encoding_decode(Encoding *encoding, Span *input, bool is_last, char **output, Error *error) {
    for (;;) {
        if (encoding->unit == 1 && !encoding->after_return)
            copy_plain(input, output);
        if (input->length < (is_last ? 1 : ENCODING_HEAD))
            return true;
        const Character character = next_character(encoding, *input);
        if (character.size == 0)
            return FAIL(error, ERROR_INPUT, "the UTF-%d text is %s", 8 * encoding->unit,
                        input->length < ENCODING_HEAD ? "truncated" : "corrupt");
        if (!put_character(encoding, character.code, output, error))
            return false;
        *input = span_skip(*input, character.size);
    }
}
