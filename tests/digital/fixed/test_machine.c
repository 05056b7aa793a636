#include "digital/fixed/machine.h"

#include "digital/fixed/cooling.h"

#include "circuit/euler.h"
#include "circuit/restart.h"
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
        const bool is_start = machine.replica[machine.next].judge.is_starting;
        machine_step(&machine);
        if (is_start) {
            assert_false(machine.improved);
            continue;
        }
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
        found += run_checked(rig, (uint64_t)round, 3000) != INT64_MAX;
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
    Datapath *datapath = datapath_on(rig, stream_of(1, MULTIPLIERS_ALL));
    Machine machine = machine_of(datapath, seed);
    machine_step(&machine);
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
    const CellContext context = {datapath, datapath->set[0], (int64_t[SATURATIONS]){0}};
    GateCell gate = {.w = word_of(9, f->w)};
    NodeCell node = {.z = word_of(8, f->z)};
    for (int step = 0; step < 10000; step++) {
        gate_cell_step(&context, 0, &gate, (GateInputs){.leak = datapath->set[0][SET_DELTA]});
        node_cell_step(&context, 0, &node, (NodeInputs){0});
    }
    const Params *built = &datapath->built->params;
    assert_true(fabs(word_value(gate.w, f->w) - (1 + 8 * exp(-1e4 * built->delta))) < 0.005);
    assert_true(fabs(word_value(node.z, f->z) - 8 * exp(-1e4 * built->zeta)) < 0.005);
    datapath_free(datapath);
    rig_free(rig);
}

TEST(g_crosses_its_whole_range_at_the_slowest_rate) {
    Rig *rig = slowest_rig();
    Datapath *datapath = datapath_of(rig);
    const CellContext context = {datapath, datapath->set[0], (int64_t[SATURATIONS]){0}};
    const WordFormat format = datapath->formats.log_g;
    for (int rising = 0; rising < 2; rising++) {
        ObjectiveCell cell = {.log_g = word_of(log2(rising ? G_LEAST : G_MOST), format)};
        int steps = 0;
        for (int64_t before = 0; cell.log_g != before || steps < 2; steps++) {
            before = cell.log_g;
            objective_cell_step(&context, &cell, 0, datapath->set[0][SET_RATE + 2 * rising]);
        }
        assert_true(fabs(exp2(word_value(cell.log_g, format)) / (rising ? G_MOST : G_LEAST) - 1) <
                    1e-4);
        // The slowest rate is 7.6 last bits, and is built as 8.
        assert_true(fabs(steps * 2e-5 / log(G_MOST / G_LEAST) - 7.564 / 8) < 0.002);
    }
    datapath_free(datapath);
    rig_free(rig);
}

TEST(restarts_follow_lubys_sequence_and_wait_for_improvements) {
    static const int LUBY[] = {1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8, 1};
    const Settings settings = {.patience = 4};
    Restart restart = RESTART_FIRST;
    Judge judge = judge_first(0, false);
    for (int k = 0; k < COUNT_OF(LUBY); k++) {
        for (int step = 0; step < 100; step++) {
            assert_false(restart_step(&restart, step % 4 == 3, 2));
            judge_step(&judge, step % 4 == 3, -step, &settings);
            assert_false(judge.is_starting);
        }
        assert_int_equal(judge.set, k % PARAMETER_SETS);
        for (int step = 1; step <= 4 * LUBY[k]; step++) {
            assert_int_equal(restart_step(&restart, false, 2), step == 4 * LUBY[k]);
            judge_step(&judge, false, 0, &settings);
            assert_int_equal(judge.is_starting, step == 4 * LUBY[k]);
            assert_int_equal(judge.has_bound, !judge.is_starting);
        }
    }
}

