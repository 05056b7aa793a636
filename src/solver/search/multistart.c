#include "solver/search/multistart.h"

#include "solver/constants.h"
#include "solver/tuning/breed.h"

#include <math.h>

bool multistart_init(MultiStart *multistart, const Setup *setup, const Find *shared_best,
                     uint64_t seed, Error *error) {
    const Circuit *circuit = setup->layout.circuit;
    *multistart = (MultiStart){.shared_best = shared_best, .floor = circuit->floor};
    multistart->floor_scratch = floor_scratch(circuit, &multistart->pool);
    return (!multistart->pool.failed || FAIL_MEMORY(error)) &&
           find_init(&multistart->report.find, circuit, error) &&
           worker_init(&multistart->worker, setup, seed, error);
}

void multistart_free(MultiStart *multistart) {
    worker_free(&multistart->worker);
    find_free(&multistart->report.find);
    pool_free(&multistart->pool);
}

static void begin_round(MultiStart *multistart, const Params *sets, double length) {
    Worker *worker = &multistart->worker;
    for (int replica = 0; replica < worker->population.size; replica++) {
        // The leader, which at first has the user's parameters, runs as it is.
        const Params params =
            replica ? params_repatterned(&sets[replica], &worker->random) : sets[0];
        population_restart(&worker->population, replica, &params, random_bits(&worker->random));
    }
    population_seek(&worker->population, NO_COST);
    worker_begin_round(worker, length);
}

static void write_report(MultiStart *multistart, const Params *winner) {
    const Worker *worker = &multistart->worker;
    const Find *found = &worker->population.found;
    multistart->report.round++;
    multistart->report.params = *winner;
    if (found->cost != NO_COST)
        find_copy(&multistart->report.find, found, worker->circuit);
}

// From the design and the state in the population's scratch.
static void raise_floor(MultiStart *multistart) {
    const Worker *worker = &multistart->worker;
    const Population *population = &worker->population;
    const double work = worker->round_length * (double)worker->step_work * population->packs;
    const double sweep_work = FLOOR_SWEEP_WORK * (1.0 + worker->circuit->terminals);
    const int sweeps = (int)fmin(FLOOR_SHARE * work / sweep_work, FLOOR_MOST_SWEEPS);
    const int64_t floor =
        multiplier_floor(population->design, population->state, sweeps, &multistart->floor_scratch);
    multistart->floor = floor > multistart->floor ? floor : multistart->floor;
}

// `sets` are the last round's, the best first.
static void choose_next_sets(MultiStart *multistart, Params *sets) {
    Worker *worker = &multistart->worker;
    Random *random = &worker->random;
    const int size = worker->population.size;
    breed_generation(sets, size, random);
    const int bred = size - (worker->presets_tried < RANKED_PRESETS ? size / 2 : 1);
    for (int place = bred; place < size; place++)
        sets[place] = worker_preset(worker);
    if (size > SMALL_GENERATION) {
        if (multistart->shared_best->cost != NO_COST)
            sets[bred - 1] = multistart->shared_best->params;
        else if (multistart->has_tip)
            sets[bred - 1] = multistart->tip;
        sets[bred - 2] = params_slowed(
            &sets[0], LEAST_SLOWING + SLOWING_SPAN * random_uniform(random), worker->circuit);
    }
    multistart->has_tip = false;
}

static void next_round(MultiStart *multistart) {
    Worker *worker = &multistart->worker;
    Population *population = &worker->population;
    int order[MAX_POPULATION];
    Params sets[MAX_POPULATION];
    worker_rank(worker, order, sets);
    write_report(multistart, &sets[0]);
    population_get_state(population, order[0], population->state);
    design_resize(population->design, &sets[0]);
    raise_floor(multistart);
    choose_next_sets(multistart, sets);
    begin_round(multistart, sets, MULTISTART_GROWTH * worker->round_length);
}

void multistart_begin(MultiStart *multistart) {
    Worker *worker = &multistart->worker;
    worker->presets_tried = worker->population.size;
    begin_round(multistart, worker->presets, MULTISTART_FIRST_ROUND);
    raise_floor(multistart); // from multipliers of 0, since a large circuit's first round is long
}

void multistart_work(MultiStart *multistart, int64_t work, int64_t step_limit) {
    Worker *worker = &multistart->worker;
    const Turn turn = worker_turn(worker, work, step_limit);
    for (bool has_ended = true; has_ended || !worker_turn_is_over(worker, turn);) {
        has_ended =
            population_advance(&worker->population, worker_work_left(worker, turn), step_limit);
        worker_keep_best(worker);
        if (has_ended)
            next_round(multistart);
    }
}
