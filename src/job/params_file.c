#include "job/params_file.h"

#include "base/numeric.h"
#include "base/output.h"
#include "format/number.h"
#include "format/text.h"

#include <jansson.h>
#include <stdlib.h>
#include <string.h>

#define PARAMS_VERSION 1

// The names and ranges of a circuit's parameters and word lengths.
typedef struct Tables {
    const char *circuit;
    const ParamInfo *param;
    const PrecisionInfo *length;
    int params, lengths;
} Tables;

static const Tables TABLES[CIRCUITS] = {
    [CIRCUIT_FULL] = {"full", PARAM_INFO, PRECISION_INFO, PARAM_COUNT, PRECISION_COUNT},
    [CIRCUIT_LEAN] = {"lean", LEAN_PARAM_INFO, LEAN_PRECISION_INFO, LEAN_PARAM_COUNT,
                      LEAN_PRECISION_COUNT},
    [CIRCUIT_GRADED] = {"graded", GRADED_PARAM_INFO, PRECISION_INFO, GRADED_PARAM_COUNT, 0}};

static const Tables CMOS_TABLES = {"transistor", CMOS_PARAM_INFO, .params = CMOS_PARAM_COUNT};

const char *circuit_name(CircuitId circuit) {
    return TABLES[circuit].circuit;
}

// CIRCUITS if there is none, as for NULL.
static CircuitId circuit_named(const char *name) {
    CircuitId circuit = 0;
    while (circuit < CIRCUITS && !(name && strcmp(circuit_name(circuit), name) == 0))
        circuit++;
    return circuit;
}

static void put_set(JsonWriter *json, const Tables *tables, const void *set) {
    json_open_object(json, tables == &CMOS_TABLES ? TRANSISTOR_MEMBER : "parameters", JSON_LINES);
    for (const ParamInfo *info = tables->param; info < tables->param + tables->params; info++)
        json_put_number(json, info->name, param_value(set, info));
    json_close(json);
}

static void put_lengths(JsonWriter *json, const Tables *tables, void *lengths) {
    json_open_object(json, "precision", JSON_LINES);
    for (const PrecisionInfo *info = tables->length; info < tables->length + tables->lengths;
         info++)
        json_put_integer(json, info->name, *precision_field(lengths, info));
    json_close(json);
}

void params_put(JsonWriter *json, const Params *params) {
    put_set(json, &TABLES[CIRCUIT_FULL], params);
}

void lean_params_put(JsonWriter *json, const LeanParams *params) {
    put_set(json, &TABLES[CIRCUIT_LEAN], params);
}

void graded_params_put(JsonWriter *json, const GradedParams *params) {
    put_set(json, &TABLES[CIRCUIT_GRADED], params);
}

void cmos_params_put(JsonWriter *json, const CmosParams *params) {
    put_set(json, &CMOS_TABLES, params);
}

void precision_put(JsonWriter *json, const Precision *precision) {
    Precision lengths = *precision;
    put_lengths(json, &TABLES[CIRCUIT_FULL], &lengths);
}

void lean_precision_put(JsonWriter *json, LeanPrecision precision) {
    put_lengths(json, &TABLES[CIRCUIT_LEAN], &precision);
}

JsonWriter params_open_file(FILE *stream, CircuitId circuit) {
    JsonWriter json = json_open_document(stream, PARAMS_FORMAT, PARAMS_VERSION);
    json_put_text(&json, "circuit", circuit_name(circuit));
    return json;
}

