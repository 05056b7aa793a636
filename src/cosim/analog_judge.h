// What the analog cross-check compares, and within which tolerances.
#pragma once

#include "analog/signals.h"
#include "cosim/comparison.h"

typedef enum AnalogMeasure {
    MEASURE_VOLTAGE,
    MEASURE_DRIVE,
    MEASURE_FAST_MEMORY,
    MEASURE_SLOW_MEMORY,
    MEASURE_BOUND,
    MEASURE_WIRE,
    // These two describe the windows, and are only reported.
    MEASURE_SENSITIVITY,
    MEASURE_PASSED_OVER,
    ANALOG_MEASURES
} AnalogMeasure;

void analog_add_measures(Comparison *comparison);

// Judges the signals of the kinds from `first` up to `end`.
void analog_judge(Comparison *comparison, const Signals *signals, SignalKind first, SignalKind end,
                  double time, const double *values, const double *expected);

// The largest difference between two sets of states, as a share of its tolerance.
double analog_distance(const Signals *signals, const double *values, const double *expected);
