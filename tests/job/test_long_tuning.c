#include "job/long_tuning.h"

#include "base/numeric.h"
#include "digital/fixed/machine.h"
#include "job/long_entrants.h"
#include "support/digital_rigs.h"
#include "support/testing.h"

#define RUNS 32
#define STEPS 1000

// Cools too slowly to reach a solution in these runs.
static Params too_hot(void) {
    Params params = params_default();
    params.g0 = 30;
    params.eta = 2e-5;
    params.alpha = 5e-4;
    params.beta = 0.03;
    params.fade = 0.4;
    return params;
}

static void set_params(Rig *rig, const Params *params) {
    Error error;
    design_free(rig->design);
    rig->design = design_new(rig->circuit, params, &error);
    REQUIRE_OK(rig->design, error);
}

static double machine_mean(const Rig *rig, Restarts restarts) {
    Hardware hardware = wide_of(1);
    hardware.restarts = restarts;
    Datapath *datapath = datapath_on(rig, hardware);
    double sum = 0;
    for (int run = 0; run < RUNS; run++) {
        Machine machine;
        Error error;
        REQUIRE_OK(machine_init(&machine, datapath, (uint64_t)run + 1, &error), error);
        for (int step = 0; step < STEPS; step++)
            machine_step(&machine);
        assert_true(machine.found);
        sum += (double)(machine.cost >> datapath->cost_shift);
        machine_free(&machine);
    }
    datapath_free(datapath);
    return sum / RUNS;
}

static double rehearsed_mean(const Rig *rig, Restarts restarts) {
    Rehearsal run[RUNS];
    Error error;
    for (int index = 0; index < RUNS; index++)
        run[index] = (Rehearsal){rig->design->params, restarts, .seed = (uint64_t)index + 1};
    REQUIRE_OK(rehearse(rig->circuit, PRECISION_DEFAULT, run, RUNS, STEPS, NO_DEADLINE, &error),
               error);
    double sum = 0;
    for (int index = 0; index < RUNS; index++)
        sum += (double)run[index].cost;
    return sum / RUNS;
}

TEST(rehearsals_tell_habits_of_restarting_apart_as_the_machine_does) {
    Rig *rig = lopsided_rig(200, 300);
    Params params = params_default(); // feasible at once, and then slow to weigh the costs
    params.g0 = 0.3;
    params.gain = 0.3;
    params.up = 3;
    set_params(rig, &params);
    const Restarts habits[] = {
        {.patience = MOST_PATIENCE}, {.patience = 5}, {.patience = 5, .melts = MOST_MELTS}};
    double machine[COUNT_OF(habits)], rehearsed[COUNT_OF(habits)];
    for (int k = 0; k < COUNT_OF(habits); k++) {
        machine[k] = machine_mean(rig, habits[k]);
        rehearsed[k] = rehearsed_mean(rig, habits[k]);
    }
    for (int k = 0; k < COUNT_OF(habits); k++)
        for (int other = 0; other < COUNT_OF(habits); other++)
            assert_true(k == other ||
                        fabs(rehearsed[k] - machine[k]) < fabs(rehearsed[k] - machine[other]));
    rig_free(rig);
}

TEST(rehearsals_cool_as_the_machine_does) {
    Rig *rig = lopsided_rig(200, 300);
    const Params params = too_hot();
    set_params(rig, &params);
    Rehearsal steady = entrant_for_trial(params);
    Error error;
    REQUIRE_OK(rehearse(rig->circuit, PRECISION_DEFAULT, &steady, 1, STEPS, NO_DEADLINE, &error),
               error);
    assert_true(steady.cost == INT64_MAX);
    Restarts cooled = {.patience = 200,
                       .cooling = {.stages = 4, .steps = 50, .last = params_default()}};
    for (int index = 0; index < PARAM_COUNT; index++)
        cooled.cooling.moves[index] = cooling_may_move(index);
    assert_true(fabs(rehearsed_mean(rig, cooled) / machine_mean(rig, cooled) - 1) < 0.02);
    rig_free(rig);
}

typedef struct Tuned {
    Params params;
    Restarts restarts;
    Evolved evolved;
    bool ok;
    Error error;
} Tuned;

