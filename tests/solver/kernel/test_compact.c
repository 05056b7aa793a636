// The compact kernel rounds to 16 bits, so it is held to the plain step by its errors over a run.
#include "base/numeric.h"
#include "circuit/euler.h"
#include "solver/kernel/compact.h"
#include "solver/replicas/population.h"
#include "solver/tuning/breed.h"
#include "support/coupled_rigs.h"
#include "support/testing.h"

#include <string.h>

typedef struct Bench {
    Population population;
    Pack *pack;
    Pool pool;
} Bench;

// Lane 0 has the parameters as they are.
static void bench_open(Bench *bench, const Rig *rig, const Params *params, const Isa *isa) {
    Error error;
    Layout layout;
    Random random = {1};
    *bench = (Bench){.pack = bench->population.pack};
    assert_true(compact_step_work(rig->circuit) < INT64_MAX);
    REQUIRE_OK(layout_init(&layout, rig->circuit, &COMPACT_KERNEL, &bench->pool, &error), error);
    REQUIRE_OK(population_init(&bench->population, &layout, MAX_LANES, &error), error);
    bench->pack->step = isa->step_compact;
    bench->pack->best_cost = INT64_MIN; // so that no find stops it
    for (int lane = 0; lane < MAX_LANES; lane++) {
        const Params own = lane ? params_mutate(params, 0.1, &random) : *params;
        population_restart(&bench->population, lane, &own, (uint64_t)lane);
    }
}

static void bench_close(Bench *bench) {
    population_free(&bench->population);
    pool_free(&bench->pool);
}

#define EACH_COMPACT_ISA(isa)                                                                      \
    for (const Isa *(isa) = isa_next(NULL); (isa) && (isa)->step_compact; (isa) = isa_next(isa))

// Of one step from the kernel's own state, over a run. Each is relative to 1 + the true magnitude.
typedef struct Gap {
    double mean, most;
} Gap;

typedef struct Gaps {
    Gap x, p, z, mu, w, g;
} Gaps;

static void add_gaps(Gap *gap, const double *plain, const double *fast, int count, int steps) {
    for (int index = 0; index < count; index++) {
        const double error = (fast[index] - plain[index]) / (1 + fabs(plain[index]));
        REQUIRE(isfinite(error));
        gap->mean += fabs(error) / count / steps;
        gap->most = fmax(gap->most, fabs(error));
    }
}

// The plain step takes `params`. The broken gates and the bound must agree exactly.
static Gaps measure_gaps(Bench *bench, int lane, const Params *params, int steps) {
    const Circuit *circuit = bench->pack->circuit;
    Error error;
    Euler euler;
    Gaps gaps = {0};
    Design *design = design_new(circuit, params, &error);
    State *plain = state_new(circuit, &error), *fast = bench->population.state;
    REQUIRE_OK(design && plain && euler_init(&euler, design, &error), error);
    for (int step = 0; step < steps; step++) {
        population_get_state(&bench->population, lane, plain);
        euler_step(&euler, plain, 1);
        pack_advance(bench->pack, bench->pack->steps + 1, INT64_MAX);
        population_get_state(&bench->population, lane, fast);
        assert_int_equal(euler.broken, (int)bench->pack->broken[lane]);
        assert_int_equal(plain->bound, fast->bound);
        add_gaps(&gaps.x, plain->x, fast->x, circuit->nodes, steps);
        add_gaps(&gaps.p, plain->p, fast->p, circuit->nodes, steps);
        add_gaps(&gaps.z, plain->z, fast->z, circuit->nodes, steps);
        add_gaps(&gaps.mu, plain->mu, fast->mu, circuit->gates, steps);
        add_gaps(&gaps.w, plain->w, fast->w, circuit->gates, steps);
        add_gaps(&gaps.g, &plain->g, &fast->g, 1, steps);
    }
    euler_free(&euler);
    state_free(plain);
    design_free(design);
    return gaps;
}

// Currents are coarser where memories near their limits, and lag where they decay quickly.
#define ROUGH 16

