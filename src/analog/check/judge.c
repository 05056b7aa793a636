#include "analog/check/judge.h"

#include <math.h>

static const Measure MEASURES[ANALOG_MEASURES] = {
    [MEASURE_VOLTAGE] = {.name = "voltage", .unit = "V", .tolerance = 0.02},
    [MEASURE_DRIVE] = {.name = "drive", .unit = "", .tolerance = 0.05},
    [MEASURE_FAST_MEMORY] = {.name = "fast_memory", .unit = "", .tolerance = 0.02},
    [MEASURE_SLOW_MEMORY] = {.name = "slow_memory", .unit = "", .tolerance = 0.002},
    [MEASURE_BOUND] = {.name = "bound", .unit = "", .tolerance = 0.1},
    [MEASURE_WIRE] = {.name = "wire", .unit = "", .tolerance = 1e-4},
    [MEASURE_DRIFT] = {.name = "drift", .unit = "", .tolerance = 1e-4},
    [MEASURE_SENSITIVITY] = {.name = "window_sensitivity", .unit = "", .tolerance = INFINITY},
    [MEASURE_PASSED_OVER] = {.name = "windows_passed_over", .unit = "", .tolerance = INFINITY},
    [MEASURE_WIRING] = {.name = "wiring", .unit = "", .tolerance = 1e-6},
};

static const AnalogMeasure STATE_MEASURE[FIRST_WIRE] = {
    [SIGNAL_X] = MEASURE_VOLTAGE,        [SIGNAL_P] = MEASURE_DRIVE,
    [SIGNAL_Z] = MEASURE_SLOW_MEMORY,    [SIGNAL_MU] = MEASURE_FAST_MEMORY,
    [SIGNAL_W] = MEASURE_SLOW_MEMORY,    [SIGNAL_LOG_G] = MEASURE_FAST_MEMORY,
    [SIGNAL_BOUND] = MEASURE_BOUND,      [SIGNAL_LOAD] = MEASURE_DRIVE,
    [SIGNAL_ECHO] = MEASURE_FAST_MEMORY,
};

#define RHO_SIZE 0.02         // rho is a small rate, which every slow memory integrates
#define STAGE_TOLERANCE 0.005 // of the swing

void analog_add_measures(Comparison *comparison, bool is_component) {
    for (int at = 0; at < (is_component ? ANALOG_MEASURES : MEASURE_WIRING); at++) {
        const bool is_of_stages = is_component && (at == MEASURE_WIRE || at == MEASURE_DRIFT);
        const bool is_of_swing = is_of_stages || (is_component && at == MEASURE_VOLTAGE);
        comparison_add_measure(comparison, MEASURES[at].name,
                               is_of_swing ? "of the swing" : MEASURES[at].unit,
                               is_of_stages ? STAGE_TOLERANCE : MEASURES[at].tolerance);
    }
}

AnalogMeasure analog_state_measure(SignalKind kind) {
    return STATE_MEASURE[kind];
}

CellKind analog_cell_kind(SignalOwner owner) {
    return owner == OWNER_NODE ? CELL_NODE : owner == OWNER_GATE ? CELL_GATE : CELL_NONE;
}

// The objective bound falls by a share of the costs' range during a visit to a solution, and the
// briefest visits fit between two of ngspice's time points.
static double difference(const Signals *signals, SignalKind kind, int k, double value,
                         double expected) {
    const Circuit *circuit = signals->circuit;
    const double error = fabs(value - expected);
    if (kind == SIGNAL_X || kind == SIGNAL_P) {
        const double stride = signals->stride ? signals->stride[k - signals->start[kind]] : 1;
        return error / (kind == SIGNAL_X ? stride : stride + fabs(expected));
    }
    if (kind == SIGNAL_RHO)
        return error / (RHO_SIZE + fabs(expected));
    if (kind != SIGNAL_BOUND)
        return error / (1 + fabs(expected));
    const int64_t range = circuit_most_cost(circuit) - circuit_least_cost(circuit);
    return error / (1 + (double)range / circuit->cost_scale);
}

void analog_judge(Comparison *comparison, const Signals *signals, SignalKind kind,
                  AnalogMeasure measure, double time, const double *values,
                  const double *expected) {
    for (int k = signals->start[kind]; k < signals->start[kind + 1]; k++)
        comparison_judge(comparison, (int)measure,
                         difference(signals, kind, k, values[k], expected[k]),
                         (Reading){.signal = SIGNAL_INFO[kind].name,
                                   .cell = analog_cell_kind(SIGNAL_INFO[kind].owner),
                                   .index = signals->first[kind] + k - signals->start[kind],
                                   .time = time,
                                   .value = values[k],
                                   .expected = expected[k]});
}

double analog_distance(const Signals *signals, const double *values, const double *expected) {
    double largest = 0;
    for (SignalKind kind = SIGNAL_X; kind < FIRST_WIRE; kind++)
        for (int k = signals->start[kind]; k < signals->start[kind + 1]; k++)
            largest = fmax(largest, difference(signals, kind, k, values[k], expected[k]) /
                                        MEASURES[STATE_MEASURE[kind]].tolerance);
    return largest;
}
