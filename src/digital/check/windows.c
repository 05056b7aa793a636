// Holds the bit-exact model to the plain step, over windows from a common state.
// Both have the constants of the built design: those that the machine's words stand for.
#include "digital/check/cross_check.h"

#include "digital/check/built.h"
#include "digital/check/exercise.h"
#include "digital/check/twins.h"
#include "digital/fixed/cooling.h"
#include "digital/fixed/machine.h"
#include "digital/fixed/rounding.h"

#define WINDOW_STEPS 10
#define WINDOWS 400
#define FAST_TOLERANCE 0.05 // of x, p and mu

// Past this, rounding at its worst could reach the tolerance, so the window ends.
#define TWIN_LIMIT (0.8 * FAST_TOLERANCE)

typedef struct Measures {
    int x, p, mu, w, z, g, bound, rounding;
} Measures;

typedef struct Windows {
    Comparison *comparison;
    Measures measure;
    Machine machine;
    int64_t steps;   // of the machine
    int length;      // of the window so far
    Design design;   // the built one, with the parameter set and the stage in force
    Datapath staged; // likewise
    Euler euler;
    Twins twins;
    State *fixed, *reference, *before;
    GateOutput *of_outputs;
    double *of_drive; // the most that rounding does to each p in the reference's last step
} Windows;

// The slow memories move too little in a window for FAST_TOLERANCE to test them. Their errors are
// judged for each step so far, against a small share of their rates plus what their last bits and
// those of rho are worth.
static Measures add_measures(Comparison *comparison, const Datapath *datapath) {
    const WordFormats *f = &datapath->formats;
    const Params *params = &datapath->built->params;
    const double share = 0.004, top = word_value(1, f->w_top), last = word_value(1, f->w);
    const double rho = rho_rounding(datapath, params);
    const double w = rho + top * (params->alpha + params->delta);
    const double g = rho + share * params->eta * (params->up + params->dive);
    double z = 0;
    for (int stage = 0; stage < datapath->stages; stage++) {
        const Params own = stage_params(datapath, stage, 0);
        z = fmax(z, own.xi * (FAST_TOLERANCE + 2 * word_value(1, f->margin)) +
                        (own.zeta * top + last) / datapath->built->drive);
    }
    Measures measure;
    measure.x = comparison_add_measure(comparison, "voltage", "", FAST_TOLERANCE);
    measure.p = comparison_add_measure(comparison, "drive", "", FAST_TOLERANCE);
    measure.mu = comparison_add_measure(comparison, "fast_memory", "", FAST_TOLERANCE);
    measure.w = comparison_add_measure(comparison, "slow_memory", "", w);
    measure.z = comparison_add_measure(comparison, "latch_memory", "", z);
    measure.g = comparison_add_measure(comparison, "objective_memory", "", g);
    measure.bound = comparison_add_measure(comparison, "bound", "", 0);
    measure.rounding = comparison_add_measure(comparison, "share_of_rounding", "", 1);
    return measure;
}

static void judge_cells(Windows *windows, int measure, const char *signal, CellKind cell,
                        const double *values, const double *expected, int steps) {
    const Circuit *circuit = windows->comparison->circuit;
    for (int k = 0; k < (cell == CELL_GATE ? circuit->gates : circuit->nodes); k++)
        comparison_judge(
            windows->comparison, measure, scaled_error(values[k], expected[k]) / steps,
            (Reading){signal, cell, k, (double)windows->steps, values[k], expected[k]});
}

// The first step begins from one state, so p and x can differ by no more than rounding explains.
static void judge_rounding(Windows *windows, const char *signal, const double *values,
                           const double *expected) {
    for (int node = 0; node < windows->comparison->circuit->nodes; node++)
        comparison_judge(windows->comparison, windows->measure.rounding,
                         fabs(values[node] - expected[node]) / windows->of_drive[node],
                         (Reading){signal, CELL_NODE, node, (double)windows->steps, values[node],
                                   expected[node]});
}

// In the order of the step, so that the first mismatch is a cause.
static void judge_window_step(Windows *windows, bool is_followed) {
    const Measures *measure = &windows->measure;
    const State *fixed = windows->fixed, *reference = windows->reference;
    const double time = (double)windows->steps;
    judge_cells(windows, measure->mu, "mu", CELL_GATE, fixed->mu, reference->mu, 1);
    judge_cells(windows, measure->w, "w", CELL_GATE, fixed->w, reference->w, windows->length);
    comparison_judge(windows->comparison, measure->g,
                     fabs(fixed->g / reference->g - 1) / windows->length,
                     (Reading){"g", CELL_NONE, 0, time, fixed->g, reference->g});
    if (!windows->machine.last->judge.is_starting) // a restart forgets the objective bound
        comparison_judge(
            windows->comparison, measure->bound, fabs((double)(fixed->bound - reference->bound)),
            (Reading){"bound", CELL_NONE, 0, time, (double)fixed->bound, (double)reference->bound});
    judge_cells(windows, measure->z, "z", CELL_NODE, fixed->z, reference->z, windows->length);
    if (windows->length == 1) {
        judge_rounding(windows, "p", fixed->p, reference->p);
        judge_rounding(windows, "x", fixed->x, reference->x);
    }
    if (is_followed) {
        judge_cells(windows, measure->p, "p", CELL_NODE, fixed->p, reference->p, 1);
        judge_cells(windows, measure->x, "x", CELL_NODE, fixed->x, reference->x, 1);
    }
    comparison_record(windows->comparison, time, fixed, reference);
    windows->comparison->steps++;
}

