// Reads a text file line by line as clean UTF-8, however it was compressed, encoded or saved.
// Failure is sticky: the first one ends the lines, and text_close reports it as "path:line: cause".
#pragma once

#include "base/error.h"
#include "base/span.h"

#include <stdio.h>

enum {
    MAX_LINE_MIB = 256,
    MAX_RETRY_MIB = 64,
};

typedef struct Text Text;

Text *text_open(const char *path, Error *error);                      // "-" is standard input
Text *text_open_stream(FILE *stream, const char *name, Error *error); // borrows both
bool text_close(Text *text, Error *error);

// The line has no newline, is followed by a NUL, and lasts until the next call.
bool text_next_line(Text *text, Span *line);

// The line after the last one read, if it is at hand, and else an empty one. No NUL follows it.
Span text_peek_line(const Text *text);

// Sees each block of text before its lines are handed out. By failing, it ends the lines there.
typedef bool TextWatcher(void *context, Span block, Error *error);
void text_watch(Text *text, TextWatcher *watcher, void *context);

// Lines read after text_hold are read again after text_rewind. Hold only before the first line.
void text_hold(Text *text);
void text_rewind(Text *text);

typedef struct TextFailure {
    Error error;
    long line;
} TextFailure;

// Before the first line: keeps the lines for text_retry, until they pass MAX_RETRY_MIB.
void text_allow_retry(Text *text);

// After bad input, goes back to the first line and moves the failure to `failure`, if it can.
bool text_retry(Text *text, TextFailure *failure);
TextFailure text_failure(const Text *text);
void text_set_failure(Text *text, const TextFailure *failure); // in place of any other

// For a binary file with lines at its head. Before the first line: if the first byte is `mark`,
// nothing will be decoded, and text_take_bytes may be used.
bool text_is_binary(Text *text, char mark);
bool text_take_bytes(Text *text, void *bytes, size_t count); // a few; false at the end

// Whether the last line read is the last of all, and had no line end.
bool text_ends_within_line(const Text *text);

const char *text_name(const Text *text);
long text_line_number(const Text *text); // of the last line read
bool text_failed(const Text *text);

void text_fail_at(Text *text, long line, ErrorKind kind, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

// Bad input on the last line read. For `return TEXT_FAIL(...)`, as with FAIL.
#define TEXT_FAIL(text, ...)                                                                       \
    (text_fail_at(text, text_line_number(text), ERROR_INPUT, __VA_ARGS__), false)

// A whole file, such as JSON, as one string for the caller to free.
char *text_read_all(const char *path, Error *error);
