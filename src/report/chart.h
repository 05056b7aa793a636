// Draws a comparison's traces as inline SVG: signals in lanes over one time axis, as a waveform
// viewer does. Windows lie side by side, with the time between them left out.
#pragma once

#include "circuit/comparison.h"

#include <stdio.h>

typedef struct Lane {
    const char *label;
    double engine[TRACE_SAMPLES], baseline[TRACE_SAMPLES]; // for each of the comparison's samples
    bool has_baseline;
    bool is_logarithmic;
    bool has_limit; // a tolerance, drawn as a dashed line
    double limit;
    double least, most; // the axis covers at least this; NAN to fit the values
} Lane;

typedef struct Chart {
    FILE *stream;
    const Comparison *comparison;
    int lanes, drawn;
} Chart;

// The comparison must have a sample.
Chart chart_open(FILE *stream, const Comparison *comparison, const char *title, int lanes);
void chart_draw(Chart *chart, const Lane *lane);
void chart_close(const Chart *chart);
