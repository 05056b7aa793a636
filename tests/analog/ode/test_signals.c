#include "analog/ode/signals.h"
#include "support/analog_rigs.h"
#include "support/testing.h"

TEST(a_state_survives_the_round_trip) {
    Rig *rig = rig_mixed_gates();
    Error error;
    State *from = state_new(rig->circuit, &error), *to = state_new(rig->circuit, &error);
    const Signals signals = signals_of(rig->circuit);
    double *values = calloc((size_t)signals.count, sizeof *values);
    REQUIRE(from && to && values);
    state_start(from, rig->design, 1);
    from->p[1] = -2, from->z[2] = 0.25, from->mu[0] = 3, from->w[1] = 1.5, from->bound = -7;

    signals_from_state(&signals, from, values);
    assert_true(values[signals.start[SIGNAL_MU]] == 3);
    signals_to_state(&signals, values, to);
    assert_memory_equal(to->x, from->x, (size_t)rig->circuit->nodes * sizeof(double));
    assert_true(to->p[1] == -2 && to->z[2] == 0.25 && to->mu[0] == 3 && to->w[1] == 1.5);
    assert_float_equal(to->g, from->g, 1e-6);
    assert_int_equal(to->bound, -7);
    free(values);
    state_free(from);
    state_free(to);
    rig_free(rig);
}

TEST(nets_are_named_by_kind_and_cell) {
    Rig *rig = rig_from_rows(2, NULL, 0, NULL);
    const Signals signals = signals_of(rig->circuit);
    const char *const names[] = {"x0", "x1", "p0", "p1", "z0", "z1", "log_g", "bound", "q0"};
    assert_int_equal(signals.states, 8);
    for (int index = 0; index <= signals.states; index++) {
        const NetName name = signal_net_name(&signals, index);
        assert_string_equal(name.text, names[index]);
    }
    rig_free(rig);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_state_survives_the_round_trip),
        cmocka_unit_test(nets_are_named_by_kind_and_cell),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
