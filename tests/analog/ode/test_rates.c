#include "analog/ode/rates.h"
#include "support/rig.h"
#include "support/testing.h"

// The rate of one kind's first state, in a circuit for 1000 x0 + 999 x1 >= 1000 at costs 3 and 1.
static double rate_at(SignalKind kind, double x0, double x1, int64_t bound) {
    Rig *rig = rig_from_rows(2, (const int64_t[]){3, 1}, 1,
                             &(DenseRow){1000, {1000, 999}, PROGRAM_NO_UPPER});
    Error error;
    State *state = state_new(rig->circuit, &error);
    const Ode ode = ode_new(rig->design, ANALOG_SOFTNESS, &rig->pool);
    double *values = POOL_NEW(&rig->pool, double, ode.signals.count);
    double *rates = POOL_NEW(&rig->pool, double, ode.signals.states);
    REQUIRE(state && !rig->pool.failed);
    state_start(state, rig->design, 1);
    state->x[0] = x0, state->x[1] = x1, state->bound = bound;
    signals_from_state(&ode.signals, state, values);
    ode_evaluate(&ode, values, rates);
    const double rate = rates[ode.signals.start[kind]];
    state_free(state);
    rig_free(rig);
    return rate;
}

TEST(the_bound_falls_to_just_under_a_solution) {
    assert_true(rate_at(SIGNAL_BOUND, 1, 0, 3) < 0);
    assert_true(rate_at(SIGNAL_BOUND, 1, 0, 2) == 0);
    assert_true(rate_at(SIGNAL_BOUND, 1, 0, 0) == 0);
}

TEST(a_gate_that_lacks_one_unit_is_fully_broken) {
    assert_float_equal(rate_at(SIGNAL_W, 0, 1, 4), params_default().alpha, 1e-9);
    assert_float_equal(rate_at(SIGNAL_BOUND, 0, 1, 4), 0, 1e-9);
}

TEST(undecided_comparators_do_not_move_the_bound) {
    assert_true(rate_at(SIGNAL_W, 0.48, 1, 4) == 0); // the gate is met, at a cost below 3
    assert_true(rate_at(SIGNAL_BOUND, 0.48, 1, 4) == 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_bound_falls_to_just_under_a_solution),
        cmocka_unit_test(a_gate_that_lacks_one_unit_is_fully_broken),
        cmocka_unit_test(undecided_comparators_do_not_move_the_bound),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
