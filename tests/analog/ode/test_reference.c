#include "analog/ode/reference.h"
#include "circuit/euler.h"
#include "support/analog_rigs.h"
#include "support/testing.h"

#define SPAN 12.0

static State *start_of(const Rig *rig) {
    Error error;
    State *state = state_new(rig->circuit, &error);
    REQUIRE_OK(state, error);
    state_start(state, rig->design, 1);
    return state;
}

static void integrate(const Rig *rig, Softness softness, double tolerance, double until,
                      State *state) {
    Error error;
    Reference reference;
    REQUIRE_OK(reference_init(&reference, rig->design, softness, tolerance, &error), error);
    reference_start(&reference, state);
    REQUIRE_OK(reference_advance(&reference, until, &error), error);
    assert_true(reference.time == until);
    signals_to_state(&reference.ode.signals, reference.values, state);
    reference_free(&reference);
}

static State *reference_end(const Rig *rig, Softness softness, double tolerance) {
    State *state = start_of(rig);
    integrate(rig, softness, tolerance, SPAN, state);
    return state;
}

static State *euler_end(const Rig *rig, int steps) {
    Error error;
    Euler euler;
    State *state = start_of(rig);
    REQUIRE_OK(euler_init(&euler, rig->design, &error), error);
    for (int step = 0; step < steps; step++)
        euler_step(&euler, state, SPAN / steps);
    euler_free(&euler);
    return state;
}

// The largest difference in any state. Frees both.
static double distance(const Rig *rig, State *a, State *b) {
    double largest = fmax(fabs(log(a->g / b->g)), fabs((double)(a->bound - b->bound)));
    for (int j = 0; j < rig->circuit->nodes; j++)
        largest = fmax(fmax(largest, fabs(a->x[j] - b->x[j])),
                       fmax(fabs(a->p[j] - b->p[j]), fabs(a->z[j] - b->z[j])));
    for (int i = 0; i < rig->circuit->gates; i++)
        largest = fmax(largest, fmax(fabs(a->mu[i] - b->mu[i]), fabs(a->w[i] - b->w[i])));
    state_free(a);
    state_free(b);
    return largest;
}

// Its cost saturates a lone node's force, so p' = -1 - friction p.
TEST(a_falling_node_follows_the_closed_form) {
    Rig *rig = rig_from_rows(1, (const int64_t[]){1}, 0, NULL);
    State *state = start_of(rig);
    state->x[0] = 1;
    integrate(rig, ANALOG_SOFTNESS, 1e-10, 1, state);
    const double friction = rig->design->params.friction;
    const double speed = (1 - exp(-friction)) / friction;
    assert_true(fabs(state->p[0] + speed) < 1e-8);
    assert_true(fabs(state->x[0] - (1 - (1 - speed) / friction)) < 1e-8);

    integrate(rig, ANALOG_SOFTNESS, 1e-10, SPAN, state);
    assert_true(fabs(state->x[0]) < 1e-8);
    assert_int_equal(state->bound, -1);
    state_free(state);
    rig_free(rig);
}

TEST(the_error_follows_the_tolerance) {
    Rig *rig = rig_mixed_gates();
    const double tolerances[] = {1e-4, 1e-6, 1e-8};
    for (int at = 0; at < COUNT_OF(tolerances); at++)
        assert_true(distance(rig, reference_end(rig, ANALOG_SOFTNESS, tolerances[at]),
                             reference_end(rig, ANALOG_SOFTNESS, 1e-12)) < 300 * tolerances[at]);
    rig_free(rig);
}

TEST(euler_steps_converge_on_it_as_the_circuit_becomes_ideal) {
    Rig *rig = rig_mixed_gates();
    double previous = INFINITY;
    for (int sharpness = 10; sharpness <= 10000; sharpness *= 10) {
        const Softness softness = {.slope = sharpness, .rail_rate = sharpness};
        const double gap =
            distance(rig, reference_end(rig, softness, 1e-9), euler_end(rig, 20 * sharpness));
        assert_true(gap < previous / 4);
        previous = gap;
    }
    assert_true(previous < 1e-3);
    rig_free(rig);
}

TEST(a_state_that_is_not_a_number_is_an_error) {
    Rig *rig = rig_mixed_gates();
    State *state = start_of(rig);
    state->p[0] = NAN;
    Error error;
    Reference reference;
    REQUIRE_OK(reference_init(&reference, rig->design, ANALOG_SOFTNESS, 1e-6, &error), error);
    reference_start(&reference, state);
    assert_false(reference_advance(&reference, 1, &error));
    assert_int_equal(error.kind, ERROR_CHECK);
    reference_free(&reference);
    state_free(state);
    rig_free(rig);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_falling_node_follows_the_closed_form),
        cmocka_unit_test(the_error_follows_the_tolerance),
        cmocka_unit_test(euler_steps_converge_on_it_as_the_circuit_becomes_ideal),
        cmocka_unit_test(a_state_that_is_not_a_number_is_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