// The other replicas step too, so that the same one is always judged.
static void step_machine(Windows *windows) {
    for (int replica = 0; replica < windows->machine.replicas; replica++)
        machine_step(&windows->machine);
    windows->steps++;
}

// The machine keeps log g, so rho takes from g by a factor of e^-rho, exactly as in continuous
// time, where Euler's step has 1 - rho.
static void step_reference(Windows *windows) {
    State *state = windows->reference;
    const double g = state->g;
    state_copy(windows->before, state, windows->design.circuit);
    euler_step(&windows->euler, state, 1);
    drive_rounding(&windows->staged,
                   &(ExactStep){&windows->design, windows->before, state, windows->euler.outputs},
                   windows->of_outputs, windows->of_drive);
    const double rho = rho_of(state_mean_w(windows->before, windows->design.circuit));
    if (state->g > G_LEAST && state->g < G_MOST)
        state->g = clamp((state->g + g * rho) * exp(-rho), G_LEAST, G_MOST);
}

// Voltages that agree can still lie on either side of a comparator's threshold.
static bool read_outs_agree(const Windows *windows) {
    for (int node = 0; node < windows->comparison->circuit->nodes; node++)
        if ((windows->fixed->x[node] > 0.5) != (windows->reference->x[node] > 0.5))
            return false;
    return true;
}

static void follow_stage(Windows *windows) {
    const Datapath *datapath = windows->machine.datapath;
    const Judge *judge = &windows->machine.last->judge;
    windows->design.params = stage_params(datapath, judge->stage, judge->set);
    for (int gate = 0; gate < datapath->built->circuit->gates; gate++)
        windows->design.gate[gate] = stage_sizing(datapath, judge->stage, gate);
    windows->staged = datapath_in_stage(datapath, judge->stage);
    windows->staged.built = &windows->design;
}

// False when the machine is starting, or meets a limit that the equations do not have.
static bool run_window(Windows *windows) {
    Comparison *comparison = windows->comparison;
    const Datapath *datapath = windows->machine.datapath;
    const Judge *judge = &windows->machine.last->judge;
    if (judge->is_starting)
        return false;
    const int stage = judge->stage;
    follow_stage(windows);
    machine_state(&windows->machine, windows->reference);
    twins_start(&windows->twins, windows->reference);
    windows->length = 0;
    while (windows->length < WINDOW_STEPS && !judge->is_starting && judge->stage == stage) {
        step_reference(windows);
        const bool is_followed =
            twins_step(&windows->twins, windows->reference, windows->of_drive) <= TWIN_LIMIT;
        if (!memories_fit(datapath, windows->reference) || (!is_followed && windows->length > 0))
            break;
        comparison->windows += windows->length++ == 0;
        step_machine(windows);
        machine_state(&windows->machine, windows->fixed);
        judge_window_step(windows, is_followed);
        if (!is_followed || comparison->has_mismatch || !read_outs_agree(windows))
            break;
    }
    return windows->length > 0;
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

// A check that could follow no step of the run does not pass, so it must judge nothing else either.
static bool judge_beyond_run(const Windows *windows, const DigitalCheck *check, Error *error) {
    Comparison *comparison = windows->comparison;
    const Datapath *datapath = windows->machine.datapath;
    if (!comparison_passed(comparison))
        return true;
    judge_built_design(datapath, check->design, comparison, windows->measure.rounding);
    return judge_exercises(datapath, check->seed, comparison, windows->measure.rounding, error);
}

bool compare_datapath(const Datapath *datapath, const DigitalCheck *check, Comparison *comparison,
                      Error *error) {
    const Circuit *circuit = check->design->circuit;
    if (!comparison_init(comparison, "fixed", "reference", circuit, error))
        return false;
    Pool pool = {0};
    Windows windows = {.comparison = comparison,
                       .measure = add_measures(comparison, datapath),
                       .design = *datapath->built,
                       .staged = *datapath,
                       .of_outputs = POOL_NEW(&pool, GateOutput, circuit->gates),
                       .of_drive = POOL_NEW(&pool, double, circuit->nodes),
                       .before = state_new(circuit, error),
                       .fixed = state_new(circuit, error),
                       .reference = state_new(circuit, error)};
    windows.design.gate = POOL_NEW(&pool, GateSizing, circuit->gates);
    const bool ok = (!pool.failed || FAIL_MEMORY(error)) && windows.before && windows.fixed &&
                    windows.reference &&
                    machine_init(&windows.machine, datapath, check->seed, error) &&
                    euler_init(&windows.euler, &windows.design, error) &&
                    twins_init(&windows.twins, datapath, &windows.design, error) &&
                    run_windows(&windows, check, error) && judge_beyond_run(&windows, check, error);
    comparison->window_length =
        round(10 * (double)comparison->steps / fmax(comparison->windows, 1)) / 10;
    twins_free(&windows.twins);
    euler_free(&windows.euler);
    machine_free(&windows.machine);
    pool_free(&pool);
    state_free(windows.before);
    state_free(windows.fixed);
    state_free(windows.reference);
    return ok;
}

bool compare_fixed(const DigitalCheck *check, Comparison *comparison, Error *error) {
    *comparison = (Comparison){0};
    Datapath *datapath = datapath_new(check->design, check->hardware, error);
    const bool ok = datapath && compare_datapath(datapath, check, comparison, error);
    datapath_free(datapath);
    return ok;
}
