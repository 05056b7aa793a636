// The report of a sweep of a lean machine's word lengths, and the parameter file of its choice.
#pragma once

#include "commands/lean_precision.h"
#include "report/precision_report.h"

// `chosen` is NULL if the study chose nothing. `seconds` is the deadline to record, or 0.
bool lean_precision_report_write(const LeanStudy *study, const MachineSpec *chosen, double seconds,
                                 const char *target, Error *error);
void lean_precision_put_results(JsonWriter *json, const LeanStudy *study);

Finding finding_lean_precision(LeanPrecision precision); // such as "level 7, fraction 4"