static bool is_close(Gaps gaps, double roughness) {
    return gaps.x.mean < 2e-4 * roughness && gaps.p.mean < 6e-4 * roughness &&
           gaps.mu.mean < 1.2e-4 && gaps.mu.most < 4e-3 && gaps.w.mean < 5e-5 &&
           gaps.g.mean < 5e-5 && gaps.z.most < 1e-7;
}

// Clauses, other inequalities and equalities, of each length with few or many negative weights.
// Unless `is_contrary`, every other node at 1 meets them all.
static Rig *every_loop_rig(int longest, bool is_contrary) {
    DenseRow rows[400] = {0};
    int64_t cost[RIG_COLUMNS];
    Random random = {1};
    int count = 0;
    for (int column = 0; column < RIG_COLUMNS; column++)
        cost[column] = column % 5 - 1;
    for (int length = 1; length <= longest; length++)
        for (int form = 0; form < 3 * (LONGEST_SHORT + 1) && form / 3 <= length; form++) {
            DenseRow *row = &rows[count];
            const int negatives = form / 3, first = random_below(&random, RIG_COLUMNS);
            int64_t planted = 0;
            *row = (DenseRow){0};
            for (int k = 0; k < length; k++) {
                const int column = (first + 5 * k) % RIG_COLUMNS;
                row->weight[column] = k < negatives ? -1 : 1;
                planted += column % 2 * row->weight[column];
            }
            row->lower = form % 3 < 2 || is_contrary ? 1 - negatives : planted;
            row->upper = form % 3 == 2 && length % 4 == 0 ? row->lower : PROGRAM_NO_UPPER;
            count += is_contrary || planted >= row->lower;
        }
    return rig_from_rows(RIG_COLUMNS, cost, count, rows);
}

// Each lane is watched for a stretch, from `first_step` on.
static void check_every_lane(Rig *rig, int first_step, double roughness) {
    EACH_COMPACT_ISA(isa) {
        for (int lane = 0; lane < MAX_LANES; lane++) {
            Bench bench;
            bench_open(&bench, rig, &rig->design->params, isa);
            pack_advance(bench.pack, first_step, INT64_MAX);
            const Gaps gaps = measure_gaps(&bench, lane, &bench.population.params[lane], 150);
            assert_true(is_close(gaps, roughness));
            bench_close(&bench);
        }
    }
    rig_free(rig);
}

TEST(every_loop_keeps_close_to_the_plain_step) {
    check_every_lane(every_loop_rig(18, false), 0, 1);
}

TEST(the_units_follow_memories_that_grow_to_their_limits) {
    check_every_lane(every_loop_rig(5, true), 1000, ROUGH);
}

TEST(many_pulls_that_cancel_do_not_saturate) {
    DenseRow rows[40] = {0};
    for (int row = 0; row < COUNT_OF(rows); row++)
        rows[row] = (DenseRow){row % 2, {row % 2 ? 1 : -1}, PROGRAM_NO_UPPER};
    Rig *rig = rig_from_rows(1, NULL, COUNT_OF(rows), rows);
    EACH_COMPACT_ISA(isa) {
        Bench bench;
        bench_open(&bench, rig, &rig->design->params, isa);
        pack_advance(bench.pack, 1000, INT64_MAX);
        assert_true(measure_gaps(&bench, 0, &rig->design->params, 500).p.mean < 0.05); // else 0.5
        bench_close(&bench);
    }
    rig_free(rig);
}

static bool keeps_to(const Rig *rig, const Params *right, const Params *params, double roughness) {
    Bench bench;
    bench_open(&bench, rig, params, isa_widest(MAX_LANES));
    const bool keeps = is_close(measure_gaps(&bench, 0, right, 150), roughness);
    bench_close(&bench);
    return keeps;
}

static bool is_noticed(const Rig *rig, const Params *right, int index, double roughness) {
    Params wrong = *right;
    const double value = param_get(right, index);
    param_set(&wrong, index, index < GRADED_PARAMS ? 1.1 * value : value + 1);
    assert_true(keeps_to(rig, right, right, roughness));
    return !keeps_to(rig, right, &wrong, roughness);
}

