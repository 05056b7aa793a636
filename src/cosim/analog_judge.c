#include "cosim/analog_judge.h"

#include <math.h>

static const Measure MEASURES[ANALOG_MEASURES] = {
    [MEASURE_VOLTAGE] = {.name = "voltage", .unit = "V", .tolerance = 0.02},
    [MEASURE_DRIVE] = {.name = "drive", .unit = "", .tolerance = 0.05},
    [MEASURE_FAST_MEMORY] = {.name = "fast_memory", .unit = "", .tolerance = 0.02},
    [MEASURE_SLOW_MEMORY] = {.name = "slow_memory", .unit = "", .tolerance = 0.002},
    [MEASURE_BOUND] = {.name = "bound", .unit = "", .tolerance = 0.1},
    [MEASURE_WIRE] = {.name = "wire", .unit = "", .tolerance = 1e-4},
    [MEASURE_SENSITIVITY] = {.name = "window_sensitivity", .unit = "", .tolerance = INFINITY},
    [MEASURE_PASSED_OVER] = {.name = "windows_passed_over", .unit = "", .tolerance = INFINITY},
};

static const AnalogMeasure STATE_MEASURE[FIRST_WIRE] = {
    [SIGNAL_X] = MEASURE_VOLTAGE,     [SIGNAL_P] = MEASURE_DRIVE,
    [SIGNAL_Z] = MEASURE_SLOW_MEMORY, [SIGNAL_MU] = MEASURE_FAST_MEMORY,
    [SIGNAL_W] = MEASURE_SLOW_MEMORY, [SIGNAL_LOG_G] = MEASURE_FAST_MEMORY,
    [SIGNAL_BOUND] = MEASURE_BOUND,
};

static const CellKind OWNER_CELL[] = {
    [OWNER_CIRCUIT] = CELL_NONE, [OWNER_NODE] = CELL_NODE, [OWNER_GATE] = CELL_GATE};

void analog_add_measures(Comparison *comparison) {
    for (int at = 0; at < ANALOG_MEASURES; at++)
        comparison_add_measure(comparison, MEASURES[at].name, MEASURES[at].unit,
                               MEASURES[at].tolerance);
}

static AnalogMeasure measure_of(SignalKind kind) {
    return kind < FIRST_WIRE ? STATE_MEASURE[kind] : MEASURE_WIRE;
}

// The bound falls by a share of the costs' range during a visit to a solution, and the briefest
// visits fit between two of ngspice's time points.
static double difference(const Circuit *circuit, SignalKind kind, double value, double expected) {
    const double error = fabs(value - expected);
    if (kind == SIGNAL_X)
        return error;
    if (kind != SIGNAL_BOUND)
        return error / (1 + fabs(expected));
    const int64_t range = circuit_most_cost(circuit) - circuit_least_cost(circuit);
    return error / (1 + (double)range / circuit->cost_scale);
}

void analog_judge(Comparison *comparison, const Signals *signals, SignalKind first, SignalKind end,
                  double time, const double *values, const double *expected) {
    for (SignalKind kind = first; kind < end; kind++)
        for (int k = signals->start[kind]; k < signals->start[kind + 1]; k++)
            comparison_judge(comparison, (int)measure_of(kind),
                             difference(signals->circuit, kind, values[k], expected[k]),
                             (Reading){.signal = SIGNAL_INFO[kind].name,
                                       .cell = OWNER_CELL[SIGNAL_INFO[kind].owner],
                                       .index = k - signals->start[kind],
                                       .time = time,
                                       .value = values[k],
                                       .expected = expected[k]});
}

double analog_distance(const Signals *signals, const double *values, const double *expected) {
    double largest = 0;
    for (SignalKind kind = SIGNAL_X; kind < FIRST_WIRE; kind++)
        for (int k = signals->start[kind]; k < signals->start[kind + 1]; k++)
            largest = fmax(largest, difference(signals->circuit, kind, values[k], expected[k]) /
                                        MEASURES[measure_of(kind)].tolerance);
    return largest;
}
