#include "job/params_file.h"

#include "base/output.h"
#include "format/number.h"
#include "format/text.h"

#include <jansson.h>
#include <stdlib.h>
#include <string.h>

#define PARAMS_VERSION 1

void params_put(JsonWriter *json, const Params *params) {
    json_open_object(json, "parameters", JSON_LINES);
    for (int index = 0; index < PARAM_COUNT; index++)
        json_put_number(json, PARAM_INFO[index].name, param_get(params, index));
    json_close(json);
}

void precision_put(JsonWriter *json, const Precision *precision) {
    json_open_object(json, "precision", JSON_LINES);
    for (int word = 0; word < PRECISION_COUNT; word++)
        json_put_integer(json, PRECISION_INFO[word].name, precision_get(precision, word));
    json_close(json);
}

void params_print(FILE *stream, const Params *params, const Precision *precision) {
    JsonWriter json = json_open_document(stream, PARAMS_FORMAT, PARAMS_VERSION);
    params_put(&json, params);
    if (precision)
        precision_put(&json, precision);
    json_close(&json);
}

static bool write_document(FILE *stream, const void *params, Error *error) {
    (void)error;
    params_print(stream, params, NULL);
    return true;
}

bool params_write(const char *path, const Params *params, Error *error) {
    return output_file(path, write_document, params, error);
}

typedef struct Document {
    const char *path, *text;
} Document;

// Jansson keeps no positions, so look for the key's first appearance.
static int line_of(const Document *document, const char *key) {
    const size_t length = strlen(key);
    int line = 1;
    for (const char *at = document->text; *at; at++) {
        if (*at == '"' && strncmp(at + 1, key, length) == 0 && at[1 + length] == '"')
            return line;
        line += *at == '\n';
    }
    return 1;
}

#define FAIL_AT(document, key, error, format, ...)                                                 \
    FAIL(error, ERROR_INPUT, "%s:%d: " format, (document)->path, line_of(document, key),           \
         __VA_ARGS__)

static int param_named(const char *name) {
    for (int index = 0; index < PARAM_COUNT; index++)
        if (strcmp(PARAM_INFO[index].name, name) == 0)
            return index;
    return -1;
}

static bool take_parameter(const Document *document, const char *name, const json_t *value,
                           Params *params, Error *error) {
    const int index = param_named(name);
    if (index < 0)
        return FAIL_AT(document, name, error, "there is no parameter \"%s\"", name);
    if (!json_is_number(value))
        return FAIL_AT(document, name, error, "%s must be a number", name);
    const ParamInfo *info = &PARAM_INFO[index];
    const double number = json_number_value(value);
    if (number < info->least || number > info->most)
        return FAIL_AT(document, name, error, "%s is %s, but must be from %g to %g", name,
                       number_text(number).text, info->least, info->most);
    param_set(params, index, number);
    return true;
}

static bool has_format(const json_t *root, const char *format) {
    const char *stated = json_string_value(json_object_get(root, "format"));
    return stated && strcmp(stated, format) == 0;
}

static bool is_larger_document(const json_t *root) {
    return has_format(root, MANIFEST_FORMAT) || has_format(root, REPORT_FORMAT) ||
           has_format(root, TOLERANCE_FORMAT);
}

static bool check_members(const Document *document, json_t *root, Error *error) {
    const json_t *version = json_object_get(root, "version");
    if (version && json_number_value(version) != PARAMS_VERSION)
        return FAIL_AT(document, "version", error, "only version %d can be read", PARAMS_VERSION);
    if (is_larger_document(root))
        return true;
    if (json_object_get(root, "format") && !has_format(root, PARAMS_FORMAT))
        return FAIL_AT(document, "format", error, "the format is not \"%s\"", PARAMS_FORMAT);
    for (void *at = json_object_iter(root); at; at = json_object_iter_next(root, at)) {
        const char *key = json_object_iter_key(at);
        if (strcmp(key, "format") != 0 && strcmp(key, "version") != 0 &&
            strcmp(key, "parameters") != 0 && strcmp(key, "precision") != 0)
            return FAIL_AT(document, key, error,
                           "unknown member \"%s\"; parameters go in {\"parameters\": {...}}", key);
    }
    return true;
}

static bool take_document(const Document *document, json_t *root, Params *params, Error *error) {
    if (!json_is_object(root))
        return FAIL(error, ERROR_INPUT, "%s:1: expected a JSON object", document->path);
    if (!check_members(document, root, error))
        return false;
    json_t *set = json_object_get(root, "parameters");
    if (set && !json_is_object(set))
        return FAIL_AT(document, "parameters", error, "%s must be an object", "\"parameters\"");
    *params = params_default();
    for (void *at = json_object_iter(set); at; at = json_object_iter_next(set, at))
        if (!take_parameter(document, json_object_iter_key(at), json_object_iter_value(at), params,
                            error))
            return false;
    return true;
}

static bool take_precision(const Document *document, json_t *set, Precision *precision,
                           Error *error) {
    if (set && !json_is_object(set))
        return FAIL_AT(document, "precision", error, "%s must be an object", "\"precision\"");
    for (void *at = json_object_iter(set); at; at = json_object_iter_next(set, at)) {
        const char *name = json_object_iter_key(at);
        const double bits = json_number_value(json_object_iter_value(at));
        int word = 0;
        while (word < PRECISION_COUNT && strcmp(PRECISION_INFO[word].name, name) != 0)
            word++;
        if (word == PRECISION_COUNT)
            return FAIL_AT(document, "precision", error, "there is no word length \"%s\"", name);
        const PrecisionInfo *info = &PRECISION_INFO[word];
        if (bits < info->least || bits > info->most || bits != (int)bits)
            return FAIL_AT(document, "precision", error,
                           "the %s precision must be a whole number from %d to %d", name,
                           info->least, info->most);
        precision_set(precision, word, (int)bits);
    }
    return true;
}

bool params_read(const char *path, ParamsFile *file, Error *error) {
    char *text = text_read_all(path, error);
    const bool ok = text && params_parse(path, text, file, error);
    free(text);
    return ok;
}

bool params_parse(const char *path, const char *text, ParamsFile *file, Error *error) {
    const Document document = {path, text};
    json_error_t why;
    json_t *root = json_loads(text, JSON_REJECT_DUPLICATES | JSON_DECODE_INT_AS_REAL, &why);
    json_t *lengths = json_object_get(root, "precision");
    file->precision = PRECISION_DEFAULT;
    file->has_params = !lengths || json_object_get(root, "parameters");
    file->is_larger_document = is_larger_document(root);
    file->machine = built_machine_read(has_format(root, MANIFEST_FORMAT) ? root : NULL);
    const bool ok = root ? take_document(&document, root, &file->params, error) &&
                               take_precision(&document, lengths, &file->precision, error)
                         : FAIL(error, ERROR_INPUT, "%s:%d: not valid JSON: %s", path,
                                why.line > 0 ? why.line : 1, why.text);
    json_decref(root);
    return ok;
}
