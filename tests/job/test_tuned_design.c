#include "job/tuned_design.h"

#include "job/audition.h"
#include "support/rig.h"
#include "support/testing.h"

typedef bool Tune(const Circuit *, const TuneOptions *, TuneOutcome *, Error *);

// With so little effort a single run often ends on a poor set.
static TuneOutcome tune_with(Tune *tune, const Rig *rig, int threads, Deadline deadline) {
    const TuneOptions options = {
        .seed = 1, .threads = threads, .effort = 0.002, .deadline = deadline};
    TuneOutcome outcome;
    Error error;
    REQUIRE_OK(tune(rig->circuit, &options, &outcome, &error), error);
    return outcome;
}

static Audition audition_of(const Rig *rig, const Params *params, int64_t target) {
    Audition audition;
    Error error;
    Design *design = design_new(rig->circuit, params, &error);
    REQUIRE_OK(design && audition_run(design, target, 1, NO_DEADLINE, &audition, &error), error);
    design_free(design);
    return audition;
}

// Returns whether the attempts did better than their first alone. They must not do worse.
static bool improves_on_one_run(const Rig *rig) {
    const TuneOutcome once = tune_with(tune_circuit, rig, 1, NO_DEADLINE);
    const TuneOutcome chosen = tune_with(tune_for_hardware, rig, 1, NO_DEADLINE);
    assert_true(chosen.is_complete);
    const Audition before = audition_of(rig, &once.params, chosen.best_cost);
    const Audition after = audition_of(rig, &chosen.params, chosen.best_cost);
    const int lead = audition_compare(&after, &before, chosen.best_cost);
    assert_true(lead >= 0);
    if (lead == 0)
        return false;
    const TuneOutcome threaded = tune_with(tune_for_hardware, rig, 2, NO_DEADLINE);
    assert_true(params_are_same(&chosen.params, &threaded.params));
    return true;
}

TEST(a_set_that_fails_in_a_built_circuit_is_replaced_whatever_the_threads) {
    bool has_improved = false;
    for (uint64_t seed = 1; seed <= 30 && !has_improved; seed++) {
        Rig *rig = rig_random(seed, 12, 5, 9);
        has_improved = improves_on_one_run(rig);
        rig_free(rig);
    }
    assert_true(has_improved);
}

TEST(a_deadline_or_a_cancellation_leaves_it_incomplete) {
    const atomic_bool cancel = true;
    const Deadline cancelled = {.at = INFINITY, .cancel = &cancel};
    Rig *rig = rig_random(1, 12, 5, 9);
    assert_false(tune_with(tune_for_hardware, rig, 1, (Deadline){.at = 0}).is_complete);
    assert_false(tune_with(tune_for_hardware, rig, 1, cancelled).is_complete);
    rig_free(rig);
}

static Audition showing(int64_t machine_cost, int64_t continuous_cost, double time) {
    return (Audition){{.usual_cost = machine_cost, .mean_time = time},
                      {.usual_cost = continuous_cost, .mean_time = time}};
}

TEST(both_circuits_count_and_cost_comes_before_time) {
    const Audition best_first[] = {showing(100, 100, 50), showing(100, 100, 900),
                                   showing(150, 100, 10), showing(100, 200, 10),
                                   showing(120, 120, 10), showing(120, 9000, 10)};
    for (int a = 0; a < 6; a++)
        for (int b = 0; b < 6; b++)
            assert_int_equal(audition_compare(&best_first[a], &best_first[b], 100),
                             (a < b) - (a > b));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_set_that_fails_in_a_built_circuit_is_replaced_whatever_the_threads),
        cmocka_unit_test(a_deadline_or_a_cancellation_leaves_it_incomplete),
        cmocka_unit_test(both_circuits_count_and_cost_comes_before_time),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
