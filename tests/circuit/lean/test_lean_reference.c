// Five steps of a tiny lean circuit, worked out from the equations and not by any back end.
#include "circuit/lean/reference.h"

#include "support/lean_rigs.h"
#include "support/testing.h"

// Minimise 6 a - 3 b with 4 a - 3 b >= 1. Levels have 5 bits, and memories count in quarters.
static LeanRig *worked_rig(void) {
    Rig *full =
        rig_from_rows(2, (const int64_t[]){6, -3}, 1, &(DenseRow){1, {4, -3}, PROGRAM_NO_UPPER});
    LeanRig *rig = lean_rig_new(&full->program, lean_params_default(true), (LeanPrecision){5, 2},
                                (LeanLayout){1, 1});
    rig_free(full);
    LeanDesign *design = rig->design;
    design->gate[0] = (LeanGate){.shift = 2,
                                 .coefficient_shift = 2,
                                 .beta = 8,
                                 .nu = 5,
                                 .clip = 3,
                                 .w0 = 40,
                                 .alpha = 6,
                                 .drop = 4};
    design->coefficient[0] = design->reach[0] = 4;
    design->coefficient[1] = design->reach[1] = 3;
    design->span_bits[0] = 3;
    design->span_bits[1] = 2;
    design->price_shift = 1; // so the prices are 3 and -2
    design->leak = 1;
    return rig;
}

static void assert_state(const LeanReference *replica, double a, double b, double mu, double w) {
    ASSERT_NEAR(replica->x[0], a);
    ASSERT_NEAR(replica->x[1], b);
    ASSERT_NEAR(replica->mu[0], mu);
    ASSERT_NEAR(replica->w[0], w);
}

TEST(the_steps_are_those_of_the_equations) {
    LeanRig *rig = worked_rig();
    Error error;
    LeanReference replica;
    REQUIRE_OK(lean_reference_init(&replica, rig->design, &error), error);
    assert_state(&replica, -1, -1, 0, 10);

    // Both read 0 and the gate lacks 1, so both terminals take the high level, 10.
    // a: -1 + 10 - 3 + 1 - 1 of noise. b: -1 - floor(7.5) + 2 + 1, limited to -4.
    // mu gains 8 / 4 + 5 quarters, and w 6.
    lean_reference_step(&replica, 1);
    assert_int_equal(replica.broken, 1);
    assert_state(&replica, 6, -4, 1.75, 11.5);

    // The lack is -3. The gate would lack without a, which takes the high level, 1 + 11, but not
    // without b, which takes the low one, 0. a: 6 + 12 - 3 - 1, limited to 7. b: -4 + 2 + 1.
    // mu loses 3 * 8 / 4 quarters.
    lean_reference_step(&replica, 0);
    assert_int_equal(replica.broken, 0);
    assert_state(&replica, 7, -1, 0.25, 11.5);

    // Likewise, and mu stops at 0. b: -1 + 2 + 1 - 1 of noise.
    lean_reference_step(&replica, 2);
    assert_state(&replica, 7, 1, 0, 11.5);

    // Both read 1 and the gate just holds. b opposes a gate that does not lack, so it takes the low
    // level: 1 + 2 - 1. The solution of two steps ago melts w by 4 quarters.
    lean_reference_step(&replica, 0);
    assert_state(&replica, 7, 2, 0, 10.5);

    // The next melt stops at w0.
    lean_reference_step(&replica, 0);
    assert_state(&replica, 7, 3, 0, 10);

    lean_reference_free(&replica);
    lean_rig_free(rig);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_steps_are_those_of_the_equations)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
