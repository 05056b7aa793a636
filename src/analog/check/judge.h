// What the analog cross-check compares, and within which tolerances.
#pragma once

#include "analog/ode/signals.h"
#include "circuit/comparison.h"

typedef enum AnalogMeasure {
    MEASURE_VOLTAGE,
    MEASURE_DRIVE,
    MEASURE_FAST_MEMORY,
    MEASURE_SLOW_MEMORY,
    MEASURE_BOUND,
    // These two hold a cell to its own inputs.
    MEASURE_WIRE,
    MEASURE_DRIFT,
    // These two describe the windows, and are only reported.
    MEASURE_SENSITIVITY,
    MEASURE_PASSED_OVER,
    // Only at the component level: its stages, with ideal parts, against the equations.
    MEASURE_WIRING,
    ANALOG_MEASURES
} AnalogMeasure;

#define ANALOG_SETTLING 0.05 // time units by which an amplifier may lag

void analog_add_measures(Comparison *comparison, bool is_component);
AnalogMeasure analog_state_measure(SignalKind kind);
CellKind analog_cell_kind(SignalOwner owner);

// Judges the signals of one kind.
void analog_judge(Comparison *comparison, const Signals *signals, SignalKind kind,
                  AnalogMeasure measure, double time, const double *values, const double *expected);

// The largest difference between two sets of states, as a share of its tolerance.
double analog_distance(const Signals *signals, const double *values, const double *expected);
