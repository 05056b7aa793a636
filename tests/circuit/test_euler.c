#include "circuit/euler.h"

#include "support/rig.h"
#include "support/testing.h"

// With these, r = k = 1, d = 1/2 and h = 2 in every gate.
static const Params PARAMS = {.gain = 1,
                              .friction = 0.5,
                              .width = 1,
                              .beta = 0.5,
                              .alpha = 0.1,
                              .delta = 0.01,
                              .xi = 0.02,
                              .zeta = 0.1,
                              .g0 = 2,
                              .eta = 0.01,
                              .up = 5,
                              .dive = 2,
                              .clip = 4,
                              .nu = 0.2,
                              .cling = 2,
                              .fade = 0.25};

typedef struct Bench {
    Rig *rig;
    State *state;
    Euler euler;
} Bench;

// x0 + x1 / 2 >= 1 and x0 - x1 = 0, with f = 3/2, 1/2 and C = 2, 3/2.
static Bench bench_at(double x0, double x1) {
    const DenseRow rows[] = {{2, {2, 1}, PROGRAM_NO_UPPER}, {0, {1, -1}, 0}};
    Error error;
    Bench bench = {.rig = rig_from_rows(2, (const int64_t[]){3, 1}, 2, rows)};
    design_resize(bench.rig->design, &PARAMS);
    bench.state = state_new(bench.rig->circuit, &error);
    REQUIRE_OK(bench.state && euler_init(&bench.euler, bench.rig->design, &error), error);
    state_start(bench.state, bench.rig->design, 1);
    bench.state->x[0] = x0, bench.state->x[1] = x1;
    return bench;
}

static void bench_free(Bench *bench) {
    euler_free(&bench->euler);
    state_free(bench->state);
    rig_free(bench->rig);
}

// q = 0, 1, so v = 1, -1; s = 0.3, 0.2; rho = 0.05.
TEST(one_step_follows_the_equations) {
    Bench bench = bench_at(0.4, 0.6);
    State *state = bench.state;
    const GateOutput *outputs = bench.euler.outputs;
    state->mu[0] = 0.2, state->mu[1] = -0.4, state->w[0] = 2;
    state->p[0] = 0.2, state->z[0] = 0.5, state->g = 0.5;
    state->bound = 0;
    assert_false(euler_step(&bench.euler, state, 1));
    assert_int_equal(bench.euler.broken, 2);

    ASSERT_NEAR(state->mu[0], 0.4);      // 0.2 + 0.5 (0.3 + 0.2) - 0.25 * 0.2
    ASSERT_NEAR(state->mu[1], -0.2);     // -0.4 + 0.5 * 0.2 + 0.25 * 0.4
    ASSERT_NEAR(state->w[0], 1.99);      // 2 + 0.1 - 0.01 - 0.05 * 2
    ASSERT_NEAR(state->w[1], 1.05);      // 1 + 0.1 - 0.05
    ASSERT_NEAR(outputs[0].pull, 1.393); // 1.99 (1.2 + 0.2) / 2
    ASSERT_NEAR(outputs[0].hold, 3.98);  // 1.99 (1.2 - 0.2) 2
    ASSERT_NEAR(outputs[1].pull, 0);     // 1.05 (0.5 - 0.5) / 2
    ASSERT_NEAR(outputs[1].hold, 2.1);   // 1.05 (0.5 + 0.5) 2
    ASSERT_NEAR(state->g, 0.48);         // 0.5 (1 + 0.01 (-1 + 2) - 0.05)

    // I = 1.393 - 0.1 (3.98 + 2.1) - 1.5 g = 0.065, and 0.6965 + 0.1 (0.995 + 2.1) - 0.5 g =
    // 0.766
    ASSERT_NEAR(state->z[0], 0.466);      // 0.5 + 0.04 * 0.4 - 0.1 * 0.5
    ASSERT_NEAR(state->z[1], 0.016);      // 0.04 * 0.4
    ASSERT_NEAR(state->p[0], 0.0859);     // 0.2 + 0.065 / 2 - 0.1 * 0.466 - 0.5 * 0.2
    ASSERT_NEAR(state->p[1], 1.5368 / 3); // 0.766 / 1.5 + 0.1 * 0.016
    ASSERT_NEAR(state->x[0], 0.4859);
    ASSERT_NEAR(state->x[1], 1);
    bench_free(&bench);
}

TEST(a_solution_is_latched_once) {
    Bench bench = bench_at(1, 1);
    State *state = bench.state;
    assert_true(euler_step(&bench.euler, state, 1));
    assert_int_equal(state->bound, 3);
    ASSERT_NEAR(state->g, 2.1);   // 2 (1 + 0.01 * 5)
    ASSERT_NEAR(state->mu[0], 0); // s = -0.5, but an inequality's mu stops at 0
    ASSERT_NEAR(bench.euler.outputs[0].hold, 0);
    ASSERT_NEAR(state->p[0], -1); // (0.5 * 2 - 1.5 g) / 2, clamped

    state->x[0] = state->x[1] = 1;
    assert_false(euler_step(&bench.euler, state, 0.5));
    assert_int_equal(state->bound, 3);
    ASSERT_NEAR(state->g, 2.1735); // 2.1 (1 + 0.5 * 0.01 (5 + 2))
    bench_free(&bench);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_step_follows_the_equations),
        cmocka_unit_test(a_solution_is_latched_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
