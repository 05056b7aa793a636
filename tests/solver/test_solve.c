#include "base/numeric.h"
#include "solver/constants.h"
#include "solver/solve.h"
#include "support/rig.h"
#include "support/testing.h"

typedef struct Seen {
    const Circuit *circuit;
    int64_t cost, step, floor, steps;
    uint64_t trail; // a hash of every solution
} Seen;

static bool on_latched(void *context, const uint8_t *bits, int64_t step) {
    Seen *seen = context;
    const int64_t cost = circuit_cost(seen->circuit, bits);
    assert_int_equal(circuit_broken_gates(seen->circuit, bits), 0);
    assert_true(cost < seen->cost);
    seen->cost = cost;
    seen->step = step;
    seen->trail = seen->trail * 31 + (uint64_t)cost * 7 + (uint64_t)step;
    return true;
}

static bool on_progress(void *context, const Progress *progress) {
    Seen *seen = context;
    seen->floor = progress->floor;
    seen->steps = progress->steps;
    return true;
}

static Seen solve(const Rig *rig, SolveOptions options, uint64_t seed, int64_t steps) {
    Seen seen = {.circuit = rig->circuit, .cost = INT64_MAX};
    const Run run = {.seed = seed,
                     .steps = steps,
                     .deadline = NO_DEADLINE,
                     .latched = on_latched,
                     .progress = on_progress,
                     .context = &seen};
    SolveOutcome outcome;
    Error error;
    REQUIRE_OK(solve_circuit(rig->circuit, &options, &run, &outcome, &error), error);
    return seen;
}

TEST(small_circuits_reach_their_optimum_and_no_floor_passes_it) {
    int floors_raised = 0;
    for (uint64_t seed = 0; seed < 30; seed++) {
        Rig *rig = rig_random(seed, 14, 6, seed % 2 ? 1 : 20);
        const Seen seen = solve(rig, (SolveOptions){.threads = 1}, seed, 200000);
        assert_int_equal(seen.cost, brute_force_cost(rig->circuit));
        assert_true(seen.floor <= seen.cost);
        floors_raised += seen.floor > circuit_least_cost(rig->circuit);
        rig_free(rig);
    }
    assert_true(floors_raised > 15);
}

// With one pattern for all replicas, the second item keeps the third out for most seeds.
TEST(replicas_do_not_all_fall_into_one_cycle) {
    const int64_t cost[] = {-10, -13, -7, -8, -9};
    Rig *rig = rig_from_rows(5, cost, 1, &(DenseRow){-12, {-5, -7, -4, -5, -3}, PROGRAM_NO_UPPER});
    int hits = 0;
    for (uint64_t seed = 0; seed < 40; seed++)
        hits += solve(rig, (SolveOptions){.threads = 1}, seed, 3000).cost == -26;
    assert_in_range(hits, 34, 40);
    rig_free(rig);
}

TEST(seed_steps_and_threads_decide_the_answer) {
    Rig *rig = rig_random(3, 2000, 60, 3);
    for (int threads = 1; threads <= 3; threads++) {
        const SolveOptions options = {.threads = threads};
        const Seen first = solve(rig, options, 5, 3000);
        assert_true(first.cost < INT64_MAX);
        assert_int_equal(first.steps, 3000);
        assert_int_equal(first.trail, solve(rig, options, 5, 3000).trail);
        assert_int_not_equal(first.trail, solve(rig, options, 6, 3000).trail);
    }
    rig_free(rig);
}

// Each gate wants one of a stretch of the nodes.
static Rig *huge_rig(void) {
    enum {
        NODES = 2000,
        LENGTH = 200
    };
    const int rows = HUGE_TERMINALS / LENGTH + 1;
    Pool pool = {0};
    const Program program = {.columns = NODES,
                             .rows = rows,
                             .cost = POOL_NEW(&pool, int64_t, NODES),
                             .lower = POOL_NEW(&pool, int64_t, rows),
                             .upper = POOL_NEW(&pool, int64_t, rows),
                             .row_start = POOL_NEW(&pool, int, rows + 1),
                             .entry_column = POOL_NEW(&pool, int, rows *LENGTH),
                             .entry_weight = POOL_NEW(&pool, int64_t, rows * LENGTH)};
    REQUIRE(!pool.failed);
    for (int node = 0; node < NODES; node++)
        program.cost[node] = 1;
    for (int row = 0, at = 0; row < rows; program.row_start[++row] = at) {
        program.lower[row] = 1;
        program.upper[row] = PROGRAM_NO_UPPER;
        for (int k = 0; k < LENGTH; k++, at++) {
            program.entry_column[at] = row % (NODES - LENGTH) + k;
            program.entry_weight[at] = 1;
        }
    }
    Rig *rig = rig_from_program(&program);
    pool_free(&pool);
    return rig;
}

