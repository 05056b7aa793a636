// The two analog engines as a caller sees them, and the restarts that they share.
#include "analog/ode/watch.h"
#include "base/numeric.h"
#include "circuit/engine.h"
#include "support/analog_rigs.h"
#include "support/testing.h"

static EngineRun *const ENGINES[] = {reference_run, ngspice_run};

typedef struct Record {
    const Circuit *circuit;
    int64_t target;  // ends the run
    int64_t best;    // INT64_MAX without a solution
    int64_t best_at; // its step
    int64_t steps;   // of the last report
} Record;

static bool on_latched(void *context, const uint8_t *bits, int64_t step) {
    Record *record = context;
    const int64_t cost = circuit_cost(record->circuit, bits);
    assert_int_equal(circuit_broken_gates(record->circuit, bits), 0);
    assert_true(cost < record->best);
    record->best = cost;
    record->best_at = step;
    return cost > record->target;
}

static bool on_progress(void *context, const Progress *progress) {
    Record *record = context;
    assert_true(progress->steps >= record->steps);
    record->steps = progress->steps;
    return true;
}

static bool refuse_progress(void *context, const Progress *progress) {
    return !on_progress(context, progress);
}

static Run run_of(uint64_t seed, int64_t steps) {
    return (Run){.seed = seed,
                 .steps = steps,
                 .deadline = NO_DEADLINE,
                 .latched = on_latched,
                 .progress = on_progress};
}

static Record record_run(EngineRun *engine, const Rig *rig, Run run, int64_t target) {
    Record record = {.circuit = rig->circuit, .target = target, .best = INT64_MAX, .steps = -1};
    run.context = &record;
    Error error;
    REQUIRE_OK(engine(rig->design, &run, &error), error);
    return record;
}

static void assert_solved(const Rig *rig, uint64_t seed) {
    const int64_t optimum = brute_force_cost(rig->circuit);
    for (int at = 0; at < COUNT_OF(ENGINES); at++) {
        const Record record = record_run(ENGINES[at], rig, run_of(seed, 5000), optimum);
        assert_int_equal(record.best, optimum);
        assert_int_equal(record.steps, record.best_at);
    }
}

TEST(both_engines_reach_the_optimum) {
    Rig *rig = rig_mixed_gates();
    for (uint64_t seed = 1; seed <= 3; seed++)
        assert_solved(rig, seed);
    rig_free(rig);
}

TEST(both_engines_solve_the_edge_cases) {
    for (int index = 0; index < EDGE_RIGS; index++) {
        Rig *rig = rig_edge_case(index);
        assert_solved(rig, 1);
        rig_free(rig);
    }
}

TEST(a_run_takes_its_steps_and_can_be_repeated) {
    Rig *rig = rig_mixed_gates();
    const int64_t limits[] = {0, 1, 700}; // the last spans a restart
    for (int at = 0; at < COUNT_OF(ENGINES); at++)
        for (int limit = 0; limit < COUNT_OF(limits); limit++) {
            const Run run = run_of(5, limits[limit]);
            const Record first = record_run(ENGINES[at], rig, run, INT64_MIN);
            const Record second = record_run(ENGINES[at], rig, run, INT64_MIN);
            assert_int_equal(first.steps, limits[limit]);
            assert_true(first.best == second.best && first.best_at == second.best_at);
        }
    rig_free(rig);
}

TEST(a_deadline_or_a_callback_ends_an_endless_run) {
    Rig *rig = rig_mixed_gates();
    Run late = run_of(1, INT64_MAX), refused = late;
    late.deadline.at = clock_seconds();
    refused.progress = refuse_progress;
    for (int at = 0; at < COUNT_OF(ENGINES); at++) {
        assert_int_equal(record_run(ENGINES[at], rig, late, INT64_MIN).steps, 0);
        assert_int_equal(record_run(ENGINES[at], rig, refused, INT64_MIN).steps, 0);
    }
    rig_free(rig);
}

// Shows x0 + x1 >= 1 broken for 1000 time units and then met, so the wait is 1024 a round.
static bool scripted_attempt(const Design *design, const State *start, Watch *watch, Error *error) {
    (void)design, (void)error;
    check_expected(start->bound);
    int time = 0;
    for (; watch_goes_on(watch); time++)
        watch_read(watch, time, (const double[]){time >= 1000, 0});
    const int length = time - 1;
    check_expected(length);
    return true;
}

static bool scripted_run(const Design *design, const Run *run, Error *error) {
    return watch_run(design, run, scripted_attempt, error);
}

TEST(restarts_wait_for_a_solution_and_keep_its_bound) {
    Rig *rig = rig_from_rows(2, (const int64_t[]){3, 5}, 1, &(DenseRow){1, {1, 1}, 2});
    const int lengths[] = {1000 + 1024, 1024, 2048, 904};
    for (int at = 0; at < COUNT_OF(lengths); at++) {
        expect_value(scripted_attempt, start->bound, at == 0 ? 8 : 2);
        expect_value(scripted_attempt, length, lengths[at]);
    }
    assert_int_equal(record_run(scripted_run, rig, run_of(1, 6000), INT64_MIN).best, 3);
    rig_free(rig);
}

// Shows a broken gate throughout.
static bool stuck_attempt(const Design *design, const State *start, Watch *watch, Error *error) {
    (void)design, (void)start, (void)error;
    int time = 0;
    for (; watch_goes_on(watch); time++)
        watch_read(watch, time, (const double[]){0, 0});
    const int length = time - 1;
    check_expected(length);
    return true;
}

static bool stuck_run(const Design *design, const Run *run, Error *error) {
    return watch_run(design, run, stuck_attempt, error);
}

TEST(without_a_solution_the_attempts_double) {
    Rig *rig = rig_from_rows(2, NULL, 1, &(DenseRow){1, {1, 1}, 2});
    const int lengths[] = {1025, 2050, 925};
    for (int at = 0; at < COUNT_OF(lengths); at++)
        expect_value(stuck_attempt, length, lengths[at]);
    assert_int_equal(record_run(stuck_run, rig, run_of(1, 4000), INT64_MIN).steps, 4000);
    rig_free(rig);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(both_engines_reach_the_optimum),
        cmocka_unit_test(both_engines_solve_the_edge_cases),
        cmocka_unit_test(a_run_takes_its_steps_and_can_be_repeated),
        cmocka_unit_test(a_deadline_or_a_callback_ends_an_endless_run),
        cmocka_unit_test(restarts_wait_for_a_solution_and_keep_its_bound),
        cmocka_unit_test(without_a_solution_the_attempts_double),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
