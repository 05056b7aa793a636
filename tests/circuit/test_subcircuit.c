#include "circuit/euler.h"
#include "circuit/stuck.h"
#include "circuit/subcircuit.h"
#include "support/rig.h"
#include "support/testing.h"

#define NODES 12

typedef struct Cut {
    Rig *rig;
    uint8_t bits[NODES];
    bool is_free[NODES];
    Subcircuit sub;
} Cut;

static void spell(uint8_t *bits, int count, int number) {
    for (int node = 0; node < count; node++)
        bits[node] = number >> node & 1;
}

// A random circuit, held at one of its solutions but for about half of its nodes.
static void cut_open(Cut *cut, uint64_t seed) {
    Random random = {seed};
    Error error;
    cut->rig = rig_random(seed, NODES, 5, seed % 2 ? 1 : 9);
    int number = random_below(&random, 1 << NODES);
    do
        spell(cut->bits, NODES, number++);
    while (circuit_broken_gates(cut->rig->circuit, cut->bits));
    for (int node = 0; node < NODES; node++)
        cut->is_free[node] = random_below(&random, 2);
    REQUIRE_OK(subcircuit_init(&cut->sub, cut->rig->circuit, cut->is_free, cut->bits, &error),
               error);
}

static void cut_close(Cut *cut) {
    subcircuit_free(&cut->sub);
    rig_free(cut->rig);
}

TEST(a_subcircuit_judges_every_assignment_as_the_whole_does) {
    int dropped_gates = 0;
    for (uint64_t seed = 0; seed < 100; seed++) {
        Cut cut;
        cut_open(&cut, seed);
        const Circuit *whole = cut.rig->circuit, *sub = &cut.sub.circuit;
        dropped_gates += whole->gates - sub->gates;
        for (int number = 0; number < 1 << sub->nodes; number++) {
            uint8_t bits[NODES] = {0};
            spell(bits, sub->nodes, number);
            for (int node = 0; node < sub->nodes; node++) {
                assert_true(cut.is_free[sub->whole_node[node]]);
                cut.bits[sub->whole_node[node]] = bits[node];
            }
            assert_int_equal(circuit_broken_gates(sub, bits),
                             circuit_broken_gates(whole, cut.bits));
            assert_int_equal(circuit_cost(sub, bits) + cut.sub.held_cost,
                             circuit_cost(whole, cut.bits));
        }
        cut_close(&cut);
    }
    assert_true(dropped_gates > 0);
}

TEST(no_solution_of_a_subcircuit_moves_a_stuck_node) {
    int stuck = 0;
    for (uint64_t seed = 0; seed < 200; seed++) {
        Cut cut;
        cut_open(&cut, seed);
        const Circuit *sub = &cut.sub.circuit;
        assert_true(hold_stuck_nodes(cut.rig->circuit, cut.bits, cut.is_free) >= 0);
        for (int number = 0; number < 1 << sub->nodes; number++) {
            uint8_t bits[NODES] = {0};
            spell(bits, sub->nodes, number);
            for (int node = 0; !circuit_broken_gates(sub, bits) && node < sub->nodes; node++) {
                const int origin = sub->whole_node[node];
                stuck += !cut.is_free[origin];
                assert_true(cut.is_free[origin] || bits[node] == cut.bits[origin]);
            }
        }
        cut_close(&cut);
    }
    assert_true(stuck > 0);
}

// x0 <= x1 <= x2 <= x3 and x4 <= x0 + x5, all low, with x3 held.
TEST(a_chain_of_implications_is_stuck_along_its_length) {
    const DenseRow rows[] = {{0, {-1, 1}, PROGRAM_NO_UPPER},
                             {0, {0, -1, 1}, PROGRAM_NO_UPPER},
                             {0, {0, 0, -1, 1}, PROGRAM_NO_UPPER},
                             {0, {1, 0, 0, 0, -1, 1}, PROGRAM_NO_UPPER}};
    Rig *rig = rig_from_rows(6, NULL, 4, rows);
    const uint8_t bits[6] = {0};
    const bool expected[] = {false, false, false, false, true, true};
    bool is_free[] = {true, true, true, false, true, true};
    assert_true(hold_stuck_nodes(rig->circuit, bits, is_free) > 0);
    assert_memory_equal(is_free, expected, sizeof expected);
    rig_free(rig);
}

static void take_steps(const Design *design, State *state) {
    Euler euler;
    Error error;
    REQUIRE_OK(euler_init(&euler, design, &error), error);
    for (int step = 0; step < 200; step++)
        euler_step(&euler, state, 1);
    euler_free(&euler);
}

// With every node free, no gate is dropped, so nothing may set the two apart.
TEST(a_subcircuit_with_all_nodes_takes_the_steps_of_the_whole) {
    Rig *rig = rig_random(3, NODES, 5, 9);
    bool is_free[NODES];
    const uint8_t bits[NODES] = {0};
    Subcircuit sub;
    Error error;
    memset(is_free, true, sizeof is_free);
    REQUIRE_OK(subcircuit_init(&sub, rig->circuit, is_free, bits, &error), error);
    Design *design = design_new(&sub.circuit, &rig->design->params, &error);
    State *whole = state_new(rig->circuit, &error), *state = state_new(&sub.circuit, &error),
          *lifted = state_new(rig->circuit, &error);
    REQUIRE_OK(design && whole && state && lifted, error);
    state_start(whole, rig->design, 1);
    subcircuit_take_state(&sub, state, whole);
    take_steps(rig->design, whole);
    take_steps(design, state);
    subcircuit_give_state(&sub, state, lifted);
    assert_memory_equal(lifted->x, whole->x, NODES * sizeof *whole->x);
    assert_memory_equal(lifted->mu, whole->mu, (size_t)rig->circuit->gates * sizeof *whole->mu);
    assert_true(lifted->g == whole->g && lifted->bound == whole->bound);
    state_free(whole);
    state_free(state);
    state_free(lifted);
    design_free(design);
    subcircuit_free(&sub);
    rig_free(rig);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_subcircuit_judges_every_assignment_as_the_whole_does),
        cmocka_unit_test(no_solution_of_a_subcircuit_moves_a_stuck_node),
        cmocka_unit_test(a_chain_of_implications_is_stuck_along_its_length),
        cmocka_unit_test(a_subcircuit_with_all_nodes_takes_the_steps_of_the_whole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
