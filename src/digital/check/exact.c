// Holds a Verilog simulator to the bit-exact model.
#include "digital/check/cross_check.h"

#include <stdlib.h>

typedef struct Lockstep {
    const Blueprint *blueprint;
    Comparison *comparison;
    int measure;
    void *model;
    State *model_state, *heard_state; // for the trace
    int64_t *expected, *heard;
    Pool pool;
} Lockstep;

// Gives the first word that differs, or -1. One with unknown bits, or none at all, is read as not a
// number.
static int judge_words(Lockstep *lockstep, int64_t step, const char *text) {
    const Blueprint *blueprint = lockstep->blueprint;
    const int count = blueprint->type->word_count(blueprint);
    int differing = 0, first = -1;
    for (int index = 0; index < count; index++) {
        char *end = NULL;
        const int64_t word = lockstep->heard[index] = strtoll(text, &end, 10);
        const bool is_number = end != text;
        text = end;
        Reading reading = {0};
        if (!is_number || word != lockstep->expected[index]) {
            first = differing++ ? first : index;
            reading = reading_of_word(blueprint->type->word_at(blueprint, index), step,
                                      is_number ? (double)word : NAN, lockstep->expected[index]);
        }
        comparison_judge(lockstep->comparison, lockstep->measure, differing, reading);
    }
    return first;
}

static void compare_step(Lockstep *lockstep, const char *words) {
    const MachineType *type = lockstep->blueprint->type;
    const int64_t step = ++lockstep->comparison->steps;
    type->model_step(lockstep->model);
    type->read_words(lockstep->model, lockstep->expected);
    const int first = judge_words(lockstep, step, words);
    if (first >= 0)
        type->blame(lockstep->blueprint, first, lockstep->heard, lockstep->expected,
                    lockstep->comparison);
    type->state_of_words(lockstep->model, lockstep->expected, lockstep->model_state);
    type->state_of_words(lockstep->model, lockstep->heard, lockstep->heard_state);
    comparison_record(lockstep->comparison, (double)step, lockstep->heard_state,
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

static bool lockstep_init(Lockstep *lockstep, uint64_t seed, Error *error) {
    const Blueprint *blueprint = lockstep->blueprint;
    const int count = blueprint->type->word_count(blueprint);
    lockstep->measure = comparison_add_measure(lockstep->comparison, "differing_words", "", 0);
    lockstep->model = blueprint->type->model_new(blueprint, seed, error);
    lockstep->model_state = state_new(blueprint->circuit, error);
    lockstep->heard_state = state_new(blueprint->circuit, error);
    lockstep->expected = POOL_NEW(&lockstep->pool, int64_t, count);
    lockstep->heard = POOL_NEW(&lockstep->pool, int64_t, count);
    return (lockstep->model && lockstep->model_state && lockstep->heard_state &&
            !lockstep->pool.failed) ||
           FAIL_MEMORY(error);
}

static void lockstep_free(Lockstep *lockstep) {
    lockstep->blueprint->type->model_free(lockstep->model);
    state_free(lockstep->model_state);
    state_free(lockstep->heard_state);
    pool_free(&lockstep->pool);
}

bool compare_blueprint(const Simulator *simulator, const Blueprint *blueprint,
                       const DigitalCheck *check, Comparison *comparison, Error *error) {
    if (!comparison_init(comparison, simulator_name(simulator), "fixed", blueprint->circuit, error))
        return false;
    const RtlJob job = {.simulator = simulator,
                        .blueprint = blueprint,
                        .seed = check->seed,
                        .steps = check->steps,
                        .is_traced = true,
                        .deadline = check->deadline,
                        .amend = check->amend_rtl,
                        .context = check->context};
    Lockstep lockstep = {.blueprint = blueprint, .comparison = comparison};
    RtlSim sim = {0};
    const bool ok = lockstep_init(&lockstep, check->seed, error) &&
                    rtl_sim_start(&sim, &job, error) && follow(&lockstep, &sim, &job, error);
    rtl_sim_close(&sim);
    lockstep_free(&lockstep);
    return ok;
}

static bool compare_rtl(const Simulator *simulator, const DigitalCheck *check,
                        Comparison *comparison, Error *error) {
    *comparison = (Comparison){0};
    Datapath *datapath = datapath_new(check->design, check->hardware, error);
    const bool ok =
        datapath && compare_blueprint(simulator, &datapath->blueprint, check, comparison, error);
    datapath_free(datapath);
    return ok;
}

bool compare_verilator(const DigitalCheck *check, Comparison *comparison, Error *error) {
    return compare_rtl(&VERILATOR, check, comparison, error);
}

bool compare_icarus(const DigitalCheck *check, Comparison *comparison, Error *error) {
    return compare_rtl(&ICARUS, check, comparison, error);
}