TEST(a_cooling_passes_through_its_stages_after_each_start_whatever_is_found) {
    Rig *rig = knapsack_rig(3, 4);
    const int stages = 5, steps = 7, patience = 3;
    Hardware hardware = wide_of(2);
    hardware.restarts = (Restarts){.patience = patience, .cooling = brisk_cooling(stages, steps)};
    Datapath *datapath = datapath_on(rig, hardware);
    Machine machine = machine_of(datapath, 1);
    const Judge *judge = &machine.replica[0].judge;
    for (int start = 0; start < 3; start++) {
        int step = 0;
        do {
            assert_int_equal(judge->stage, step < stages * steps ? step / steps : stages - 1);
            step++;
            machine_step(&machine);
        } while (!judge->is_starting);
        assert_true(step >= (stages - 1) * steps + patience);
    }
    assert_true(machine.found);

    // The knee goes from the design's to the last one, by equal factors.
    const double ratio = hardware.restarts.cooling.last.width / rig->design->params.width;
    for (int stage = 0; stage < stages; stage++) {
        const double width = stage_params(datapath, stage, 0).width;
        assert_true(fabs(width / rig->design->params.width / pow(ratio, stage / 4.0) - 1) < 0.01);
        const Params params = stage_params(datapath, stage, 0);
        Design *design = design_new(rig->circuit, &params, &(Error){0});
        REQUIRE(design);
        for (int gate = 0; gate < rig->circuit->gates; gate++) {
            const GateSizing built = stage_sizing(datapath, stage, gate),
                             *wanted = &design->gate[gate];
            assert_true(fabs(built.knee - wanted->knee) < 0.002);
            assert_true(fabs(built.hold * built.knee / (wanted->hold * wanted->knee) - 1) < 0.08);
        }
        design_free(design);
    }
    machine_free(&machine);
    datapath_free(datapath);
    rig_free(rig);
}

TEST(a_wide_stream_waits_steadily_and_melts_its_best_solution_as_often_as_asked) {
    Rig *rig = knapsack_rig(3, 4);
    const int patience = 50;
    for (int melts = 0; melts <= MOST_MELTS; melts++) {
        Hardware hardware = wide_of(2);
        hardware.restarts = (Restarts){.patience = patience, .melts = melts};
        Datapath *datapath = datapath_on(rig, hardware);
        Machine machine = machine_of(datapath, 1);
        while (!machine.found)
            machine_step(&machine);
        int melted = 0;
        for (int start = 0; start < 2 * PARAMETER_SETS; start++) {
            const Judge *judge = &machine.replica[0].judge;
            int idle = judge->ticks;
            while (!judge->is_starting) {
                const Judge before = *judge;
                machine_step(&machine);
                const bool lowered =
                    judge->bound != before.bound || (judge->has_bound && !before.has_bound);
                idle = lowered ? 0 : idle + 1;
            }
            assert_int_equal(idle, patience);
            machine_step(&machine);
            int at_best = 0;
            for (int node = 0; node < RIG_COLUMNS; node++)
                at_best += machine.last->node[node].x ==
                           machine.solution[node] * word_one(datapath->formats.x);
            melted += at_best == RIG_COLUMNS;
        }
        assert_int_equal(melted, 2 * melts);
        machine_free(&machine);
        datapath_free(datapath);
    }
    rig_free(rig);
}

TEST(starts_are_uniform_and_differ_by_seed) {
    Rig *rig = rig_random(5, 400, 100, 3);
    Datapath *datapath = datapath_of(rig);
    const double span = datapath->built->start_span * (double)word_one(datapath->formats.x);
    int64_t previous = -1;
    for (uint64_t seed = 0; seed < 4; seed++) {
        Machine machine = machine_of(datapath, seed);
        machine_step(&machine);
        int64_t sum = 0;
        for (int node = 0; node < 400; node++) {
            assert_in_range(machine.last->node[node].x, 0, (int64_t)span + 1);
            sum += machine.last->node[node].x;
        }
        assert_true(fabs((double)sum / 400 / span - 0.5) < 0.05);
        assert_int_not_equal(sum, previous);
        previous = sum;
        machine_free(&machine);
    }
    datapath_free(datapath);
    rig_free(rig);
}

TEST(a_stream_steps_alike_whatever_its_lanes_and_capacity) {
    Rig *rig = rig_random(6, 40, 20, 5000);
    Hardware roomy = stream_of(8, MULTIPLIERS_ALL);
    roomy.capacity = (Capacity){1024, 1024, 64, 4096, 20, 24, 9};
    Datapath *small = datapath_on(rig, stream_of(1, MULTIPLIERS_NONE)),
             *large = datapath_on(rig, roomy);
    Machine first = machine_of(small, 3), second = machine_of(large, 3);
    for (int step = 0; step < 3000; step++) {
        machine_step(&first);
        machine_step(&second);
        assert_memory_equal(first.last->node, second.last->node, 40 * sizeof(NodeCell));
    }
    machine_free(&first);
    machine_free(&second);
    datapath_free(small);
    datapath_free(large);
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
        cmocka_unit_test(a_cooling_passes_through_its_stages_after_each_start_whatever_is_found),
        cmocka_unit_test(
            a_wide_stream_waits_steadily_and_melts_its_best_solution_as_often_as_asked),
        cmocka_unit_test(a_stream_steps_alike_whatever_its_lanes_and_capacity),
        cmocka_unit_test(starts_are_uniform_and_differ_by_seed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
