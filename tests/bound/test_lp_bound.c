#include "bound/lp_bound.h"
#include "support/model_text.h"
#include "support/testing.h"

#include <unistd.h>

static LpResult bound_of(const char *lp) {
    Model *model = model_from_text("model.lp", lp);
    Error error;
    LpBound *job = lp_bound_start(model, NULL, &error);
    REQUIRE_OK(job, error);
    LpResult result, again;
    do { // as a solver looks, between its steps
        usleep(1000);
        REQUIRE_OK(lp_bound_wait(job, (Deadline){.at = 0}, &result, &error), error);
    } while (result.status == LP_UNFINISHED);
    REQUIRE_OK(lp_bound_wait(job, NO_DEADLINE, &again, &error), error);
    assert_int_equal(again.status, result.status);
    lp_bound_close(job);
    model_free(model);
    return result;
}

static void assert_bound(const char *lp, double bound) {
    const LpResult result = bound_of(lp);
    assert_int_equal(result.status, LP_OPTIMAL);
    assert_true(fabs(result.bound - bound) < 1e-9);
}

TEST(an_odd_cycle_has_a_fractional_bound) {
    assert_bound(
        "min\n x + y + z\nst\n x + y >= 1\n y + z >= 1\n x + z >= 1\nbinary\n x y z\nend\n", 1.5);
}

TEST(the_bound_has_the_models_sense_and_constant) {
    assert_bound("max\n 3 x + 2 y + 10\nst\n 2 x + 2 y <= 3\nbinary\n x y\nend\n", 14);
}

TEST(a_model_may_have_no_rows_or_no_columns) {
    assert_bound("max\n 3 x - y\nst\nbinary\n x y\nend\n", 3);
    assert_bound("min\n 7\nst\nend\n", 7);
}

TEST(variables_without_bounds_still_give_one) {
    const LpResult result = bound_of("min\n x + y\nst\n 7 x + 3 y >= 1\n 3 x + 11 y >= 1\nend\n");
    assert_int_equal(result.status, LP_OPTIMAL);
    assert_true(result.bound <= 3.0 / 17 && result.bound > 3.0 / 17 - 1e-5);
}

TEST(a_relaxation_may_have_no_optimum) {
    assert_int_equal(bound_of("min\n x\nst\n x + y >= 3\nbinary\n x y\nend\n").status,
                     LP_INFEASIBLE);
    assert_int_equal(bound_of("max\n x\nst\n x - y <= 3\nend\n").status, LP_UNBOUNDED);
}

TEST(a_missing_library_names_its_package) {
    Model *model = model_from_text("model.lp", "min\n x\nst\nend\n");
    Error error;
    setenv("SOAC_CLP", "libabsent.so", 1);
    assert_null(lp_bound_start(model, NULL, &error));
    unsetenv("SOAC_CLP");
    assert_int_equal(error.kind, ERROR_TOOL);
    ASSERT_CONTAINS(error.message, "apt install coinor-libclp1");
    setenv("SOAC_CLP", "libm.so.6", 1);
    assert_null(lp_bound_start(model, NULL, &error));
    unsetenv("SOAC_CLP");
    assert_null(strstr(error.message, "install"));
    model_free(model);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_odd_cycle_has_a_fractional_bound),
        cmocka_unit_test(the_bound_has_the_models_sense_and_constant),
        cmocka_unit_test(a_model_may_have_no_rows_or_no_columns),
        cmocka_unit_test(variables_without_bounds_still_give_one),
        cmocka_unit_test(a_relaxation_may_have_no_optimum),
        cmocka_unit_test(a_missing_library_names_its_package),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
