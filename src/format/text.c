#include "format/text.h"

#include "format/encoding.h"
#include "format/source.h"

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>

enum {
    RAW_BLOCK = 1 << 12, // small, so that what a watcher fetches is still at hand when it is used
    DECODED_BLOCK = ENCODING_GROWTH * RAW_BLOCK + 1, // with room for a last newline
};

struct Text {
    const char *name;
    FILE *own_stream;
    Source *source;
    Encoding encoding; // its unit is 0 until it is known
    TextFailure failure;
    Error ahead; // met while reading ahead; it counts once the lines before it are used up
    bool ended, held, may_let_go, is_binary, lacks_last_newline;
    long line;
    TextWatcher *watcher;
    void *watcher_context;

    // Decoded text: lines before `next` are handed out, and no newline lies from there to
    // `searched`.
    char *buffer;
    size_t next, searched, size, capacity;

    size_t raw_size;
    char raw[RAW_BLOCK];
};

Text *text_open_stream(FILE *stream, const char *name, Error *error) {
    Text *text = calloc(1, sizeof *text);
    Source *source = source_new(stream);
    char *buffer = malloc(DECODED_BLOCK);
    if (!text || !source || !buffer) {
        free(text);
        source_free(source);
        free(buffer);
        (void)FAIL_MEMORY(error);
        return NULL;
    }
    text->name = name;
    text->source = source;
    text->buffer = buffer;
    text->capacity = DECODED_BLOCK;
    return text;
}

Text *text_open(const char *path, Error *error) {
    if (strcmp(path, "-") == 0)
        return text_open_stream(stdin, "<stdin>", error);
    FILE *stream = fopen(path, "rbe");
    if (!stream) {
        error_set(error, errno == ENOMEM ? ERROR_RESOURCE : ERROR_INPUT, "%s: cannot open: %s",
                  path, strerror(errno));
        return NULL;
    }
    Text *text = text_open_stream(stream, path, error);
    if (text)
        text->own_stream = stream;
    else
        fclose(stream);
    return text;
}

bool text_close(Text *text, Error *error) {
    const bool failed = text_failed(text);
    if (failed)
        *error = text->failure.error;
    if (text->own_stream)
        fclose(text->own_stream);
    source_free(text->source);
    free(text->buffer);
    free(text);
    return !failed;
}

const char *text_name(const Text *text) {
    return text->name;
}

long text_line_number(const Text *text) {
    return text->line;
}

bool text_failed(const Text *text) {
    return text->failure.error.kind != ERROR_NONE;
}

