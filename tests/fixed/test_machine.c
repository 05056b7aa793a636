#include "fixed/machine.h"

#include "engine/euler.h"
#include "support/digital_rigs.h"
#include "support/testing.h"

static Machine machine_of(const Datapath *datapath, uint64_t seed) {
    Error error;
    Machine machine;
    REQUIRE_OK(machine_init(&machine, datapath, seed, &error), error);
    return machine;
}

// Returns the best cost, having checked every step's ports against exact arithmetic.
static int64_t run_checked(const Rig *rig, uint64_t seed, int steps) {
    Datapath *datapath = datapath_of(rig);
    Machine machine = machine_of(datapath, seed);
    int64_t best = INT64_MAX;
    for (int step = 0; step < steps; step++) {
        machine_step(&machine);
        const int broken = circuit_broken_gates(rig->circuit, machine.bits);
        const int64_t cost = circuit_cost(rig->circuit, machine.bits);
        assert_int_equal(machine.broken, broken);
        assert_int_equal(machine.improved, broken == 0 && cost < best);
        best = machine.improved ? cost : best;
        assert_int_equal(machine.found, best != INT64_MAX);
    }
    if (machine.found) {
        assert_int_equal(machine.cost, best);
        assert_int_equal(circuit_cost(rig->circuit, machine.solution), best);
        assert_int_equal(circuit_broken_gates(rig->circuit, machine.solution), 0);
    }
    machine_free(&machine);
    datapath_free(datapath);
    return best;
}

TEST(feasibility_and_cost_are_exact_even_with_huge_weights) {
    Random random = {3};
    int found = 0;
    for (int round = 0; round < 60; round++) {
        Rig *rig = rig_random((uint64_t)round, 12, 5, (int64_t)1 << (round % 6 * 9 + 3));
        rig_shuffle_params(rig, &random);
        found += run_checked(rig, (uint64_t)round, 1000) != INT64_MAX;
        rig_free(rig);
    }
    assert_in_range(found, 20, 60);
}

TEST(reaches_the_optimum_of_small_and_degenerate_circuits) {
    Random random = {5};
    for (int index = 0; index < EDGE_RIGS + 8; index++) {
        Rig *rig = index < EDGE_RIGS ? edge_rig(index) : rig_random((uint64_t)index, 10, 4, 9);
        const int64_t optimum = brute_force_cost(rig->circuit);
        int64_t best = run_checked(rig, 0, 5000);
        for (int attempt = 1; attempt < 20 && best != optimum; attempt++) {
            rig_shuffle_params(rig, &random);
            best = run_checked(rig, (uint64_t)attempt, 5000);
        }
        assert_int_equal(best, optimum);
        rig_free(rig);
    }
}

// The costs at which a run ends in fixed point and in double precision, from one start.
static void race(const Rig *rig, uint64_t seed, int64_t *fixed, int64_t *exact) {
    Error error;
    Datapath *datapath = datapath_of(rig);
    Machine machine = machine_of(datapath, seed);
    State *state = state_new(rig->circuit, &error);
    Euler euler;
    REQUIRE_OK(state && euler_init(&euler, rig->design, &error), error);
    machine_state(&machine, state);
    *exact = INT64_MAX;
    for (int step = 0; step < 1000; step++) {
        machine_step(&machine);
        *exact = euler_step(&euler, state, 1) ? state->bound + 1 : *exact;
    }
    *fixed = machine.found ? machine.cost : INT64_MAX;
    euler_free(&euler);
    state_free(state);
    machine_free(&machine);
    datapath_free(datapath);
}

TEST(searches_as_well_as_double_precision) {
    Random random = {4};
    int wins = 0, losses = 0;
    for (uint64_t round = 0; round < 360; round++) {
        Rig *rig = knapsack_rig(round, 8);
        rig_shuffle_params(rig, &random);
        int64_t fixed = 0, exact = 0;
        race(rig, round, &fixed, &exact);
        wins += fixed < exact;
        losses += fixed > exact;
        rig_free(rig);
    }
    assert_in_range(wins + losses, 20, 360);
    assert_true(losses - wins < 3 * sqrt(wins + losses)); // three deviations of a fair coin
}

