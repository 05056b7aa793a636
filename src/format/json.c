#include "format/json.h"

#include "base/utf8.h"
#include "format/number.h"

#include <assert.h>
#include <inttypes.h>
#include <math.h>

static void write_string(FILE *stream, const char *text) {
    fputc('"', stream);
    while (*text) {
        const int length = utf8_length(text);
        if (length == 0)
            fputs(UTF8_REPLACEMENT, stream);
        else if (*text == '"' || *text == '\\')
            fprintf(stream, "\\%c", *text);
        else if ((unsigned char)*text < ' ')
            fprintf(stream, "\\u%04x", *text);
        else
            fwrite(text, 1, (size_t)length, stream);
        text += length ? length : 1;
    }
    fputc('"', stream);
}

static void new_line(const JsonWriter *json) {
    fprintf(json->stream, "\n%*s", 2 * json->depth, "");
}

static void begin_value(JsonWriter *json, const char *key) {
    if (json->depth == 0)
        return;
    struct JsonLevel *level = &json->level[json->depth - 1];
    if (level->has_members)
        fputs(level->layout == JSON_INLINE ? ", " : ",", json->stream);
    level->has_members = true;
    if (level->layout == JSON_LINES)
        new_line(json);
    if (key) {
        write_string(json->stream, key);
        fputs(": ", json->stream);
    }
}

static void open_level(JsonWriter *json, const char *key, JsonLayout layout, const char *pair) {
    assert(json->depth < JSON_DEPTH);
    begin_value(json, key);
    fputc(pair[0], json->stream);
    json->level[json->depth++] = (struct JsonLevel){.closer = pair[1], .layout = layout};
}

void json_open_object(JsonWriter *json, const char *key, JsonLayout layout) {
    open_level(json, key, layout, "{}");
}

void json_open_array(JsonWriter *json, const char *key, JsonLayout layout) {
    open_level(json, key, layout, "[]");
}

void json_close(JsonWriter *json) {
    assert(json->depth > 0);
    const struct JsonLevel *level = &json->level[--json->depth];
    if (level->layout == JSON_LINES && level->has_members)
        new_line(json);
    fputc(level->closer, json->stream);
    if (json->depth == 0)
        fputc('\n', json->stream);
}

JsonWriter json_open_document(FILE *stream, const char *format, int version) {
    JsonWriter json = {.stream = stream};
    json_open_object(&json, NULL, JSON_LINES);
    json_put_text(&json, "format", format);
    json_put_integer(&json, "version", version);
    return json;
}

static void put_literal(JsonWriter *json, const char *key, const char *literal) {
    begin_value(json, key);
    fputs(literal, json->stream);
}

void json_put_text(JsonWriter *json, const char *key, const char *text) {
    begin_value(json, key);
    if (text)
        write_string(json->stream, text);
    else
        fputs("null", json->stream);
}

void json_put_number(JsonWriter *json, const char *key, double value) {
    put_literal(json, key, isfinite(value) ? number_text(value).text : "null");
}

void json_put_integer(JsonWriter *json, const char *key, int64_t value) {
    begin_value(json, key);
    fprintf(json->stream, "%" PRId64, value);
}

void json_put_unsigned(JsonWriter *json, const char *key, uint64_t value) {
    begin_value(json, key);
    fprintf(json->stream, "%" PRIu64, value);
}

void json_put_bool(JsonWriter *json, const char *key, bool value) {
    put_literal(json, key, value ? "true" : "false");
}

void json_put_null(JsonWriter *json, const char *key) {
    put_literal(json, key, "null");
}
