// What all reports share: the page around their contents, and the folder that they are written to.
#pragma once

#include "base/output.h"
#include "base/tally.h"
#include "format/json.h"
#include "job/job.h"
#include "report/findings.h"

#define REPORT_JSON "report.json"
#define REPORT_HTML "report.html"

typedef struct ReportFile {
    const char *name;
    Writer *write;
    const void *context;
} ReportFile;

bool report_publish(const char *target, const ReportFile *files, int count, Error *error);

// Leaves the heading open, for a badge. `subject` is a user's text.
void frame_open(FILE *stream, const char *kind, const char *subject);
void frame_badge(FILE *stream, bool passed);
void frame_describe(FILE *stream, const Job *job, uint64_t seed); // closes the heading
void frame_parameters(FILE *stream, const Params *params);
void frame_parameter_set(FILE *stream, const ParamInfo *table, int count, const void *set);
void frame_close(FILE *stream); // of a page that has a report.json beside it
void frame_close_with(FILE *stream, const char *remark);

// `job` may be NULL.
JsonWriter frame_open_json(FILE *stream, const char *format, const Job *job);

void frame_put_estimate(JsonWriter *json, const char *key, Estimate estimate, double unit);

// As members of the open object. `unit` is the seconds in a step, or 0 if that is not known.
void frame_put_tally(JsonWriter *json, const Tally *tally, double unit);
void frame_put_target(JsonWriter *json, const Job *job, int64_t target);

Finding finding_target(const Job *job, int64_t target); // such as "an objective of 12 or better"
Finding finding_yield(const Tally *tally);              // such as "91.0% (89.1 to 92.6)"
Finding finding_median(const Tally *tally, double unit, const char *symbol);
Finding finding_quantity(double value, const char *symbol); // with a prefix, such as "25 ms"
