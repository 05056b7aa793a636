// The report of a machine's answers on a family.
#pragma once

#include "commands/evaluation.h"
#include "report/frame.h"

bool evaluation_report_write(const Evaluation *evaluation, const char *target, Error *error);
void evaluation_put_results(JsonWriter *json, const Evaluation *evaluation);

// The machine, its board and its clock, and how many steps the deadline gives it.
void evaluation_describe(FILE *stream, const Evaluation *evaluation);

const char *grade_title(Grade grade);
Finding finding_count(const Tally *tally); // such as "60 of 64, 93.8% (85.0 to 97.5)"
Finding finding_best_sources(const Evaluation *evaluation);
Finding finding_load(const Evaluation *evaluation);
