#include "model/check.h"
#include "support/model_text.h"
#include "support/testing.h"

#include <math.h>

static Check check_text(const char *text, const double *values) {
    Model *model = model_from_text("t.lp", text);
    const Check check = model_check(model, values);
    model_free(model);
    return check;
}

TEST(each_kind_of_violation_is_listed) {
    static const char text[] = "max\n 2 x + y + 10\nst\n x >= 0\n x + y <= 3\n"
                               "bounds\n y <= 2\ngeneral\n x\nend";
    Check check = check_text(text, (double[]){1, 2});
    assert_int_equal(check.violations, 0);
    assert_true(check.objective == 14);

    check = check_text(text, (double[]){1.5, 2.5});
    assert_int_equal(check.violations, 3);
    assert_int_equal(check.listed[0].kind, VIOLATION_INTEGRALITY);
    assert_int_equal(check.listed[1].kind, VIOLATION_BOUND);
    assert_int_equal(check.listed[2].kind, VIOLATION_ROW);
    assert_true(check.listed[2].index == 1 && check.listed[2].value == 4);
}

TEST(the_tolerance_is_absolute) {
    static const char text[] = "min\nst\n x + y = 1e12\nbounds\n y free\nend";
    assert_int_equal(check_text(text, (double[]){1e12, 0.9e-6}).violations, 0);
    assert_int_equal(check_text(text, (double[]){1e12, 1.1e-6}).violations, 1);
    assert_int_equal(check_text(text, (double[]){1e12, -1.1e-6}).violations, 1);
}

TEST(large_terms_cancel_exactly) {
    const Check check = check_text("min\n 1e16 x + y - 1e16 z\nst\n 1e16 x + y - 1e16 z <= 0\nend",
                                   (double[]){1, 1, 1});
    assert_int_equal(check.violations, 1);
    assert_true(check.objective == 1);
    // (2^27 + 1)^2 needs 55 bits.
    const double values[] = {0x1p27 + 1, 0x1p54 + 0x1p28};
    assert_int_equal(check_text("min\nst\n 134217729 x - y = 1\nend", values).violations, 0);
}

TEST(a_row_whose_sum_overflows_is_still_judged) {
    const double ones[] = {1, 1};
    assert_int_equal(check_text("min\nst\n 1e308 x + 1e308 y >= 1\nend", ones).violations, 0);
    assert_int_equal(check_text("min\nst\n 1e308 x + 1e308 y <= 1\nend", ones).violations, 1);
}

TEST(a_miss_by_just_the_tolerance_passes) {
    assert_int_equal(check_text("min\nst\n 0.999999 x >= 1\nend", (double[]){1}).violations, 0);
    assert_int_equal(check_text("min\nst\n 0.9999989 x >= 1\nend", (double[]){1}).violations, 1);
}

TEST(what_is_not_finite_is_a_violation) {
    static const char text[] = "min\nst\n x >= -inf\nbounds\n x free\nend";
    assert_int_equal(check_text(text, (double[]){NAN}).violations, 2);
    assert_int_equal(check_text(text, (double[]){INFINITY}).violations, 2);
}

TEST(violations_past_the_list_are_counted) {
    double values[CHECK_LISTED + 5];
    for (int j = 0; j < CHECK_LISTED + 5; j++)
        values[j] = 2;
    assert_int_equal(check_text("p cnf 25 0\n", values).violations, CHECK_LISTED + 5);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_kind_of_violation_is_listed),
        cmocka_unit_test(the_tolerance_is_absolute),
        cmocka_unit_test(large_terms_cancel_exactly),
        cmocka_unit_test(a_row_whose_sum_overflows_is_still_judged),
        cmocka_unit_test(a_miss_by_just_the_tolerance_passes),
        cmocka_unit_test(what_is_not_finite_is_a_violation),
        cmocka_unit_test(violations_past_the_list_are_counted),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
