#include "cosim/analog.h"

#include "cosim/analog_judge.h"
#include "cosim/analog_window.h"
#include "emit/netlist.h"
#include "engine/ngspice.h"

#include <stdlib.h>
#include <string.h>

#define REFERENCE_TOLERANCE 1e-9
#define TRACE_INTERVAL 0.1 // time units

typedef struct Bench {
    const AnalogCheck *check;
    Comparison *comparison;
    WindowPicker picker;
    Reference reference;
    double *implied, *rates; // what the equations make of ngspice's own states
    State *seen, *expected;
    double next_trace;
    Pool pool;
} Bench;

static bool bench_init(Bench *bench, Error *error) {
    const AnalogCheck *check = bench->check;
    const Circuit *circuit = check->design->circuit;
    const Signals signals = signals_of(circuit);
    bench->implied = POOL_NEW(&bench->pool, double, signals.count);
    bench->rates = POOL_NEW(&bench->pool, double, signals.states);
    bench->seen = state_new(circuit, error);
    bench->expected = state_new(circuit, error);
    if (bench->pool.failed || !bench->seen || !bench->expected)
        return FAIL_MEMORY(error);
    return window_picker_init(&bench->picker, check->design, check->seed, check->deadline, error) &&
           reference_init(&bench->reference, check->design, ANALOG_SOFTNESS, REFERENCE_TOLERANCE,
                          error);
}

static void bench_free(Bench *bench) {
    window_picker_free(&bench->picker);
    reference_free(&bench->reference);
    state_free(bench->seen);
    state_free(bench->expected);
    pool_free(&bench->pool);
}

// States are held to the reference's trajectory. Wires are held to ngspice's own states, which
// leaves chaos out of it, so a wrong coefficient shows at once and at its own net.
static void judge_point(Bench *bench, const Ngspice *ngspice) {
    Comparison *comparison = bench->comparison;
    const Reference *reference = &bench->reference;
    const Signals *signals = &reference->flow.signals;
    const double time = bench->picker.window.time + ngspice->time;
    const bool had_mismatch = comparison->has_mismatch;

    memcpy(bench->implied, ngspice->values, (size_t)signals->states * sizeof(double));
    flow_evaluate(&reference->flow, bench->implied, bench->rates);
    analog_judge(comparison, signals, SIGNAL_X, FIRST_WIRE, time, ngspice->values,
                 reference->values);
    analog_judge(comparison, signals, FIRST_WIRE, SIGNAL_KINDS, time, ngspice->values,
                 bench->implied);

    if (ngspice->time >= bench->next_trace || comparison->has_mismatch != had_mismatch) {
        bench->next_trace = fmin(ngspice->time + TRACE_INTERVAL, ANALOG_WINDOW_LENGTH);
        signals_to_state(signals, ngspice->values, bench->seen);
        signals_to_state(signals, reference->values, bench->expected);
        comparison_record(comparison, time, bench->seen, bench->expected);
    }
}

// The reference stops at each of ngspice's time points, so nothing is interpolated.
static bool follow(Bench *bench, Ngspice *ngspice, Error *error) {
    reference_start(&bench->reference, bench->picker.window.start);
    bench->next_trace = 0;
    while (!deadline_passed(bench->check->deadline)) {
        const NgspiceEvent event = ngspice_next(ngspice, error);
        if (event == NGSPICE_DONE || event == NGSPICE_FAILED)
            return event == NGSPICE_DONE;
        if (event == NGSPICE_BUSY)
            continue;
        if (!reference_advance(&bench->reference, ngspice->time, error))
            return false;
        judge_point(bench, ngspice);
    }
    return FAIL(error, ERROR_TOOL, ANALOG_CHECK_LATE);
}

static void count_window(Comparison *comparison, const Window *window) {
    Measure *sensitivity = &comparison->measure[MEASURE_SENSITIVITY];
    sensitivity->largest = fmax(sensitivity->largest, window->sensitivity);
    comparison->measure[MEASURE_PASSED_OVER].largest += window->passed_over;
    comparison->windows++;
    comparison->steps += ANALOG_WINDOW_LENGTH;
}

static bool compare_window(Bench *bench, Error *error) {
    const AnalogCheck *check = bench->check;
    const Signals *signals = &bench->reference.flow.signals;
    count_window(bench->comparison, &bench->picker.window);
    const Netlist netlist = {.design = check->design,
                             .start = bench->picker.window.start,
                             .duration = ANALOG_WINDOW_LENGTH,
                             .accuracy = ACCURACY_CHECK};
    char *text = netlist_text(&netlist, error);
    bool ok = text && (!check->amend_netlist || check->amend_netlist(&text, check->context, error));
    const Transient transient = {
        .netlist = text, .duration = netlist.duration, .signals = signals, .count = signals->count};
    Ngspice ngspice = {0};
    ok = ok && ngspice_start(&ngspice, &transient, error) && follow(bench, &ngspice, error);
    ngspice_close(&ngspice);
    free(text);
    return ok;
}

bool compare_ngspice(const AnalogCheck *check, Comparison *comparison, Error *error) {
    const Circuit *circuit = check->design->circuit;
    if (!comparison_init(comparison, "ngspice", "reference", circuit, error))
        return false;
    comparison->window_length = ANALOG_WINDOW_LENGTH;
    analog_add_measures(comparison);

    Bench bench = {.check = check, .comparison = comparison};
    bool ok = ngspice_accepts(circuit, error) && bench_init(&bench, error);
    for (int slot = 0; ok && slot <= check->windows && !comparison->has_mismatch; slot++) {
        ok = slot < check->windows ? pick_run_window(&bench.picker, slot, error)
                                   : pick_exercise_window(&bench.picker, slot, error);
        ok = ok && compare_window(&bench, error);
    }
    bench_free(&bench);
    return ok;
}
