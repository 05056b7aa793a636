// Writes JSON straight to a stream, so that it needs no memory and cannot fail half way.
// `key` names a member of the open object; it is NULL in an array, and for the outermost value.
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#define JSON_DEPTH 8

typedef enum JsonLayout {
    JSON_LINES,  // a line for each member
    JSON_INLINE, // all on one line
} JsonLayout;

typedef struct JsonWriter {
    FILE *stream;
    int depth;
    struct JsonLevel {
        char closer;
        JsonLayout layout;
        bool has_members;
    } level[JSON_DEPTH];
} JsonWriter;

void json_open_object(JsonWriter *json, const char *key, JsonLayout layout);
void json_open_array(JsonWriter *json, const char *key, JsonLayout layout);
void json_close(JsonWriter *json);

// Opens a file of one of our own formats, with its "format" and "version".
JsonWriter json_open_document(FILE *stream, const char *format, int version);

void json_put_text(JsonWriter *json, const char *key, const char *text); // null for NULL
void json_put_number(JsonWriter *json, const char *key, double value);   // null unless finite
void json_put_integer(JsonWriter *json, const char *key, int64_t value);
void json_put_unsigned(JsonWriter *json, const char *key, uint64_t value);
void json_put_bool(JsonWriter *json, const char *key, bool value);
void json_put_null(JsonWriter *json, const char *key);
