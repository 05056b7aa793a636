// Parameter files: JSON that reads back exactly. docs/commands.md describes them.
#pragma once

#include "base/error.h"
#include "circuit/params.h"
#include "digital/fixed/hardware.h"
#include "format/json.h"
#include "job/built_machine.h"

#define PARAMS_FORMAT "soac-params"

// These hold a "parameters" object too, and can be read in place of a parameter file.
#define MANIFEST_FORMAT "soac-manifest"
#define REPORT_FORMAT "soac-report"
#define TOLERANCE_FORMAT "soac-tolerance"

// What the file leaves out takes its default.
typedef struct ParamsFile {
    Params params;
    Precision precision;
    bool has_params;         // it may hold only word lengths, and leave the parameters to tuning
    bool is_larger_document; // a manifest or a report
    BuiltMachine machine;    // of a manifest
} ParamsFile;

bool params_read(const char *path, ParamsFile *file, Error *error);
// `path` stands in messages.
bool params_parse(const char *path, const char *text, ParamsFile *file, Error *error);
bool params_write(const char *path, const Params *params, Error *error);
void params_print(FILE *stream, const Params *params, const Precision *precision); // or NULL

// As the members "parameters" and "precision" of the open object.
void params_put(JsonWriter *json, const Params *params);
void precision_put(JsonWriter *json, const Precision *precision);
