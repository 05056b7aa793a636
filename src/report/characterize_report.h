// The report of the cells' benches.
#pragma once

#include "analog/check/characterize.h"
#include "report/frame.h"

bool characterize_report_write(const Characterization *result, const char *target, Error *error);
void characterize_put_results(JsonWriter *json, const Characterization *result);