static Rig *slowest_rig(void) {
    Rig *rig = edge_rig(2);
    Params params = params_default();
    params.delta = 3e-5;
    params.zeta = 2e-4;
    params.xi = 1e-4;
    params.eta = 2e-5;
    params.dive = 0;
    params.up = 1;
    design_resize(rig->design, &params);
    return rig;
}

TEST(w_and_z_decay_at_their_slowest_rates) {
    Rig *rig = slowest_rig();
    Datapath *datapath = datapath_of(rig);
    const WordFormats *f = &datapath->formats;
    GateCell gate = {.w = word_of(1.1, f->w)};
    NodeCell node = {.z = word_of(0.1, f->z)};
    for (int step = 0; step < 10000; step++) {
        gate_cell_step(datapath, 0, &gate, (GateInputs){.leak = datapath->objective.delta});
        node_cell_step(datapath, 0, &node, (NodeInputs){0});
    }
    assert_true(fabs(word_value(gate.w, f->w) - (1 + 0.1 * exp(-0.3))) < 3e-4);
    assert_true(fabs(word_value(node.z, f->z) - 0.1 * exp(-2)) < 3e-4);
    datapath_free(datapath);
    rig_free(rig);
}

TEST(g_crosses_its_whole_range_at_the_slowest_rate) {
    Rig *rig = slowest_rig();
    Datapath *datapath = datapath_of(rig);
    const ObjectiveConstants *own = &datapath->objective;
    for (int rising = 0; rising < 2; rising++) {
        ObjectiveCell cell = {.g_float = rising ? own->g_least : own->g_most};
        int steps = 0;
        for (; cell.g_float != (rising ? own->g_most : own->g_least) && steps < 2000000; steps++)
            objective_cell_step(datapath, &cell, (ObjectiveInputs){.feasible = rising});
        assert_true(fabs(steps * 2e-5 / log(G_MOST / G_LEAST) - 1) < 0.002);
    }
    datapath_free(datapath);
    rig_free(rig);
}

TEST(restarts_follow_lubys_sequence_and_wait_for_improvements) {
    static const int LUBY[] = {1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8, 1};
    Restart restart = RESTART_FIRST;
    for (int k = 0; k < COUNT_OF(LUBY); k++) {
        for (int step = 0; step < 100; step++)
            assert_false(restart_step(&restart, step % 4 == 3, 2));
        for (int step = 1; step <= 4 * LUBY[k]; step++)
            assert_int_equal(restart_step(&restart, false, 2), step == 4 * LUBY[k]);
    }
}

TEST(starts_are_uniform_and_differ_by_seed) {
    Rig *rig = rig_random(5, 400, 100, 3);
    Datapath *datapath = datapath_of(rig);
    const double span = rig->design->start_span * (double)word_one(datapath->formats.x);
    int64_t previous = -1;
    for (uint64_t seed = 0; seed < 4; seed++) {
        Machine machine = machine_of(datapath, seed);
        int64_t sum = 0;
        for (int node = 0; node < 400; node++) {
            assert_in_range(machine.node[node].x, 0, (int64_t)span + 1);
            sum += machine.node[node].x;
        }
        assert_true(fabs((double)sum / 400 / span - 0.5) < 0.05);
        assert_int_not_equal(sum, previous);
        previous = sum;
        machine_free(&machine);
    }
    datapath_free(datapath);
    rig_free(rig);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(feasibility_and_cost_are_exact_even_with_huge_weights),
        cmocka_unit_test(reaches_the_optimum_of_small_and_degenerate_circuits),
        cmocka_unit_test(searches_as_well_as_double_precision),
        cmocka_unit_test(w_and_z_decay_at_their_slowest_rates),
        cmocka_unit_test(g_crosses_its_whole_range_at_the_slowest_rate),
        cmocka_unit_test(restarts_follow_lubys_sequence_and_wait_for_improvements),
        cmocka_unit_test(starts_are_uniform_and_differ_by_seed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