void text_fail_at(Text *text, long line, ErrorKind kind, const char *format, ...) {
    if (text_failed(text))
        return;
    char cause[sizeof text->failure.error.message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    text->failure.line = line > 0 ? line : 1;
    error_set(&text->failure.error, kind, "%s:%ld: %s", text->name, text->failure.line, cause);
}

TextFailure text_failure(const Text *text) {
    return text->failure;
}

void text_set_failure(Text *text, const TextFailure *failure) {
    text->failure = *failure;
}

static bool make_room(Text *text, Error *error) {
    if (text->may_let_go && text->size > (size_t)MAX_RETRY_MIB << 20)
        text->held = false;
    if (!text->held && text->next > 0) {
        text->size -= text->next;
        text->searched -= text->next;
        memmove(text->buffer, text->buffer + text->next, text->size);
        text->next = 0;
    }
    if (text->size > (size_t)MAX_LINE_MIB << 20)
        return FAIL(error, ERROR_INPUT, "%s is longer than the limit of %d MiB",
                    text->next > 0 ? "the text up to here" : "the line", MAX_LINE_MIB);
    if (text->capacity - text->size >= DECODED_BLOCK)
        return true;
    const size_t capacity = text->size + text->size / 2 + 2 * (size_t)DECODED_BLOCK;
    char *buffer = realloc(text->buffer, capacity);
    if (!buffer)
        return FAIL_MEMORY(error);
    text->buffer = buffer;
    text->capacity = capacity;
    return true;
}

static bool read_block(Text *text, Error *error) {
    size_t count = 0;
    if (!source_read(text->source, text->raw + text->raw_size, RAW_BLOCK - text->raw_size, &count,
                     error))
        return false;
    text->ended = count == 0;
    text->raw_size += count;
    return true;
}

// More than a character's bytes wait only after text_is_binary has looked at them.
static bool decode_block(Text *text, Error *error) {
    if (!make_room(text, error) || (text->raw_size < ENCODING_HEAD && !read_block(text, error)))
        return false;
    Span raw = {text->raw, text->raw_size};
    if (text->is_binary) {
        memcpy(text->buffer + text->size, raw.start, raw.length);
        text->size += raw.length;
        text->raw_size = 0;
        return true;
    }
    if (raw.length < ENCODING_HEAD && !text->ended)
        return true;
    if (text->encoding.unit == 0 && !encoding_detect(&text->encoding, raw, error))
        return false;

    char *end = text->buffer + text->size;
    const bool decoded = encoding_decode(&text->encoding, &raw, text->ended, &end, error);
    text->size = (size_t)(end - text->buffer);
    memmove(text->raw, raw.start, raw.length);
    text->raw_size = raw.length;
    if (decoded && text->ended && text->size > text->next && end[-1] != '\n') {
        text->buffer[text->size++] = '\n';
        text->lacks_last_newline = true;
    }
    return decoded;
}

// False at the end, and after a failure.
static bool read_ahead(Text *text) {
    if (text->ahead.kind != ERROR_NONE)
        text_fail_at(text, text->line + 1, text->ahead.kind, "%s", text->ahead.message);
    if (text_failed(text) || text->ended)
        return false;
    const size_t unread = text->size - text->next;
    if (decode_block(text, &text->ahead) && text->watcher)
        text->watcher(text->watcher_context,
                      span_between(text->buffer + text->next + unread, text->buffer + text->size),
                      &text->ahead);
    return true;
}

void text_watch(Text *text, TextWatcher *watcher, void *context) {
    text->watcher = watcher;
    text->watcher_context = context;
}

bool text_next_line(Text *text, Span *line) {
    while (!text_failed(text)) {
        char *end = memchr(text->buffer + text->searched, '\n', text->size - text->searched);
        if (end) {
            *end = '\0';
            *line = span_between(text->buffer + text->next, end);
            text->next = text->searched = text->next + line->length + 1;
            text->line++;
            return true;
        }
        text->searched = text->size;
        if (!read_ahead(text))
            break;
    }
    return false;
}

bool text_ends_within_line(const Text *text) {
    return text->lacks_last_newline && text->next == text->size;
}

bool text_is_binary(Text *text, char mark) {
    text->is_binary = read_block(text, &text->ahead) && text->raw_size > 0 && text->raw[0] == mark;
    return text->is_binary;
}

bool text_take_bytes(Text *text, void *bytes, size_t count) {
    while (text->size - text->next < count)
        if (!read_ahead(text))
            return false;
    memcpy(bytes, text->buffer + text->next, count);
    text->next = text->searched = text->next + count;
    return true;
}

Span text_peek_line(const Text *text) {
    const char *start = text->buffer + text->next;
    const char *end = memchr(start, '\n', text->size - text->next);
    return span_between(start, end ? end : start);
}

void text_hold(Text *text) {
    text->held = true;
}

void text_rewind(Text *text) {
    for (size_t i = 0; i < text->next; i++)
        if (text->buffer[i] == '\0')
            text->buffer[i] = '\n';
    text->next = text->searched = 0;
    text->line = 0;
    text->held = false;
}

void text_allow_retry(Text *text) {
    text->held = text->may_let_go = true;
}

bool text_retry(Text *text, TextFailure *failure) {
    if (!text->held || text->failure.error.kind != ERROR_INPUT)
        return false;
    *failure = text->failure;
    text->failure = (TextFailure){0};
    text_rewind(text);
    text_allow_retry(text);
    return true;
}

char *text_read_all(const char *path, Error *error) {
    Text *text = text_open(path, error);
    if (!text)
        return NULL;
    text_hold(text);
    for (Span line; text_next_line(text, &line);)
        continue;
    text_rewind(text);
    char *all = strndup(text->buffer, text->size);
    if (!all)
        text_fail_at(text, 0, ERROR_RESOURCE, "out of memory");
    if (text_close(text, error))
        return all;
    free(all);
    return NULL;
}
