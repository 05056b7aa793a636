// Holds a Verilog simulator to the bit-exact model.
#include "digital/check/cross_check.h"

#include "base/numeric.h"
#include "digital/fixed/probe.h"

#include <stdlib.h>
#include <string.h>

typedef struct Lockstep {
    Comparison *comparison;
    int measure;
    Machine model;
    Machine mirror; // holds the simulator's words, for the trace
    State *model_state, *mirror_state;
    int64_t *expected, *heard;
} Lockstep;

static Reading reading_of(const Circuit *circuit, int index, int64_t step) {
    static const CellKind CELLS[] = {
        [PROBE_MACHINE] = CELL_NONE, [PROBE_GATE] = CELL_GATE, [PROBE_NODE] = CELL_NODE};
    const ProbeWord word = probe_word(circuit, index);
    return (Reading){
        .signal = word.name, .cell = CELLS[word.scope], .index = word.cell, .time = (double)step};
}

// A word with unknown bits, or none at all, is read as not a number.
static void judge_words(Lockstep *lockstep, int64_t step, const char *text) {
    const Circuit *circuit = lockstep->comparison->circuit;
    const int count = probe_count(circuit);
    int differing = 0;
    for (int index = 0; index < count; index++) {
        char *end = NULL;
        const int64_t word = lockstep->heard[index] = strtoll(text, &end, 10);
        const bool is_number = end != text;
        text = end;
        Reading reading = {0};
        if (!is_number || word != lockstep->expected[index]) {
            differing++;
            reading = reading_of(circuit, index, step);
            reading.value = is_number ? (double)word : NAN;
            reading.expected = (double)lockstep->expected[index];
        }
        comparison_judge(lockstep->comparison, lockstep->measure, differing, reading);
    }
}

// The words come in the order in which a step computes them, so the first to differ tells the cell.
// But the random number comes last, though a start is made from it.
static void blame(const Lockstep *lockstep) {
    static const char *const MAKERS[][2] = {{" mu w pull hold ", "soac_gate"},
                                            {" z p x ", "soac_node"},
                                            {" rho g ", "soac_objective"},
                                            {" bound ticks waits round reach flags ", "soac_judge"},
                                            {" improved found cost ", "soac_best"},
                                            {" random ", "soac_random"}};
    Comparison *comparison = lockstep->comparison;
    const int last = probe_count(comparison->circuit) - 1;
    Reading *reading = &comparison->mismatch;
    if (!isnan(reading->value) && lockstep->heard[last] != lockstep->expected[last]) {
        *reading = reading_of(comparison->circuit, last, comparison->steps);
        reading->value = (double)lockstep->heard[last];
        reading->expected = (double)lockstep->expected[last];
    }
    char word[32];
    snprintf(word, sizeof word, " %s ", reading->signal);
    Culprit *culprit = &comparison->culprit;
    for (int at = 0; at < COUNT_OF(MAKERS); at++)
        if (strstr(MAKERS[at][0], word))
            culprit->cell = MAKERS[at][1];
    if (culprit->cell && reading->cell != CELL_NONE &&
        lockstep->model.datapath->hardware.architecture == ARCH_PARALLEL)
        snprintf(culprit->instance, sizeof culprit->instance, "%s_%d",
                 reading->cell == CELL_GATE ? "gate" : "node", reading->index);
}

static void compare_step(Lockstep *lockstep, const char *words) {
    const int64_t step = ++lockstep->comparison->steps;
    machine_step(&lockstep->model);
    probe_read(&lockstep->model, lockstep->expected);
    judge_words(lockstep, step, words);
    if (lockstep->comparison->has_mismatch)
        blame(lockstep);
    probe_write(&lockstep->mirror, lockstep->heard);
    machine_state(&lockstep->model, lockstep->model_state);
    machine_state(&lockstep->mirror, lockstep->mirror_state);
    comparison_record(lockstep->comparison, (double)step, lockstep->mirror_state,
                      lockstep->model_state);
}

static bool follow(Lockstep *lockstep, RtlSim *sim, const RtlJob *job, Error *error) {
    const Comparison *comparison = lockstep->comparison;
    while (comparison->steps < job->steps && !comparison->has_mismatch) {
        const char *line = rtl_sim_read(sim, job, error);
        if (!line)
            return false;
        int64_t step = 0;
        const char *words = rtl_line_fields(line, "state", &step);
        if (words)
            compare_step(lockstep, words);
    }
    return true;
}

static bool lockstep_init(Lockstep *lockstep, const RtlJob *job, Error *error) {
    const Circuit *circuit = job->datapath->design->circuit;
    if (!machine_init(&lockstep->model, job->datapath, job->seed, error) ||
        !machine_init(&lockstep->mirror, job->datapath, job->seed, error))
        return false;
    lockstep->measure = comparison_add_measure(lockstep->comparison, "differing_words", "", 0);
    lockstep->model_state = state_new(circuit, error);
    lockstep->mirror_state = state_new(circuit, error);
    lockstep->expected = POOL_NEW(&lockstep->model.pool, int64_t, probe_count(circuit));
    lockstep->heard = POOL_NEW(&lockstep->model.pool, int64_t, probe_count(circuit));
    return (lockstep->model_state && lockstep->mirror_state && !lockstep->model.pool.failed) ||
           FAIL_MEMORY(error);
}

static void lockstep_free(Lockstep *lockstep) {
    machine_free(&lockstep->model);
    machine_free(&lockstep->mirror);
    state_free(lockstep->model_state);
    state_free(lockstep->mirror_state);
}

static bool compare_rtl(const Simulator *simulator, const DigitalCheck *check,
                        Comparison *comparison, Error *error) {
    if (!comparison_init(comparison, simulator_name(simulator), "fixed", check->design->circuit,
                         error))
        return false;
    Datapath *datapath = datapath_new(check->design, check->hardware, error);
    const RtlJob job = {.simulator = simulator,
                        .datapath = datapath,
                        .seed = check->seed,
                        .steps = check->steps,
                        .is_traced = true,
                        .deadline = check->deadline,
                        .amend = check->amend_rtl,
                        .context = check->context};
    Lockstep lockstep = {.comparison = comparison};
    RtlSim sim = {0};
    const bool ok = datapath && lockstep_init(&lockstep, &job, error) &&
                    rtl_sim_start(&sim, &job, error) && follow(&lockstep, &sim, &job, error);
    rtl_sim_close(&sim);
    lockstep_free(&lockstep);
    datapath_free(datapath);
    return ok;
}

bool compare_verilator(const DigitalCheck *check, Comparison *comparison, Error *error) {
    return compare_rtl(&VERILATOR, check, comparison, error);
}

bool compare_icarus(const DigitalCheck *check, Comparison *comparison, Error *error) {
    return compare_rtl(&ICARUS, check, comparison, error);
}
