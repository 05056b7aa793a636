// Holds the fixed-point model to the double-precision step, over windows from a common state.
#include "cosim/digital.h"

#include "cosim/digital_twins.h"
#include "fixed/machine.h"

#define WINDOW_STEPS 10
#define WINDOWS 100
#define FAST_TOLERANCE 0.05 // of x, p and mu

// Past this, rounding alone could soon reach the tolerance, so the window ends.
#define TWIN_LIMIT (FAST_TOLERANCE / 4)

typedef struct Measures {
    int x, p, mu, w, z, g, bound;
} Measures;

typedef struct Windows {
    Comparison *comparison;
    Measures measure;
    Machine machine;
    int64_t steps; // of the machine
    Euler euler;
    Twins twins;
    State *fixed, *reference;
} Windows;

// The slow memories move too little in a window for FAST_TOLERANCE to test them. Theirs are a small
// part of their rates, plus what the last bits of w and rho are worth.
static Measures add_measures(Comparison *comparison, const Datapath *datapath) {
    const WordFormats *formats = &datapath->formats;
    const Params *params = &datapath->design->params;
    const double share = ldexp(4, -datapath->precision.gain);
    const double rho = 2 * RHO_GAIN * word_value(1, formats->w_top) +
                       2 * word_value(1, formats->rho) + share * params->alpha;
    const double w = rho + share * params->delta;
    const double g = rho + share * params->eta * (params->up + params->dive);
    const double z = params->xi * (FAST_TOLERANCE + share) +
                     params->zeta * (share + word_value(1, formats->z_top));
    Measures measure;
    measure.x = comparison_add_measure(comparison, "voltage", "V", FAST_TOLERANCE);
    measure.p = comparison_add_measure(comparison, "drive", "", FAST_TOLERANCE);
    measure.mu = comparison_add_measure(comparison, "fast_memory", "", FAST_TOLERANCE);
    measure.w = comparison_add_measure(comparison, "slow_memory", "", WINDOW_STEPS * w);
    measure.z = comparison_add_measure(comparison, "latch_memory", "", WINDOW_STEPS * z);
    measure.g = comparison_add_measure(comparison, "objective_memory", "", WINDOW_STEPS * g);
    measure.bound = comparison_add_measure(comparison, "bound", "", 0);
    return measure;
}

static void judge_cells(Windows *windows, int measure, const char *signal, CellKind cell,
                        const double *values, const double *expected) {
    const Circuit *circuit = windows->comparison->circuit;
    for (int k = 0; k < (cell == CELL_GATE ? circuit->gates : circuit->nodes); k++)
        comparison_judge(
            windows->comparison, measure, scaled_error(values[k], expected[k]),
            (Reading){signal, cell, k, (double)windows->steps, values[k], expected[k]});
}

// In the order of the step, so that the first mismatch is a cause.
static void judge_step(Windows *windows) {
    const Measures *measure = &windows->measure;
    const State *fixed = windows->fixed, *reference = windows->reference;
    const double time = (double)windows->steps;
    judge_cells(windows, measure->mu, "mu", CELL_GATE, fixed->mu, reference->mu);
    judge_cells(windows, measure->w, "w", CELL_GATE, fixed->w, reference->w);
    comparison_judge(windows->comparison, measure->g, fabs(fixed->g / reference->g - 1),
                     (Reading){"g", CELL_NONE, 0, time, fixed->g, reference->g});
    comparison_judge(
        windows->comparison, measure->bound, fabs((double)(fixed->bound - reference->bound)),
        (Reading){"bound", CELL_NONE, 0, time, (double)fixed->bound, (double)reference->bound});
    judge_cells(windows, measure->z, "z", CELL_NODE, fixed->z, reference->z);
    judge_cells(windows, measure->p, "p", CELL_NODE, fixed->p, reference->p);
    judge_cells(windows, measure->x, "x", CELL_NODE, fixed->x, reference->x);
    comparison_record(windows->comparison, time, fixed, reference);
    windows->comparison->steps++;
}

static void step_machine(Windows *windows) {
    machine_step(&windows->machine);
    windows->steps++;
}

// Voltages that agree can still lie on either side of a comparator's threshold.
static bool read_outs_agree(const Windows *windows) {
    for (int node = 0; node < windows->comparison->circuit->nodes; node++)
        if ((windows->fixed->x[node] > 0.5) != (windows->reference->x[node] > 0.5))
            return false;
    return true;
}

// False when not even one step could be followed from here.
static bool run_window(Windows *windows) {
    Comparison *comparison = windows->comparison;
    machine_state(&windows->machine, windows->reference);
    twins_start(&windows->twins, windows->reference);
    int length = 0;
    while (length < WINDOW_STEPS && !windows->machine.is_restarting) {
        euler_step(&windows->euler, windows->reference, 1);
        if (twins_step(&windows->twins, windows->reference) > TWIN_LIMIT)
            break;
        comparison->windows += length++ == 0;
        step_machine(windows);
        machine_state(&windows->machine, windows->fixed);
        judge_step(windows);
        if (comparison->has_mismatch || !read_outs_agree(windows))
            break;
    }
    return length > 0;
}

static bool run_windows(Windows *windows, const DigitalCheck *check, Error *error) {
    const int64_t spacing = check->steps / WINDOWS + 1;
    int64_t due = 0;
    while (windows->steps < check->steps && !windows->comparison->has_mismatch) {
        if (deadline_passed(check->deadline))
            return FAIL(error, ERROR_TOOL, "the fixed-point model did not finish in time");
        if (windows->steps >= due && run_window(windows))
            due = (windows->steps / spacing + 1) * spacing;
        else
            step_machine(windows);
    }
    return true;
}

bool compare_datapath(const Datapath *datapath, const DigitalCheck *check, Comparison *comparison,
                      Error *error) {
    const Circuit *circuit = check->design->circuit;
    if (!comparison_init(comparison, "fixed", "reference", circuit, error))
        return false;
    comparison->window_length = WINDOW_STEPS;
    Windows windows = {.comparison = comparison,
                       .measure = add_measures(comparison, datapath),
                       .fixed = state_new(circuit, error),
                       .reference = state_new(circuit, error)};
    const bool ok = windows.fixed && windows.reference &&
                    machine_init(&windows.machine, datapath, check->seed, error) &&
                    euler_init(&windows.euler, check->design, error) &&
                    twins_init(&windows.twins, datapath, error) &&
                    run_windows(&windows, check, error);
    twins_free(&windows.twins);
    euler_free(&windows.euler);
    machine_free(&windows.machine);
    state_free(windows.fixed);
    state_free(windows.reference);
    return ok;
}

bool compare_fixed(const DigitalCheck *check, Comparison *comparison, Error *error) {
    *comparison = (Comparison){0};
    Datapath *datapath = datapath_new(check->design, NULL, error);
    const bool ok = datapath && compare_datapath(datapath, check, comparison, error);
    datapath_free(datapath);
    return ok;
}
