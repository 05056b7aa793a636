#include "circuit/comparison.h"
#include "support/rig.h"
#include "support/testing.h"

#include <math.h>

TEST(nothing_judged_is_no_pass_and_the_first_mismatch_is_kept) {
    Rig *rig = rig_random(1, 4, 2, 3);
    Comparison comparison;
    Error error;
    REQUIRE_OK(comparison_init(&comparison, "a", "b", rig->circuit, &error), error);
    const int volts = comparison_add_measure(&comparison, "voltage", "V", 0.02);
    assert_false(comparison_passed(&comparison));
    assert_true(comparison_judge(&comparison, volts, 0.02, (Reading){.time = 1}));
    assert_true(comparison_passed(&comparison));
    assert_false(comparison_judge(&comparison, volts, NAN, (Reading){.time = 2}));
    assert_false(comparison_judge(&comparison, volts, 1, (Reading){.time = 3}));
    assert_false(comparison_passed(&comparison));
    assert_float_equal(comparison.mismatch.time, 2, 0);
    comparison_free(&comparison);
    rig_free(rig);
}

TEST(a_long_trace_is_thinned_without_losing_a_peak) {
    Rig *rig = rig_random(1, 100, 50, 3);
    Comparison comparison;
    Error error;
    State *state = state_new(rig->circuit, &error);
    REQUIRE_OK(state && comparison_init(&comparison, "a", "b", rig->circuit, &error), error);
    const int volts = comparison_add_measure(&comparison, "voltage", "V", 1);
    for (int step = 0; step < 10 * TRACE_SAMPLES; step++) {
        comparison_judge(&comparison, volts, step == 76 ? 0.5 : 0, (Reading){.time = step});
        comparison_record(&comparison, step, state, state);
    }
    assert_in_range(comparison.samples, TRACE_SAMPLES / 2, TRACE_SAMPLES);
    double sum = 0;
    for (int at = 0; at < comparison.samples; at++)
        sum += comparison.sample[at].error[volts];
    assert_float_equal(sum, 0.5, 0);
    comparison_free(&comparison);
    state_free(state);
    rig_free(rig);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nothing_judged_is_no_pass_and_the_first_mismatch_is_kept),
        cmocka_unit_test(a_long_trace_is_thinned_without_losing_a_peak),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
