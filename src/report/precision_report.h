// The report of a sweep of word lengths, and the parameter file of its choice.
#pragma once

#include "commands/machine_spec.h"
#include "commands/precision.h"
#include "report/frame.h"
#include "report/plot.h"

#define PRECISION_FORMAT "soac-precision"
#define PRECISION_PARAMS "params.json"

// `studied` is the study's machine. If it is a family's, so is the parameter file.
bool precision_report_write(const PrecisionStudy *study, StoredSpec studied, const char *target,
                            Error *error);
void precision_put_results(JsonWriter *json, const PrecisionStudy *study);

Finding finding_precision(const Precision *precision); // such as "voltage 8, signal 10, ..."

// Formats on a plot against their area: of their mean time, or else of their success.
typedef struct Dots {
    int count;
    double x[MOST_POINTS], y[MOST_POINTS], least[MOST_POINTS], most[MOST_POINTS];
} Dots;

Plot plot_against_area(bool of_time);
void dots_add(Dots *dots, int luts, const Tally *tally, bool of_time);
Series dots_series(const Dots *dots, const char *label, const char *style); // it borrows them
