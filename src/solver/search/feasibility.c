#include "solver/search/feasibility.h"

#include "circuit/equations.h"
#include "solver/constants.h"
#include "solver/tuning/breed.h"
#include "solver/tuning/preset_table.h"

static bool has_untried_preset(const Worker *worker) {
    return worker->presets_tried < (worker->ignores_cost ? SEEKING_PRESET_COUNT : RANKED_PRESETS);
}

static Params next_preset(Worker *worker) {
    if (!worker->ignores_cost)
        return worker_preset(worker);
    const Params *preset = &SEEKING_PRESETS[worker->presets_tried++ % SEEKING_PRESET_COUNT];
    return params_repatterned(preset, &worker->random);
}

void feasibility_ignore_cost(Worker *worker) {
    worker->ignores_cost = !circuit_is_coupled(worker->circuit); // those nodes need it to swing
}

void feasibility_begin(Worker *worker, const uint8_t *start) {
    Population *population = &worker->population;
    for (int replica = 0; replica < population->size; replica++) {
        const Params params = next_preset(worker);
        population_start(population, replica, &params,
                         (FreshStart){random_bits(&worker->random), start, worker->ignores_cost});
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
    if (++worker->feasibility_rounds == ROUNDS_WITH_COST && !worker->ignores_cost) {
        feasibility_ignore_cost(worker);
        worker->presets_tried = SEEKING_PRESET_COUNT / 2; // an island has tried the first
    }
    for (int place = parents; place < size && has_untried_preset(worker); place++)
        sets[place] = next_preset(worker);
    if (!has_untried_preset(worker)) // breeding alone can drift to sets that never finish
        sets[size > SMALL_GENERATION ? size - 2 : size - 1] = next_preset(worker);
    if (suggested)
        sets[size - 1] = *suggested;
    for (int place = parents; place < size; place++) {
        sets[place] = params_repatterned(&sets[place], &worker->random);
        const int parent = order[random_below(&worker->random, parents)];
        population_get_state(population, parent, population->state);
        if (worker->ignores_cost)
            population->state->g = G_LEAST;
        population_load(population, order[place], &sets[place], population->state);
    }
    worker_begin_round(worker, FEASIBILITY_SETTLING * (FEASIBILITY_GROWTH * worker->round_length));
}

void feasibility_end_settling(Worker *worker) {
    population_clear_records(&worker->population);
    worker_begin_round(worker, worker->round_length / FEASIBILITY_SETTLING);
}
