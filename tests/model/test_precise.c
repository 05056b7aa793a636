#include "model/precise.h"
#include "support/testing.h"

#include <float.h>

static Precise sum_of(double a, double b, double c) {
    return precise_add(precise_add(precise_written(a), precise_written(b)), precise_written(c));
}

TEST(decimals_add_up_as_written) {
    assert_true(sum_of(0.1, 0.2, -0.3).high == 0);
    assert_true(sum_of(98765432109.87, 11111111111.11, -109876543220.98).high == 0);
    assert_true(sum_of(999999999999.999, -999999999999.998, 0).high == 0.001);
    assert_true(sum_of(1.5e-9, 2.7e-9, 0).high == 4.2e-9);
    assert_true(decimal_sum(1000000000000.1, -1e12) == 0.1);
    assert_true(decimal_sum(-INFINITY, 0.1) == -INFINITY);
}

TEST(a_quotient_is_that_of_the_decimals) {
    const Precise three = precise_divide(precise_written(0.3), precise_written(0.1));
    assert_true(three.high == 3 && fabs(three.low) <= three.doubt && three.doubt < 1e-30);
}

TEST(digits_that_a_double_cannot_tell_apart_are_in_doubt) {
    assert_true(precise_written(9007199254740991.0).doubt == 0);
    assert_true(precise_written(9007199254740993.0).doubt >= 1);
    assert_true(precise_written(12345678901.234567).doubt >= 1e-6);
    assert_true(precise_written(12345678901.2345).doubt < 1e-20);
}

TEST(below_and_above_enclose_the_true_value) {
    const Precise third = precise_divide(precise_exactly(1), precise_exactly(3));
    assert_true(fma(precise_below(third), 3, -1) < 0 && fma(precise_above(third), 3, -1) > 0);
    assert_true(precise_above(third) - precise_below(third) < DBL_EPSILON);
    const Precise six = precise_multiply(precise_written(2), precise_written(3));
    assert_true(precise_below(six) == 6 && precise_above(six) == 6);
    assert_true(precise_above(precise_multiply(precise_exactly(1e-200), precise_exactly(1e-200))) >
                0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(decimals_add_up_as_written),
        cmocka_unit_test(a_quotient_is_that_of_the_decimals),
        cmocka_unit_test(digits_that_a_double_cannot_tell_apart_are_in_doubt),
        cmocka_unit_test(below_and_above_enclose_the_true_value),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
