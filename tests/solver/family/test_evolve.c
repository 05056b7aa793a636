#include "solver/family/evolve.h"

#include "support/testing.h"

#include <math.h>

#define STAIRS 40
#define LAST_STAIR 24

static const ParamInfo INFO[] = {{"height", 0, 0.1, 0, 1, "the stair that it rounds to"}};

static int stair_of(const ParamSet *set) {
    return (int)floor(STAIRS * set->value[0]);
}

// Each stair is better than the one before, up to a cliff.
static bool run_heat(const void *context, const ParamSet *set, const Heat *heat, Answers *answers,
                     Error *error) {
    (void)context, (void)error;
    const int stair = stair_of(set);
    for (int run = 0; run < heat->runs; run++)
        answers_note(&answers[run], heat, 1, stair > LAST_STAIR ? 2000 : 1000 - stair);
    return true;
}

static int tuned_stair(bool is_coarse, uint64_t seed) {
    const Contest contest = {.info = INFO,
                             .params = 1,
                             .is_coarse = {is_coarse},
                             .models = 1,
                             .offset = (const double[]){0},
                             .steps = 16,
                             .runs_at_once = 1,
                             .step_work = 1,
                             .run_heat = run_heat};
    const EvolveOptions options = {
        .seed = seed, .threads = 1, .effort = 0.01, .deadline = NO_DEADLINE};
    Evolved evolved;
    Error error;
    REQUIRE_OK(evolve(&contest, &(ParamSet){{INFO->initial}}, &options, &evolved, &error), error);
    assert_true(evolved.is_complete);
    return stair_of(&evolved.set);
}

TEST(a_sweep_finds_the_last_stair_that_the_mean_keeps_clear_of) {
    int missed = 0;
    for (uint64_t seed = 1; seed <= 8; seed++) {
        missed += tuned_stair(false, seed) != LAST_STAIR;
        assert_int_equal(tuned_stair(true, seed), LAST_STAIR);
    }
    assert_true(missed > 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_sweep_finds_the_last_stair_that_the_mean_keeps_clear_of),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
