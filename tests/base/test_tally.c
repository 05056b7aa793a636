#include "base/tally.h"
#include "support/testing.h"

static Tally tally_of_ramp(int count, int hits, double pitch) {
    Trial trial[100];
    for (int at = 0; at < count; at++)
        trial[count - 1 - at] = (Trial){0, at < hits ? pitch * (at + 1) : INFINITY};
    return tally_of(trial, count, 1000);
}

TEST(intervals_match_the_textbook) {
    const Tally tally = tally_of_ramp(100, 90, 1);
    assert_int_equal(tally.hits, 90);
    assert_float_equal(tally.yield.least, 0.8256, 1e-4);
    assert_float_equal(tally.yield.most, 0.9448, 1e-4);
    assert_true(tally.median.value == 50 && tally.median.least == 40 && tally.median.most == 61);
}

TEST(runs_that_are_cut_off_leave_the_median_unknown) {
    const Tally few = tally_of_ramp(100, 45, 1), none = tally_of_ramp(1, 0, 1);
    assert_true(isinf(few.median.value) && few.median.least == 40);
    assert_true(none.yield.least == 0 && none.yield.most > 0.7 && none.mean_time.value == 1000);
}

TEST(only_a_real_slowdown_lags) {
    const Tally base = tally_of_ramp(100, 100, 1), near = tally_of_ramp(100, 100, 1.05),
                slow = tally_of_ramp(100, 100, 2);
    assert_true(tally_lag(&base, &base) == 0);
    assert_true(tally_lag(&near, &base) < 1 && tally_lag(&slow, &base) > 5);
}

TEST(the_common_cost_is_reached_by_that_share) {
    Trial trial[] = {{9, 0}, TRIAL_UNSOLVED, {3, 0}, {5, 0}};
    assert_int_equal(tally_common_cost(trial, 4, 0.5), 5);
    assert_int_equal(tally_common_cost(trial, 4, 0.75), 9);
    assert_int_equal(tally_common_cost(trial, 4, 1), ANY_SOLUTION);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(intervals_match_the_textbook),
        cmocka_unit_test(runs_that_are_cut_off_leave_the_median_unknown),
        cmocka_unit_test(only_a_real_slowdown_lags),
        cmocka_unit_test(the_common_cost_is_reached_by_that_share),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
