// The report of a cosimulation, as JSON for programs and as one self-contained page for people.
#pragma once

#include "base/output.h"
#include "format/json.h"
#include "job/cosim.h"

#define REPORT_JSON "report.json"
#define REPORT_HTML "report.html"

bool report_write(const Cosim *cosim, const char *target, Error *error);

// "status", "passed", "seed", "parameters" and "comparisons", as members of the open object.
void report_put_results(JsonWriter *json, const Cosim *cosim);

Writer report_write_html; // the context is a Cosim
