#include "solver/tuning/tune.h"

#include "support/rig.h"
#include "support/testing.h"

static TuneOutcome tune(const Rig *rig, uint64_t seed, int threads, Deadline deadline) {
    const TuneOptions options = {
        .seed = seed, .threads = threads, .effort = 0.02, .deadline = deadline};
    TuneOutcome outcome;
    Error error;
    REQUIRE_OK(tune_circuit(rig->circuit, &options, &outcome, &error), error);
    for (int index = 0; index < PARAM_COUNT; index++) {
        const double value = param_get(&outcome.params, index);
        if (!(PARAM_INFO[index].least <= value && value <= PARAM_INFO[index].most))
            fail_msg("%s is %g", PARAM_INFO[index].name, value);
    }
    return outcome;
}

static bool is_same(TuneOutcome a, TuneOutcome b) {
    for (int index = 0; index < PARAM_COUNT; index++)
        if (param_get(&a.params, index) != param_get(&b.params, index))
            return false;
    return a.best_cost == b.best_cost && a.hits == b.hits && a.median_steps == b.median_steps &&
           a.feasible_trials == b.feasible_trials && a.trial_steps == b.trial_steps;
}

TEST(the_seed_decides_the_result_and_threads_do_not) {
    Rig *rig = rig_random(1, 40, 20, 9);
    const TuneOutcome first = tune(rig, 5, 1, NO_DEADLINE);
    assert_true(first.is_complete);
    assert_true(is_same(first, tune(rig, 5, 1, NO_DEADLINE)));
    assert_true(is_same(first, tune(rig, 5, 2, NO_DEADLINE)));
    assert_false(is_same(first, tune(rig, 6, 1, NO_DEADLINE)));
    rig_free(rig);
}

TEST(the_chosen_set_solves_a_small_circuit) {
    Rig *rig = rig_random(2, 12, 5, 9);
    const TuneOutcome outcome = tune(rig, 1, 1, NO_DEADLINE);
    assert_int_equal(outcome.best_cost, brute_force_cost(rig->circuit));
    assert_in_range(outcome.hits, 1, outcome.feasible_trials);
    assert_in_range(outcome.feasible_trials, 1, outcome.trials);
    rig_free(rig);
}

TEST(an_infeasible_circuit_has_no_hits) {
    const DenseRow rows[] = {{1, {1, 1, 0}, 1}, {1, {0, 1, 1}, 1}, {1, {1, 0, 1}, 1}};
    Rig *rig = rig_from_rows(3, NULL, 3, rows);
    const TuneOutcome outcome = tune(rig, 1, 1, NO_DEADLINE);
    assert_true(outcome.is_complete);
    assert_int_equal(outcome.best_cost, INT64_MAX);
    assert_int_equal(outcome.hits + outcome.feasible_trials, 0);
    assert_int_equal(outcome.median_steps, -1);
    rig_free(rig);
}

TEST(a_deadline_or_a_cancellation_leaves_it_incomplete) {
    const atomic_bool cancel = true;
    Rig *rig = rig_random(1, 40, 20, 9);
    assert_false(tune(rig, 1, 2, (Deadline){.at = clock_seconds()}).is_complete);
    assert_false(tune(rig, 1, 1, (Deadline){.at = INFINITY, .cancel = &cancel}).is_complete);
    rig_free(rig);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_seed_decides_the_result_and_threads_do_not),
        cmocka_unit_test(the_chosen_set_solves_a_small_circuit),
        cmocka_unit_test(an_infeasible_circuit_has_no_hits),
        cmocka_unit_test(a_deadline_or_a_cancellation_leaves_it_incomplete),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
