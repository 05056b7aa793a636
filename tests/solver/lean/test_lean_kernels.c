// A kernel shows only its solutions and its fewest broken gates, so those are held to the
// reference's, on runs long enough for any other step to change them.
#include "solver/lean/kernel.h"

#include "base/numeric.h"
#include "circuit/lean/reference.h"
#include "circuit/xorshift.h"
#include "solver/lean/contest.h"
#include "support/lean_rigs.h"
#include "support/testing.h"

#define CIRCUITS 120
#define RUNS 35 // more than the widest kernel has lanes, and no multiple of any
#define STEPS 100

typedef struct Histories {
    uint64_t digest[RUNS];
    int least_broken[RUNS];
    int solutions;
} Histories;

static bool note(void *context, int run, int64_t step, int64_t cost) {
    Histories *histories = context;
    hash_mix(&histories->digest[run], step);
    hash_mix(&histories->digest[run], cost);
    histories->solutions++;
    return true;
}

static void run_reference(const LeanRuns *runs, int run, Histories *histories) {
    LeanDesign design = *runs->design;
    design.circuit = runs->data[run];
    Error error;
    LeanReference replica;
    REQUIRE_OK(lean_reference_init(&replica, &design, &error), error);
    uint32_t random = xorshift_first(runs->seed[run]);
    int64_t best = INT64_MAX;
    histories->least_broken[run] = design.circuit->gates;
    for (int step = 1; step <= STEPS; step++, random = xorshift(random)) {
        lean_reference_step(&replica, random);
        const int64_t cost = circuit_cost(design.circuit, replica.q);
        if (replica.broken < histories->least_broken[run])
            histories->least_broken[run] = replica.broken;
        if (replica.broken == 0 && cost < best) {
            best = cost;
            note(histories, run, step, cost);
        }
    }
    lean_reference_free(&replica);
}

// Gives how many kernels suit the circuit.
static int check_kernels(LeanRuns runs, const Histories *expected, uint64_t seed) {
    int suited = 0;
    for (const LeanKernel *const *kernel = LEAN_KERNELS; *kernel; kernel++) {
        if (!lean_kernel_suits(*kernel, runs.design))
            continue;
        Histories found = {0};
        runs.context = &found;
        runs.least_broken = found.least_broken;
        Error error;
        REQUIRE_OK((*kernel)->run(&runs, &error), error);
        for (int run = 0; run < RUNS; run++)
            if (found.digest[run] != expected->digest[run] ||
                found.least_broken[run] != expected->least_broken[run])
                fail_msg("%s differs in run %d of circuit %d", (*kernel)->name, run, (int)seed);
        suited++;
    }
    return suited;
}

TEST(every_kernel_equals_the_reference) {
    int solutions = 0, only_wide = 0;
    for (uint64_t seed = 0; seed < CIRCUITS; seed++) {
        LeanRig *rig = lean_rig_random(seed);
        Random random = {seed};
        Pool pool = {0};
        Circuit *other = POOL_NEW(&pool, Circuit, RUNS);
        REQUIRE(other);
        const Circuit *data[RUNS];
        uint64_t seeds[RUNS];
        const LeanRuns runs = {.design = rig->design,
                               .count = RUNS,
                               .data = data,
                               .seed = seeds,
                               .steps = STEPS,
                               .deadline = NO_DEADLINE,
                               .improved = note};
        Histories expected = {0};
        for (int run = 0; run < RUNS; run++) {
            other[run] = lean_rig_other_data(rig, &random, &pool);
            data[run] = run % 4 ? &other[run] : rig->circuit;
            seeds[run] = random_bits(&random);
            run_reference(&runs, run, &expected);
        }
        const int suited = check_kernels(runs, &expected, seed);
        assert_true(suited > 0);
        only_wide += suited == 1;
        solutions += expected.solutions;
        pool_free(&pool);
        lean_rig_free(rig);
    }
    assert_in_range(solutions, CIRCUITS * RUNS / 2, INT32_MAX);
    assert_in_range(only_wide, 1, CIRCUITS / 2);
}

#define MODELS 8

static Evolved tuned(const LeanRig *rig, uint64_t seed, int threads, LeanParams *params) {
    Random random = {1};
    Pool pool = {0};
    Circuit *other = POOL_NEW(&pool, Circuit, MODELS);
    REQUIRE(other);
    const Circuit *data[MODELS];
    for (int model = 0; model < MODELS; model++) {
        other[model] = lean_rig_other_data(rig, &random, &pool);
        other[model].threshold = rig->circuit->threshold;
        data[model] = &other[model];
    }
    const LeanFamily family = {.envelope = &rig->envelope,
                               .precision = rig->design->precision,
                               .layout = rig->datapath->layout,
                               .models = MODELS,
                               .data = data,
                               .offset = (const double[MODELS]){0},
                               .steps = 32};
    const EvolveOptions options = {
        .seed = seed, .threads = threads, .effort = 0.001, .deadline = NO_DEADLINE};
    Error error;
    Evolved evolved;
    *params = rig->design->params;
    REQUIRE_OK(lean_tune(&family, &options, params, &evolved, &error), error);
    pool_free(&pool);
    return evolved;
}

static bool are_same(const LeanParams *a, const LeanParams *b) {
    for (const ParamInfo *info = LEAN_PARAM_INFO; info < LEAN_PARAM_INFO + LEAN_PARAM_COUNT; info++)
        if (param_value(a, info) != param_value(b, info))
            return false;
    return true;
}

TEST(tuning_is_reproducible_and_never_worse_than_where_it_began) {
    int kept = 0, bettered = 0;
    for (uint64_t seed = 0; seed < LEAN_RIG_SHAPES; seed++) {
        LeanRig *rig = lean_rig_random(seed);
        LeanParams params, again;
        const Evolved evolved = tuned(rig, seed, 1, &params);
        tuned(rig, seed, 3, &again);
        assert_true(are_same(&params, &again));
        assert_true(evolved.is_complete);
        assert_int_equal(evolved.held_back, MODELS / 4);
        const bool is_untuned = are_same(&params, &rig->design->params);
        assert_true(is_untuned || (evolved.tuned.score < evolved.untuned.score &&
                                   evolved.tuned.feasible >= evolved.untuned.feasible));
        kept += is_untuned;
        bettered += !is_untuned;
        lean_rig_free(rig);
    }
    assert_true(kept > 0 && bettered > 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_kernel_equals_the_reference),
        cmocka_unit_test(tuning_is_reproducible_and_never_worse_than_where_it_began),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
