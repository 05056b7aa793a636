#include "format/nl_fields.h"

#include "format/number.h"

#include <limits.h>
#include <math.h>

static bool fail_truncated(NlFields *fields) {
    return TEXT_FAIL(fields->text, "the file is truncated");
}

// The header of a binary file was not decoded, so nothing but ASCII is taken from any line.
static size_t field_bytes(const char *line) {
    size_t length = 0;
    while (line[length] != '#' && ((signed char)line[length] >= ' ' || line[length] == '\t'))
        length++;
    return length;
}

// Nothing else shows a cut within the last number, and every writer ends its last line.
static bool next_line(NlFields *fields) {
    Span line;
    if (!text_next_line(fields->text, &line))
        return false;
    const size_t length = field_bytes(line.start);
    if (length < line.length && line.start[length] != '#' && line.start[length] != '\r')
        return TEXT_FAIL(fields->text, "outside its comments, an .nl file holds only ASCII");
    fields->rest = span_trim((Span){line.start, length});
    if (text_ends_within_line(fields->text) && fields->rest.length > 0 && length == line.length)
        return TEXT_FAIL(fields->text, "the file is truncated: its last line has no line end");
    return true;
}

static bool take_bytes(NlFields *fields, size_t count, uint64_t *value) {
    unsigned char bytes[sizeof *value];
    if (!text_take_bytes(fields->text, bytes, count))
        return fail_truncated(fields);
    *value = 0;
    for (size_t i = 0; i < count; i++)
        *value = *value << CHAR_BIT | bytes[fields->is_big_endian ? i : count - 1 - i];
    return true;
}

bool nl_next_segment(NlFields *fields, char *letter) {
    if (fields->is_binary)
        return text_take_bytes(fields->text, letter, 1);
    while (next_line(fields))
        if (fields->rest.length > 0)
            return nl_take_letter(fields, letter);
    return false;
}

bool nl_next_record(NlFields *fields) {
    return fields->is_binary || next_line(fields) || fail_truncated(fields);
}

bool nl_take_letter(NlFields *fields, char *letter) {
    if (fields->is_binary)
        return text_take_bytes(fields->text, letter, 1) || fail_truncated(fields);
    if (fields->rest.length == 0)
        return TEXT_FAIL(fields->text, "the line is empty");
    *letter = fields->rest.start[0];
    fields->rest = span_skip(fields->rest, 1);
    return true;
}

static bool check_below(NlFields *fields, uint64_t count, int limit, int *value) {
    if (count >= (uint64_t)limit)
        return TEXT_FAIL(fields->text, "expected a whole number below %d, not '%s'", limit,
                         number_text((double)count).text);
    *value = (int)count;
    return true;
}

bool nl_take_below(NlFields *fields, int limit, int *value) {
    uint64_t count = 0;
    if (fields->is_binary)
        return take_bytes(fields, sizeof(int32_t), &count) &&
               check_below(fields, count, limit, value);
    const Span word = span_take_word(&fields->rest);
    if (!number_parse_count(word, &count))
        return TEXT_FAIL(fields->text, "expected a whole number below %d, not '%.*s'", limit,
                         SPAN_SHOWN(word));
    return check_below(fields, count, limit, value);
}

bool nl_take_digit_below(NlFields *fields, int limit, int *value) {
    if (!fields->is_binary)
        return nl_take_below(fields, limit, value);
    uint64_t digit = 0;
    return take_bytes(fields, 1, &digit) &&
           check_below(fields, (uint8_t)(digit - '0'), limit, value);
}

bool nl_take_real(NlFields *fields, double *value) {
    if (!fields->is_binary) {
        const Span word = span_take_word(&fields->rest);
        return number_parse(word, value) ||
               TEXT_FAIL(fields->text, "expected a number, not '%.*s'", SPAN_SHOWN(word));
    }
    uint64_t bits = 0;
    if (!take_bytes(fields, sizeof bits, &bits))
        return false;
    memcpy(value, &bits, sizeof *value);
    return !isnan(*value) || TEXT_FAIL(fields->text, "expected a number, not NaN");
}

bool nl_take_integer(NlFields *fields, size_t bytes, double *value) {
    if (!fields->is_binary)
        return nl_take_real(fields, value);
    uint64_t bits = 0;
    if (!take_bytes(fields, bytes, &bits))
        return false;
    *value = bytes == sizeof(int16_t) ? (int16_t)bits : (int32_t)bits;
    return true;
}

bool nl_take_name(NlFields *fields, char *start, size_t size) {
    if (!fields->is_binary) {
        snprintf(start, size, "%.*s", SPAN_SHOWN(span_trim(fields->rest)));
        return true;
    }
    int length = 0;
    if (!nl_take_below(fields, INT_MAX, &length))
        return false;
    memset(start, 0, size);
    for (size_t i = 0; i < (size_t)length; i++) {
        char letter = 0;
        if (!nl_take_letter(fields, &letter))
            return false;
        if (i + 1 < size)
            start[i] = letter;
    }
    return true;
}
