#include "circuit/circuit.h"

#include "base/numeric.h"
#include "support/rig.h"
#include "support/testing.h"

#include <inttypes.h>
#include <stdio.h>

// `gates` is such as "2 1 >= 2; 1 1 = 1; ".
static void assert_lowers_to(DenseRow row, const char *gates) {
    Rig *rig = rig_from_rows(3, NULL, 1, &row);
    const Circuit *circuit = rig->circuit;
    char text[256] = "";
    FILE *stream = fmemopen(text, sizeof text, "w");
    REQUIRE(stream);
    for (int gate = 0; gate < circuit->gates; gate++) {
        for (int k = circuit->by_gate.start[gate]; k < circuit->by_gate.start[gate + 1]; k++)
            fprintf(stream, "%" PRId64 " ", circuit->by_gate.weight[k]);
        fprintf(stream, "%s %" PRId64 "; ",
                circuit->is_equality[gate] ? "=" : ">=", circuit->threshold[gate]);
    }
    fclose(stream);
    assert_string_equal(text, gates);
    rig_free(rig);
}

TEST(each_side_of_a_row_is_a_gate) {
    assert_lowers_to((DenseRow){3, {1, 2, 3}, PROGRAM_NO_UPPER}, "1 2 3 >= 3; ");
    assert_lowers_to((DenseRow){PROGRAM_NO_LOWER, {1, 2, 3}, 3}, "-1 -2 -3 >= -3; ");
    assert_lowers_to((DenseRow){3, {2, 2, 3}, 4}, "2 2 3 >= 3; -2 -2 -3 >= -4; ");
    assert_lowers_to((DenseRow){1, {1, -2, 3}, 1}, "1 -2 3 = 1; ");
}

TEST(a_side_that_cannot_break_is_no_gate) {
    assert_lowers_to((DenseRow){-2, {1, -2, 3}, 4}, "");
    assert_lowers_to((DenseRow){0, {0}, 0}, "");
    assert_lowers_to((DenseRow){0, {1, 1, 1}, 1}, "-1 -1 -1 >= -1; ");
    assert_lowers_to((DenseRow){3, {1, 1, 1}, 3}, "1 1 1 >= 3; ");
    assert_lowers_to((DenseRow){0, {1, 1, 1}, 0}, "-1 -1 -1 >= 0; ");
}

TEST(only_an_inequality_has_its_weights_cut) {
    assert_lowers_to((DenseRow){2, {5, 1, 1}, PROGRAM_NO_UPPER}, "2 1 1 >= 2; ");
    assert_lowers_to((DenseRow){PROGRAM_NO_LOWER, {1, 1, -100}, 0}, "-1 -1 2 >= 0; ");
    assert_lowers_to((DenseRow){PROGRAM_NO_LOWER, {9, 1, 1}, 9}, "-2 -1 -1 >= -2; ");
    assert_lowers_to((DenseRow){1, {5, 1, 1}, 1}, "5 1 1 = 1; ");
}

TEST(a_row_out_of_reach_is_refused) {
    Rig *rig = rig_from_rows(2, NULL, 1, &(DenseRow){1, {1, 1}, PROGRAM_NO_UPPER});
    Error error;
    rig->program.lower[0] = 3;
    assert_null(circuit_build(&rig->program, &error));
    ASSERT_CONTAINS(error.message, "row 1");
    rig_free(rig);
}

static bool row_holds(const Program *program, int row, const uint8_t *bits) {
    int64_t sum = 0;
    for (int k = program->row_start[row]; k < program->row_start[row + 1]; k++)
        sum += program->entry_weight[k] * bits[program->entry_column[k]];
    return program->lower[row] <= sum && sum <= program->upper[row];
}

static bool gates_hold(const Circuit *circuit, int row, const uint8_t *bits) {
    for (int gate = 0; gate < circuit->gates; gate++)
        if (circuit->gate_row[gate] == row &&
            gate_violation(circuit, gate, circuit_lack(circuit, gate, bits)))
            return false;
    return true;
}

TEST(every_row_keeps_its_solutions) {
    for (uint64_t seed = 0; seed < 200; seed++) {
        Rig *rig = rig_random(seed, 7, 4, (int64_t)1 << (seed % 8 * 7));
        for (int choice = 0; choice < 1 << 7; choice++) {
            uint8_t bits[7];
            for (int node = 0; node < COUNT_OF(bits); node++)
                bits[node] = choice >> node & 1;
            bool is_feasible = true;
            for (int row = 0; row < rig->program.rows; row++) {
                const bool holds = row_holds(&rig->program, row, bits);
                assert_int_equal(gates_hold(rig->circuit, row, bits), holds);
                is_feasible &= holds;
            }
            assert_int_equal(circuit_broken_gates(rig->circuit, bits) == 0, is_feasible);
        }
        rig_free(rig);
    }
}

TEST(both_crossbars_hold_the_same_terminals) {
    Rig *rig = rig_random(1, 12, 8, 9);
    const Circuit *circuit = rig->circuit;
    const Crossbar *by_gate = &circuit->by_gate, *by_node = &circuit->by_node;
    int64_t weight[16][12] = {0};
    for (int gate = 0; gate < circuit->gates; gate++)
        for (int k = by_gate->start[gate]; k < by_gate->start[gate + 1]; k++)
            weight[gate][by_gate->other[k]] = by_gate->weight[k];
    assert_int_equal(by_node->start[circuit->nodes], circuit->terminals);
    for (int node = 0; node < circuit->nodes; node++)
        for (int k = by_node->start[node]; k < by_node->start[node + 1]; k++) {
            assert_int_equal(weight[by_node->other[k]][node], by_node->weight[k]);
            weight[by_node->other[k]][node] = 0;
        }
    rig_free(rig);
}

TEST(costs_are_scaled_by_their_mean_magnitude) {
    Rig *rig = rig_from_rows(3, (const int64_t[]){6, 0, -2}, 0, NULL);
    assert_true(node_analog_cost(rig->circuit, 0) == 1.5);
    assert_int_equal(circuit_cost(rig->circuit, (const uint8_t[]){1, 1, 1}), 4);
    assert_int_equal(circuit_least_cost(rig->circuit), -2);
    assert_int_equal(circuit_most_cost(rig->circuit), 6);
    rig_free(rig);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_side_of_a_row_is_a_gate),
        cmocka_unit_test(a_side_that_cannot_break_is_no_gate),
        cmocka_unit_test(only_an_inequality_has_its_weights_cut),
        cmocka_unit_test(a_row_out_of_reach_is_refused),
        cmocka_unit_test(every_row_keeps_its_solutions),
        cmocka_unit_test(both_crossbars_hold_the_same_terminals),
        cmocka_unit_test(costs_are_scaled_by_their_mean_magnitude),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