// The start alone depends on g0, and only uneven gates on nu and theta.
static bool acts_on_a_step(int index) {
    const char *name = PARAM_INFO[index].name;
    return strcmp(name, "g0") != 0 && strcmp(name, "nu") != 0 && strcmp(name, "theta") != 0;
}

TEST(any_one_parameter_wrong_by_a_tenth_fails_the_comparison) {
    if (!isa_widest(MAX_LANES)->step_compact)
        return;
    Rig *rig = every_loop_rig(8, false);
    Params right = params_default();
    right.clip = 1; // no gate of so small a circuit falls short by the default
    right.fade = 0.02;
    right.grip = right.equal = 1;
    right.taper = right.balance = 0.6;
    right.spread = 2;
    Params quick = right;
    quick.alpha = 0.05;
    quick.delta = 0.01;
    for (int index = 0; index < PARAM_COUNT; index++)
        if (acts_on_a_step(index) && !is_noticed(rig, &right, index, 1) &&
            !is_noticed(rig, &quick, index, ROUGH))
            fail_msg("a wrong %s went unnoticed", PARAM_INFO[index].name);
    rig_free(rig);
}

TEST(every_instruction_set_takes_the_same_steps) {
    Rig *rig = every_loop_rig(18, false);
    EACH_COMPACT_ISA(isa) {
        Bench bench[2];
        for (int index = 0; index < 2; index++) {
            bench_open(&bench[index], rig, &rig->design->params, index ? isa : isa_next(NULL));
            pack_advance(bench[index].pack, 2000, INT64_MAX);
        }
        const CompactCells *first = bench[0].pack->cells, *second = bench[1].pack->cells;
        assert_memory_equal(first->gate, second->gate,
                            (size_t)rig->circuit->gates * sizeof *first->gate);
        bench_close(&bench[0]);
        bench_close(&bench[1]);
    }
    rig_free(rig);
}

TEST(what_is_found_is_feasible_at_its_cost_whatever_the_parameters) {
    Random random = {1};
    int finds = 0, runs = 0;
    EACH_COMPACT_ISA(isa) {
        for (int seed = 0; seed < 10; seed++, runs++) {
            Rig *rig = rig_random((uint64_t)seed, 40, 12, 1);
            Bench bench;
            for (int node = 0; seed % 2 && node < rig->circuit->nodes; node++)
                rig->circuit->cost[node] *= (1 << 24) + 1; // too large for a float
            rig->circuit->cost_scale = circuit_mean_cost(rig->circuit);
            rig_shuffle_params(rig, &random);
            bench_open(&bench, rig, &rig->design->params, isa);
            Pack *pack = bench.pack;
            pack->best_cost = NO_COST;
            for (pack_advance(pack, 2000, INT64_MAX); pack->best_lane >= 0;
                 pack_advance(pack, 2000, INT64_MAX)) {
                assert_int_equal(circuit_broken_gates(rig->circuit, pack->best_bits), 0);
                assert_int_equal(circuit_cost(rig->circuit, pack->best_bits), pack->best_cost);
                pack->best_lane = -1;
                finds++;
            }
            bench_close(&bench);
            rig_free(rig);
        }
    }
    assert_true(finds >= runs);
}

static void assert_declined(Rig *rig) {
    assert_true(compact_step_work(rig->circuit) == INT64_MAX);
    rig_free(rig);
}

TEST(uneven_weights_and_couplings_are_declined) {
    assert_declined(rig_random(1, 40, 12, 3));
    assert_declined(rig_coupled(rig_random(1, 40, 12, 1), 0.1, 1));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_loop_keeps_close_to_the_plain_step),
        cmocka_unit_test(the_units_follow_memories_that_grow_to_their_limits),
        cmocka_unit_test(many_pulls_that_cancel_do_not_saturate),
        cmocka_unit_test(any_one_parameter_wrong_by_a_tenth_fails_the_comparison),
        cmocka_unit_test(every_instruction_set_takes_the_same_steps),
        cmocka_unit_test(what_is_found_is_feasible_at_its_cost_whatever_the_parameters),
        cmocka_unit_test(uneven_weights_and_couplings_are_declined),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
