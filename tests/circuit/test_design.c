#include "circuit/design.h"

#include "base/numeric.h"
#include "support/rig.h"
#include "support/testing.h"

#include <math.h>

// f is 2, 2, 1/2, 1/2, 1/2, 1/2, 0. The last node has no terminal.
static Rig *shaped_rig(void) {
    const DenseRow rows[] = {{1, {1, 1}, PROGRAM_NO_UPPER},
                             {4, {0, 0, 4, 2, 1, 1}, PROGRAM_NO_UPPER},
                             {1, {0, 0, 1, 1, 1, 1}, PROGRAM_NO_UPPER},
                             {PROGRAM_NO_LOWER, {0, 0, 1, 1, 1, 1}, 2}};
    return rig_from_rows(7, (const int64_t[]){4, -4, 1, 1, 1, 1, 0}, COUNT_OF(rows), rows);
}

static void assert_shape(Shape shape, double length, double smallest, double price) {
    ASSERT_NEAR(shape.length, length);
    ASSERT_NEAR(shape.smallest, smallest);
    ASSERT_NEAR(shape.price, price);
}

TEST(like_gates_share_a_shape) {
    Rig *rig = shaped_rig();
    const Circuit *circuit = rig->circuit;
    assert_int_equal(circuit->shapes, 3);
    assert_int_equal(circuit->gate_shape[2], circuit->gate_shape[3]);
    assert_shape(circuit->shape[circuit->gate_shape[0]], 1, 0, 1);
    assert_shape(circuit->shape[circuit->gate_shape[1]], 1, -2, 0);
    assert_shape(circuit->shape[circuit->gate_shape[2]], 2, 0, -1);
    assert_shape(circuit->mean_shape, 1.5, -0.5, -0.25);
    rig_free(rig);
}

TEST(rounding_never_makes_a_gate_look_even) {
    Rig *rig = rig_from_rows(3, NULL, 1, &(DenseRow){1999, {1000, 1000, 999}, PROGRAM_NO_UPPER});
    assert_shape(rig->circuit->shape[0], 1.625, -0.25, -6);
    rig_free(rig);
}

static void assert_sizing(GateSizing gate, GateSizing expected) {
    ASSERT_NEAR(gate.conductance, expected.conductance);
    ASSERT_NEAR(gate.knee, expected.knee);
    ASSERT_NEAR(gate.hold, expected.hold);
    ASSERT_NEAR(gate.nu, expected.nu);
}

TEST(gates_are_sized_by_shape) {
    Rig *rig = shaped_rig();
    design_resize(
        rig->design,
        &(Params){.weigh = 0.8, .balance = 0.4, .theta = 0.5, .width = 2, .cling = 3, .nu = 0.7});
    assert_sizing(rig->design->gate[0], (GateSizing){exp2(1 + 0.2), 1, 3, 0});
    assert_sizing(rig->design->gate[1], (GateSizing){exp2(0.2 + 0.2), 0.5, 6, 0.7});
    assert_sizing(rig->design->gate[3], (GateSizing){exp2(-0.6 - 0.2), 1, 3, 0});
    rig_free(rig);
}

TEST(equalities_and_long_gates_are_sized_apart) {
    const DenseRow rows[] = {{1, {1, 1}, PROGRAM_NO_UPPER}, {1, {1, 1, 1, 1, 1, 1, 1, 1}, 1}};
    Rig *rig = rig_from_rows(8, NULL, COUNT_OF(rows), rows);
    design_resize(rig->design,
                  &(Params){.width = 2, .cling = 1, .equal = -2, .grip = 1, .taper = 0.5});
    assert_sizing(rig->design->gate[0], (GateSizing){2, 1, exp2(0.5), 0});
    assert_sizing(rig->design->gate[1], (GateSizing){0.5, 1, exp2(1 - 0.5), 0});
    rig_free(rig);
}

TEST(a_knee_narrows_at_most_64_fold) {
    Rig *rig = rig_from_rows(2, NULL, 1, &(DenseRow){1, {1 << 20, 1}, 1});
    design_resize(rig->design, &(Params){.theta = 1, .width = 2, .cling = 1});
    assert_sizing(rig->design->gate[0], (GateSizing){1, 1.0 / 64, 64, 0});
    rig_free(rig);
}

TEST(nodes_are_sized_by_their_load_and_scattered_by_spread) {
    static const double CAPACITANCE[] = {1, 1, 3, 2.5, 2.25, 2.25, 1.0 / 64};
    const double drive = 2 * sqrt(4.0 / 7);
    Rig *rig = shaped_rig();
    design_resize(rig->design, &(Params){.gain = 2});
    ASSERT_NEAR(rig->design->drive, drive);
    ASSERT_NEAR(rig->design->start_span, 4.0 / 7);
    for (int node = 0; node < COUNT_OF(CAPACITANCE); node++)
        ASSERT_NEAR(rig->design->elastance[node], drive / CAPACITANCE[node]);

    design_resize(rig->design, &(Params){.gain = 2, .spread = 3});
    double least = INFINITY, most = -INFINITY;
    for (int node = 0; node < COUNT_OF(CAPACITANCE); node++) {
        const double octaves = log2(rig->design->elastance[node] * CAPACITANCE[node] / drive);
        least = fmin(least, octaves);
        most = fmax(most, octaves);
    }
    assert_true(-1.5 <= least && least < -0.5 && 0.5 < most && most <= 1.5);
    rig_free(rig);
}

// Stored parameter files have no pattern, and must keep their circuit.
TEST(the_pattern_reorders_the_nodes_and_0_is_that_of_old_files) {
    Rig *rig = rig_from_rows(2, NULL, 1, &(DenseRow){1, {1, 1}, PROGRAM_NO_UPPER});
    const double *elastance = rig->design->elastance;
    design_resize(rig->design, &(Params){.gain = 1, .spread = 1});
    // The first two numbers of SplitMix64 from seed 0.
    ASSERT_NEAR(log2(elastance[0] / elastance[1]),
                0x1p-64 * (double)(0xe220a8397b1dcdafU - 0x6e789e6aa1b965f4U));
    int first_is_quicker = 0;
    for (int pattern = 0; pattern < PATTERNS; pattern++) {
        design_resize(rig->design, &(Params){.gain = 1, .spread = 1, .pattern = pattern});
        first_is_quicker += elastance[0] > elastance[1];
    }
    assert_in_range(first_is_quicker, 450, 550);
    rig_free(rig);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(like_gates_share_a_shape),
        cmocka_unit_test(rounding_never_makes_a_gate_look_even),
        cmocka_unit_test(gates_are_sized_by_shape),
        cmocka_unit_test(equalities_and_long_gates_are_sized_apart),
        cmocka_unit_test(a_knee_narrows_at_most_64_fold),
        cmocka_unit_test(nodes_are_sized_by_their_load_and_scattered_by_spread),
        cmocka_unit_test(the_pattern_reorders_the_nodes_and_0_is_that_of_old_files),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
