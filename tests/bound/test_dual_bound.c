#include "bound/dual_bound.h"
#include "support/model_text.h"
#include "support/testing.h"

static double bound_from(const char *lp, const double *reach, const double *dual) {
    Model *model = model_from_text("model.lp", lp);
    double bound = NAN;
    Error error;
    REQUIRE_OK(dual_bound(model, reach, dual, &bound, &error), error);
    model_free(model);
    return bound;
}

TEST(bad_duals_only_weaken_the_bound) {
    static const char lp[] = "min\n 2 x + 3 y\nst\n x + y >= 1\nbinary\n x y\nend\n";
    assert_true(bound_from(lp, NULL, (double[]){2}) == 2);
    assert_true(bound_from(lp, NULL, (double[]){10}) == -5);
    assert_true(bound_from(lp, NULL, (double[]){-4}) == 0);
    assert_true(bound_from(lp, NULL, (double[]){NAN}) == 0);
    assert_true(bound_from(lp, NULL, (double[]){INFINITY}) == 0);
    assert_true(bound_from(lp, NULL, (double[]){1.7e308}) < 0);
}

TEST(the_bound_allows_what_the_check_does) {
    static const char row[] = "min\n x\nst\n 0.0000005 x >= 0.0000005\nbinary\n x\nend\n";
    assert_true(bound_from(row, NULL, (double[]){2e6}) <= 0);
    static const char bound[] = "max\n x\nst\nbounds\n x <= 4.9999995\ngeneral\n x\nend\n";
    assert_true(bound_from(bound, NULL, NULL) == -5);
}

TEST(a_reduced_cost_of_the_wrong_sign_needs_a_finite_bound) {
    static const char lp[] = "min\n x\nst\n 3 x >= 3\ngeneral\n x\nend\n";
    const double dual = nextafter(1.0 / 3, 1);
    assert_true(bound_from(lp, NULL, &dual) == -INFINITY);
    const double bound = bound_from(lp, (double[]){100}, &dual);
    assert_true(bound <= 1 && bound > 1 - 1e-12);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bad_duals_only_weaken_the_bound),
        cmocka_unit_test(the_bound_allows_what_the_check_does),
        cmocka_unit_test(a_reduced_cost_of_the_wrong_sign_needs_a_finite_bound),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
