#include "solver/search/feasibility.h"

#include "solver/constants.h"
#include "solver/tuning/breed.h"

void feasibility_begin(Worker *worker, const uint8_t *start) {
    Population *population = &worker->population;
    for (int replica = 0; replica < population->size; replica++) {
        const Params params = worker_preset(worker);
        population_restart(population, replica, &params, random_bits(&worker->random));
        if (!start)
            continue;
        for (int node = 0; node < worker->circuit->nodes; node++)
            population->state->x[node] = start[node];
        population_load(population, replica, &params, population->state);
    }
    worker_begin_round(worker, FEASIBILITY_SETTLING * FEASIBILITY_FIRST_ROUND);
}

void feasibility_next_round(Worker *worker, const Params *suggested) {
    Population *population = &worker->population;
    const int size = population->size, parents = breed_parents(size);
    int order[MAX_POPULATION];
    Params sets[MAX_POPULATION];
    worker_rank(worker, order, sets);
    breed_generation(sets, size, &worker->random);
    for (int place = parents; place < size && worker->presets_tried < RANKED_PRESETS; place++)
        sets[place] = worker_preset(worker);
    if (suggested)
        sets[size - 1] = *suggested;
    for (int place = parents; place < size; place++) {
        sets[place] = params_repatterned(&sets[place], &worker->random);
        const int parent = order[random_below(&worker->random, parents)];
        population_get_state(population, parent, population->state);
        population_load(population, order[place], &sets[place], population->state);
    }
    worker_begin_round(worker, FEASIBILITY_SETTLING * (FEASIBILITY_GROWTH * worker->round_length));
}

void feasibility_end_settling(Worker *worker) {
    population_clear_records(&worker->population);
    worker_begin_round(worker, worker->round_length / FEASIBILITY_SETTLING);
}