TEST(a_huge_circuit_steps_before_all_roles_have_begun_and_then_goes_on) {
    Rig *rig = huge_rig();
    for (int threads = 1; threads <= 2; threads++) {
        const SolveOptions options = {.threads = threads};
        const Seen first = solve(rig, options, 1, 1), later = solve(rig, options, 1, 4);
        assert_int_equal(first.steps, 1);
        assert_int_equal(later.steps, 4);
        assert_true(later.cost < first.cost);
        assert_int_equal(later.trail, solve(rig, options, 1, 4).trail);
    }
    rig_free(rig);
}

TEST(a_feasible_start_is_reported_at_the_first_step) {
    const int64_t cost[] = {1, 1, 1, 1, 1, 1};
    const DenseRow row = {21, {1, 2, 4, 8, 16, 32}, 21};
    const uint8_t start[] = {1, 0, 1, 0, 1, 0};
    Rig *rig = rig_from_rows(6, cost, 1, &row);
    assert_int_equal(solve(rig, (SolveOptions){.threads = 1, .start = start}, 1, 1).cost, 3);
    rig_free(rig);
}

TEST(an_infeasible_circuit_yields_nothing) {
    const DenseRow rows[] = {{1, {1, 1, 0}, 1}, {1, {0, 1, 1}, 1}, {1, {1, 0, 1}, 1}};
    Rig *rig = rig_from_rows(3, NULL, 3, rows);
    const Seen seen = solve(rig, (SolveOptions){.threads = 2}, 1, 5000);
    assert_int_equal(seen.cost, INT64_MAX);
    assert_int_equal(seen.steps, 5000);
    rig_free(rig);
}

// Each node is to be above the next on a ring. Any turn of it folds a gate to 0 >= 1.
TEST(a_run_ends_though_no_fold_can_be_built) {
    DenseRow rows[7] = {0};
    for (int row = 0; row < COUNT_OF(rows); row++) {
        rows[row] = (DenseRow){.lower = 1, .upper = PROGRAM_NO_UPPER};
        rows[row].weight[row] = 1;
        rows[row].weight[(row + 1) % COUNT_OF(rows)] = -1;
    }
    Rig *rig = rig_from_rows(COUNT_OF(rows), NULL, COUNT_OF(rows), rows);
    assert_int_equal(solve(rig, (SolveOptions){.threads = 1}, 1, 50000).steps, 50000);
    rig_free(rig);
}

TEST(a_run_without_limits_ends_at_a_proved_optimum) {
    const int64_t cost[] = {3, -2, 5};
    for (int nodes = 0; nodes <= 3; nodes += 3) {
        Rig *rig = rig_from_rows(nodes, cost, 0, NULL);
        const Seen seen = solve(rig, (SolveOptions){.threads = 1}, 1, INT64_MAX);
        assert_int_equal(seen.cost, nodes ? -2 : 0);
        assert_int_equal(seen.floor, seen.cost);
        rig_free(rig);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_circuits_reach_their_optimum_and_no_floor_passes_it),
        cmocka_unit_test(replicas_do_not_all_fall_into_one_cycle),
        cmocka_unit_test(seed_steps_and_threads_decide_the_answer),
        cmocka_unit_test(a_huge_circuit_steps_before_all_roles_have_begun_and_then_goes_on),
        cmocka_unit_test(a_feasible_start_is_reported_at_the_first_step),
        cmocka_unit_test(an_infeasible_circuit_yields_nothing),
        cmocka_unit_test(a_run_ends_though_no_fold_can_be_built),
        cmocka_unit_test(a_run_without_limits_ends_at_a_proved_optimum),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
