// A piece of someone else's text, which need not end in a NUL.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

typedef struct Span {
    const char *start;
    size_t length;
} Span;

static inline Span span_of(const char *string) {
    return (Span){string, strlen(string)};
}

static inline Span span_between(const char *start, const char *end) {
    return (Span){start, (size_t)(end - start)};
}

static inline const char *span_end(Span span) {
    return span.start + span.length;
}

static inline Span span_skip(Span span, size_t count) {
    return (Span){span.start + count, span.length - count};
}

static inline bool span_equals(Span span, const char *string) {
    return strncmp(string, span.start, span.length) == 0 && string[span.length] == '\0';
}

// Unlike those of <ctype.h>, these do not depend on the locale.
static inline bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

static inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline int ascii_lower(char c) {
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

// In any letter case; the rest of the span goes to `rest`, unless that is NULL.
static inline bool span_begins(Span span, const char *prefix, Span *rest) {
    size_t i = 0;
    for (; prefix[i]; i++)
        if (i == span.length || ascii_lower(span.start[i]) != ascii_lower(prefix[i]))
            return false;
    if (rest)
        *rest = span_skip(span, i);
    return true;
}

// In any letter case.
static inline bool span_is(Span span, const char *keyword) {
    return span.length == strlen(keyword) && span_begins(span, keyword, NULL);
}

// In any letter case. Leaves the span alone if it ends otherwise.
static inline bool span_take_suffix(Span *span, const char *suffix) {
    const size_t length = strlen(suffix);
    if (span->length < length || !span_is(span_skip(*span, span->length - length), suffix))
        return false;
    span->length -= length;
    return true;
}

static inline Span span_trim(Span span) {
    while (span.length > 0 && is_blank(span.start[0]))
        span = span_skip(span, 1);
    while (span.length > 0 && is_blank(span.start[span.length - 1]))
        span.length--;
    return span;
}

// Takes the first blank-separated word off `rest`. It is empty when none is left.
static inline Span span_take_word(Span *rest) {
    const char *start = rest->start;
    const char *end = span_end(*rest);
    while (start < end && is_blank(*start))
        start++;
    const char *stop = start;
    while (stop < end && !is_blank(*stop))
        stop++;
    *rest = span_between(stop, end);
    return span_between(start, stop);
}

// At most `length` bytes of UTF-8, cut between characters.
static inline Span span_shorten(Span span, size_t length) {
    if (span.length <= length)
        return span;
    while (length > 0 && (span.start[length] & 0xc0) == 0x80)
        length--;
    return (Span){span.start, length};
}

// The two arguments of "%.*s", short enough for a message.
#define SPAN_SHOWN(span) (int)span_shorten(span, 80).length, (span).start