void params_print(FILE *stream, const Params *params, const Precision *precision) {
    JsonWriter json = params_open_file(stream, CIRCUIT_FULL);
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

// The solver's sets for neighbourhoods can lie beyond the ranges that a file is held to.
static bool write_graded_document(FILE *stream, const void *params, Error *error) {
    (void)error;
    GradedParams held;
    for (const ParamInfo *info = GRADED_PARAM_INFO; info < GRADED_PARAM_INFO + GRADED_PARAM_COUNT;
         info++)
        *param_field(&held, info) = clamp(param_value(params, info), info->least, info->most);
    JsonWriter json = params_open_file(stream, CIRCUIT_GRADED);
    graded_params_put(&json, &held);
    json_close(&json);
    return true;
}

bool graded_params_write(const char *path, const GradedParams *params, Error *error) {
    return output_file(path, write_graded_document, params, error);
}

typedef struct Document {
    const char *path, *text;
    const char *from; // keys are looked for after this text, if any
} Document;

// Jansson keeps no positions, so look for the key's first appearance.
static int line_of(const Document *document, const char *key) {
    const size_t length = strlen(key);
    const char *from = document->from ? strstr(document->text, document->from) : NULL;
    int line = 1;
    for (const char *at = document->text; *at; at++) {
        if ((!from || at > from) && *at == '"' && strncmp(at + 1, key, length) == 0 &&
            at[1 + length] == '"')
            return line;
        line += *at == '\n';
    }
    return 1;
}

#define FAIL_AT(document, key, error, format, ...)                                                 \
    FAIL(error, ERROR_INPUT, "%s:%d: " format, (document)->path, line_of(document, key),           \
         __VA_ARGS__)

static bool take_parameter(const Document *document, const Tables *tables, const char *name,
                           const json_t *value, void *set, Error *error) {
    const ParamInfo *info = tables->param;
    while (info < tables->param + tables->params && strcmp(info->name, name) != 0)
        info++;
    if (info == tables->param + tables->params)
        return FAIL_AT(document, name, error, "there is no parameter \"%s\" in the %s circuit",
                       name, tables->circuit);
    if (!json_is_number(value))
        return FAIL_AT(document, name, error, "%s must be a number", name);
    const double number = json_number_value(value);
    if (number < info->least || number > info->most)
        return FAIL_AT(document, name, error, "%s is %s, but must be from %g to %g", name,
                       number_text(number).text, info->least, info->most);
    *param_field(set, info) = number;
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

static bool is_member(const char *key) {
    static const char *const MEMBERS[] = {TRANSISTOR_MEMBER, "format",      "version",
                                          "circuit",         "parameters",  "precision",
                                          MACHINE_MEMBER,    FAMILY_MEMBER, RESOLUTION_MEMBER};
    for (int k = 0; k < COUNT_OF(MEMBERS); k++)
        if (strcmp(key, MEMBERS[k]) == 0)
            return true;
    return false;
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
        if (!is_member(key))
            return FAIL_AT(document, key, error,
                           "unknown member \"%s\"; parameters go in {\"parameters\": {...}}", key);
    }
    return true;
}

// What the release wrote names no circuit, and is for the full one. What a user wrote may be for
// either.
static bool take_circuit(const Document *document, const json_t *root, ParamsFile *file,
                         Error *error) {
    const char *key = file->is_larger_document ? CIRCUIT_KIND_MEMBER : "circuit";
    const json_t *name = json_object_get(root, key);
    if (!name && !json_object_get(root, "format"))
        return true;
    const CircuitId circuit = name ? circuit_named(json_string_value(name)) : CIRCUIT_FULL;
    if (circuit == CIRCUITS)
        return FAIL_AT(document, key, error, "the circuit must be one of %s", CIRCUIT_NAMES);
    if (file->is_circuit_named && circuit != file->circuit)
        return FAIL_AT(document, key, error, "it is for the %s circuit, and this is the %s one",
                       circuit_name(circuit), circuit_name(file->circuit));
    file->circuit = circuit;
    file->is_circuit_named = true;
    return true;
}

static bool take_parameters(const Document *document, json_t *set, ParamsFile *file, Error *error) {
    if (set && !json_is_object(set))
        return FAIL_AT(document, "parameters", error, "%s must be an object", "\"parameters\"");
    void *const sets[CIRCUITS] = {[CIRCUIT_FULL] = &file->params,
                                  [CIRCUIT_LEAN] = &file->lean,
                                  [CIRCUIT_GRADED] = &file->graded};
    for (void *at = json_object_iter(set); at; at = json_object_iter_next(set, at))
        if (!take_parameter(document, &TABLES[file->circuit], json_object_iter_key(at),
                            json_object_iter_value(at), sets[file->circuit], error))
            return false;
    return true;
}

static bool take_cmos(const Document *document, json_t *set, ParamsFile *file, Error *error) {
    file->has_cmos = set != NULL;
    if (set && !json_is_object(set))
        return FAIL_AT(document, TRANSISTOR_MEMBER, error, "\"%s\" must be an object",
                       TRANSISTOR_MEMBER);
    for (void *at = json_object_iter(set); at; at = json_object_iter_next(set, at))
        if (!take_parameter(document, &CMOS_TABLES, json_object_iter_key(at),
                            json_object_iter_value(at), &file->cmos, error))
            return false;
    return true;
}

static bool take_precision(const Document *document, json_t *set, ParamsFile *file, Error *error) {
    if (set && !json_is_object(set))
        return FAIL_AT(document, "precision", error, "%s must be an object", "\"precision\"");
    const Tables *tables = &TABLES[file->circuit];
    void *const lengths[CIRCUITS] = {
        [CIRCUIT_FULL] = &file->precision, [CIRCUIT_LEAN] = &file->lean_precision};
    for (void *at = json_object_iter(set); at; at = json_object_iter_next(set, at)) {
        const char *name = json_object_iter_key(at);
        const double bits = json_number_value(json_object_iter_value(at));
        const PrecisionInfo *info = tables->length;
        while (info < tables->length + tables->lengths && strcmp(info->name, name) != 0)
            info++;
        if (info == tables->length + tables->lengths)
            return FAIL_AT(document, "precision", error, "there is no word length \"%s\"", name);
        if (bits < info->least || bits > info->most || bits != (int)bits)
            return FAIL_AT(document, "precision", error,
                           "the %s precision must be a whole number from %d to %d", name,
                           info->least, info->most);
        *precision_field(lengths[file->circuit], info) = (int)bits;
    }
    return true;
}

static bool take_cooling(const Document *document, const json_t *machine, Cooling *cooling,
                         Error *error) {
    const json_t *stated = json_object_get(json_object_get(machine, "restarts"), "cooling");
    json_t *to = json_object_get(stated, "to");
    if (!stated)
        return true;
    if (!built_read_count(stated, "stages", MOST_STAGES, &cooling->stages) || cooling->stages < 2 ||
        !built_read_count(stated, "steps", MOST_STAGE_STEPS, &cooling->steps) ||
        cooling->steps < 1 || !json_is_object(to))
        return FAIL_AT(
            document, "cooling", error,
            "a cooling needs 2 to %d \"stages\", 1 to %d \"steps\", and an object \"to\"",
            MOST_STAGES, MOST_STAGE_STEPS);
    const Document own = {document->path, document->text, .from = "\"cooling\""};
    for (void *at = json_object_iter(to); at; at = json_object_iter_next(to, at))
        if (!take_parameter(&own, &TABLES[CIRCUIT_FULL], json_object_iter_key(at),
                            json_object_iter_value(at), &cooling->last, error))
            return false;
    for (int index = 0; index < PARAM_COUNT; index++) {
        const char *name = PARAM_INFO[index].name;
        cooling->moves[index] = json_object_get(to, name) != NULL;
        if (cooling->moves[index] && !cooling_may_move(index))
            return FAIL_AT(&own, name, error, "%s cannot change during a cooling", name);
    }
    return true;
}

static bool take_machine(const Document *document, const json_t *root, ParamsFile *file,
                         Error *error) {
    const bool is_manifest = has_format(root, MANIFEST_FORMAT);
    const json_t *stated = is_manifest ? NULL : json_object_get(root, MACHINE_MEMBER);
    const json_t *family = json_object_get(root, FAMILY_MEMBER);
    const json_t *description = is_manifest ? json_object_get(root, "verilog") : stated;
    file->machine = built_machine_read(description);
    if (!take_cooling(document, description, &file->machine.restarts.cooling, error))
        return false;
    const bool is_lean = file->circuit == CIRCUIT_LEAN;
    if ((stated || (is_manifest && is_lean && json_object_get(root, "verilog"))) &&
        !(file->machine.is_known && (file->machine.architecture == ARCH_LEAN) == is_lean))
        return FAIL_AT(document, is_manifest ? "verilog" : MACHINE_MEMBER, error,
                       "this describes no machine of the %s circuit", circuit_name(file->circuit));
    file->machine.is_known &= (file->machine.architecture == ARCH_LEAN) == is_lean;
    if (is_manifest && !is_lean && file->machine.is_known &&
        !built_circuit_read(&file->built, root, error))
        return false;
    file->has_family = family != NULL;
    Error why;
    return !family || family_read(&file->family, family, &why) ||
           FAIL_AT(document, FAMILY_MEMBER, error, "%.900s", why.message);
}

static bool take_resolution(const Document *document, const json_t *stated, ParamsFile *file,
                            Error *error) {
    file->resolution = json_number_value(stated);
    return !stated || (file->resolution >= 1e-9 && file->resolution <= 1e9) ||
           FAIL_AT(document, RESOLUTION_MEMBER, error, "the %s must be a number from 1e-9 to 1e9",
                   RESOLUTION_MEMBER);
}

static bool take_document(const Document *document, json_t *root, ParamsFile *file, Error *error) {
    if (!json_is_object(root))
        return FAIL(error, ERROR_INPUT, "%s:1: expected a JSON object", document->path);
    json_t *set = json_object_get(root, "parameters"),
           *lengths = json_object_get(root, "precision");
    json_t *cmos = json_object_get(root, TRANSISTOR_MEMBER);
    file->has_params = !(lengths || cmos) || set;
    file->has_precision = lengths != NULL;
    file->is_larger_document = is_larger_document(root);
    return check_members(document, root, error) && take_circuit(document, root, file, error) &&
           take_parameters(document, set, file, error) && take_cmos(document, cmos, file, error) &&
           take_precision(document, lengths, file, error) &&
           take_resolution(document, json_object_get(root, RESOLUTION_MEMBER), file, error) &&
           take_machine(document, root, file, error);
}

ParamsFile params_none(const char *circuit) {
    return (ParamsFile){.circuit = circuit ? circuit_named(circuit) : CIRCUIT_FULL,
                        .is_circuit_named = circuit != NULL,
                        .params = params_default(),
                        .precision = PRECISION_DEFAULT,
                        .lean = lean_params_default(true),
                        .graded = graded_params_default(),
                        .cmos = cmos_params_default(),
                        .lean_precision = LEAN_PRECISION_DEFAULT};
}

bool params_load_text(const char *path, const char *text, ParamsFile *file, Error *error) {
    json_error_t why;
    json_t *root = json_loads(text, JSON_REJECT_DUPLICATES | JSON_DECODE_INT_AS_REAL, &why);
    const bool ok = root ? take_document(&(Document){path, text, NULL}, root, file, error)
                         : FAIL(error, ERROR_INPUT, "%s:%d: not valid JSON: %s", path,
                                why.line > 0 ? why.line : 1, why.text);
    json_decref(root);
    return ok;
}

bool params_load(const char *path, ParamsFile *file, Error *error) {
    char *text = text_read_all(path, error);
    const bool ok = text && params_load_text(path, text, file, error);
    free(text);
    return ok;
}

bool params_are_graded(const char *text) {
    json_t *root = json_loads(text, JSON_DECODE_INT_AS_REAL, NULL);
    const json_t *name =
        json_object_get(root, is_larger_document(root) ? CIRCUIT_KIND_MEMBER : "circuit");
    const bool is_graded = circuit_named(json_string_value(name)) == CIRCUIT_GRADED;
    json_decref(root);
    return is_graded;
}

void params_free(ParamsFile *file) {
    family_free(&file->family);
    built_circuit_free(&file->built);
    file->has_family = false;
}

bool params_parse(const char *path, const char *text, ParamsFile *file, Error *error) {
    *file = params_none(circuit_name(CIRCUIT_FULL));
    const bool ok = params_load_text(path, text, file, error);
    params_free(file);
    return ok;
}

bool params_read(const char *path, ParamsFile *file, Error *error) {
    *file = params_none(circuit_name(CIRCUIT_FULL));
    const bool ok = params_load(path, file, error);
    params_free(file);
    return ok;
}
