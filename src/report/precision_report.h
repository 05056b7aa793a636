// The report of a sweep of word lengths, and the parameter file of its choice.
#pragma once

#include "commands/precision.h"
#include "report/frame.h"

#define PRECISION_PARAMS "params.json"

bool precision_report_write(const PrecisionStudy *study, const char *target, Error *error);
void precision_put_results(JsonWriter *json, const PrecisionStudy *study);

Finding finding_precision(const Precision *precision); // such as "voltage 8, signal 10, ..."