static Tuned tuned_from(const Rig *rig, Params params, int threads, Deadline deadline) {
    const FullFamily family = {.sized = rig->circuit,
                               .replicas = 1,
                               .models = 1,
                               .data = (const Circuit *[]){rig->circuit},
                               .offset = (double[]){0},
                               .steps = STEPS,
                               .precision = PRECISION_DEFAULT,
                               .room_for_kinds = 64};
    const EvolveOptions options = {
        .seed = 1, .threads = threads, .effort = 0.002, .deadline = deadline};
    Tuned tuned = {.params = params};
    tuned.ok = long_tune(&family, (bool[PARAM_COUNT]){false}, &options, &tuned.params,
                         &tuned.restarts, &tuned.evolved, &tuned.error);
    return tuned;
}

TEST(a_poor_set_gives_way_to_one_that_works_on_the_machine_whatever_the_threads) {
    Rig *rig = lopsided_rig(200, 300);
    const Tuned one = tuned_from(rig, too_hot(), 1, NO_DEADLINE);
    const Tuned two = tuned_from(rig, too_hot(), 2, NO_DEADLINE);
    REQUIRE_OK(one.ok, one.error);
    assert_true(one.evolved.is_complete && !one.evolved.keeps_untuned);
    assert_true(one.evolved.untuned.feasible == 0 && one.evolved.tuned.feasible == 1);
    assert_true(two.ok && params_are_same(&one.params, &two.params));
    assert_int_equal(one.restarts.patience, two.restarts.patience);
    assert_int_equal(one.restarts.melts, two.restarts.melts);
    assert_int_equal(one.restarts.cooling.steps, two.restarts.cooling.steps);

    const double usual = machine_mean(rig, (Restarts){0});
    set_params(rig, &one.params);
    assert_true(machine_mean(rig, one.restarts) < 1.01 * usual);
    rig_free(rig);
}

TEST(a_deadline_leaves_it_incomplete_but_judged_and_a_cancellation_stops_it) {
    const atomic_bool cancel = true;
    Rig *rig = lopsided_rig(200, 300);
    const Tuned late = tuned_from(rig, params_default(), 1, (Deadline){.at = 0});
    REQUIRE_OK(late.ok, late.error);
    assert_true(!late.evolved.is_complete && late.evolved.untuned.feasible == 1);
    const Tuned stopped = tuned_from(rig, params_default(), 1, (Deadline){INFINITY, &cancel});
    assert_false(stopped.ok);
    assert_int_equal(stopped.error.kind, ERROR_STOPPED);
    rig_free(rig);
}

TEST(every_finalist_is_one_that_a_parameter_file_can_hold) {
    Rig *rig = easy_rig();
    for (int64_t steps = 1; steps < 1000000; steps *= 700) {
        Rehearsal entrant[LONG_FINALISTS];
        entrants_for_finals(rig->circuit, too_hot(), params_default(), steps, (int)steps, entrant);
        for (int index = 0; index < LONG_FINALISTS; index++) {
            assert_in_range(entrant[index].restarts.patience, 1, MOST_PATIENCE);
            Hardware hardware = wide_of(1);
            Error error;
            hardware.restarts = entrant[index].restarts;
            REQUIRE_OK(hardware_check(&hardware, &error), error);
            assert_true(hardware.restarts.cooling.stages <= steps);
            for (int param = 0; param < PARAM_COUNT; param++) {
                const double value = param_get(&entrant[index].params, param);
                assert_true(value >= PARAM_INFO[param].least && value <= PARAM_INFO[param].most);
            }
        }
    }
    rig_free(rig);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rehearsals_tell_habits_of_restarting_apart_as_the_machine_does),
        cmocka_unit_test(rehearsals_cool_as_the_machine_does),
        cmocka_unit_test(
            a_poor_set_gives_way_to_one_that_works_on_the_machine_whatever_the_threads),
        cmocka_unit_test(a_deadline_leaves_it_incomplete_but_judged_and_a_cancellation_stops_it),
        cmocka_unit_test(every_finalist_is_one_that_a_parameter_file_can_hold),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
