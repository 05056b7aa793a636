// The report of a tolerance study.
#pragma once

#include "commands/tolerance.h"
#include "report/frame.h"

bool tolerance_report_write(const Tolerance *study, const char *target, Error *error);
void tolerance_put_results(JsonWriter *json, const Tolerance *study);

Finding finding_imperfection(const Tolerance *study, int kind); // its size, such as "0.1%"
Finding finding_worst(const Tolerance *study);
