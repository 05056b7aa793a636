#include "digital/check/lean_check.h"

#include "base/numeric.h"
#include "circuit/lean/reference.h"
#include "circuit/xorshift.h"
#include "digital/lean/probe.h"

#include <string.h>

#define STEPS_AFTER_RESTART 64 // of each replica
#define LONGEST_CHECK 30000

typedef struct Follower {
    const LeanDesign *design;
    LeanReference reference[LEAN_MOST_COPIES][LEAN_MOST_REPLICAS];
    uint32_t random;
    LeanMachine *model;
    LeanMachine *plain; // never stepped: it holds the references' words where the probe reads them
    State *model_state, *plain_state;
    int64_t *model_words, *plain_words;
    Pool pool;
} Follower;

static void step_copy(Follower *follower, int index, int replica) {
    const LeanDesign *design = follower->design;
    const Circuit *circuit = design->circuit;
    LeanReference *reference = &follower->reference[index][replica];
    LeanCopy *copy = &follower->plain->copy[index];
    for (int node = 0; node < circuit->nodes; node++)
        copy->began.x[node] = (int)reference->x[node];
    for (int gate = 0; gate < circuit->gates; gate++) {
        copy->began.mu[gate] = (int)ldexp(reference->mu[gate], design->precision.fraction);
        copy->began.w[gate] = (int)ldexp(reference->w[gate], design->precision.fraction);
    }
    lean_reference_step(reference, lean_noise(follower->random, index));
    for (int gate = 0; gate < circuit->gates; gate++) {
        const int clip = design->gate[gate].clip;
        copy->sensed[gate] = (int)clamp(reference->lack[gate], -clip, clip);
        copy->high[gate] = (int)reference->high[gate];
        copy->low[gate] = (int)reference->low[gate];
    }
}

static void step_references(Follower *follower, int replica) {
    const Circuit *circuit = follower->design->circuit;
    Ports *ports = &follower->plain->ports;
    ports->improved = false;
    for (int index = 0; index < follower->plain->datapath->layout.copies; index++) {
        step_copy(follower, index, replica);
        const LeanReference *reference = &follower->reference[index][replica];
        const int64_t cost = circuit_cost(circuit, reference->q);
        if (reference->broken == 0 && (!ports->found || cost < ports->cost)) {
            ports->improved = ports->found = true;
            ports->cost = cost;
            memcpy(follower->plain->solution, reference->q, (size_t)circuit->nodes);
        }
    }
    ports->broken = follower->reference[0][replica].broken;
    follower->random = xorshift(follower->random);
}

static void compare_step(Follower *follower, Comparison *comparison, int measure) {
    const LeanDatapath *datapath = follower->model->datapath;
    step_references(follower, (int)(comparison->steps % datapath->layout.replicas));
    lean_machine_step(follower->model);
    const int64_t step = ++comparison->steps;
    lean_read_words(follower->model, follower->model_words);
    lean_read_words(follower->plain, follower->plain_words);
    const int count = lean_word_count(datapath);
    for (int index = 0, differing = 0; index < count; index++) {
        const int64_t word = follower->model_words[index], expected = follower->plain_words[index];
        Reading reading = {0};
        if (word != expected) {
            differing++;
            reading = reading_of_word(lean_word_at(datapath, index), step, (double)word, expected);
        }
        comparison_judge(comparison, measure, differing, reading);
    }
    lean_state_of_words(datapath, follower->model_words, follower->model_state);
    lean_state_of_words(datapath, follower->plain_words, follower->plain_state);
    comparison_record(comparison, (double)step, follower->model_state, follower->plain_state);
}

static bool follower_init(Follower *follower, const LeanDatapath *datapath, uint64_t seed,
                          Error *error) {
    for (int copy = 0; copy < datapath->layout.copies; copy++)
        for (int replica = 0; replica < datapath->layout.replicas; replica++)
            if (!lean_reference_init(&follower->reference[copy][replica], follower->design, error))
                return false;
    follower->random = xorshift_first(seed);
    follower->model = lean_machine_new(datapath, seed, error);
    follower->plain = lean_machine_new(datapath, seed, error);
    follower->model_state = state_new(follower->design->circuit, error);
    follower->plain_state = state_new(follower->design->circuit, error);
    follower->model_words = POOL_NEW(&follower->pool, int64_t, lean_word_count(datapath));
    follower->plain_words = POOL_NEW(&follower->pool, int64_t, lean_word_count(datapath));
    return (follower->model && follower->plain && follower->model_state && follower->plain_state &&
            !follower->pool.failed) ||
           FAIL_MEMORY(error);
}

static void follower_free(Follower *follower) {
    for (int copy = 0; copy < LEAN_MOST_COPIES; copy++)
        for (int replica = 0; replica < LEAN_MOST_REPLICAS; replica++)
            lean_reference_free(&follower->reference[copy][replica]);
    lean_machine_free(follower->model);
    lean_machine_free(follower->plain);
    state_free(follower->model_state);
    state_free(follower->plain_state);
    pool_free(&follower->pool);
}

static bool follow(Follower *follower, const DigitalCheck *check, Comparison *comparison,
                   Error *error) {
    const int measure = comparison_add_measure(comparison, "differing_words", "", 0);
    while (comparison->steps < check->steps && !comparison->has_mismatch) {
        if (deadline_passed(check->deadline))
            return FAIL(error, ERROR_TOOL, "the fixed-point model did not finish in time");
        compare_step(follower, comparison, measure);
    }
    return true;
}

bool compare_lean(const LeanDatapath *datapath, const LeanDesign *design, const DigitalCheck *check,
                  Comparison *comparison, Error *error) {
    Follower follower = {.design = design};
    const bool ok = comparison_init(comparison, "fixed", "reference", design->circuit, error) &&
                    follower_init(&follower, datapath, check->seed, error) &&
                    follow(&follower, check, comparison, error);
    follower_free(&follower);
    return ok;
}

int64_t lean_check_steps(const LeanDatapath *datapath, int64_t usual) {
    const int64_t steps = datapath->layout.replicas *
                          (((int64_t)1 << datapath->design->patience_bits) + STEPS_AFTER_RESTART);
    return steps > usual && steps <= LONGEST_CHECK ? steps : usual;
}
