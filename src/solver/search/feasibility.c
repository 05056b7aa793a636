#include "solver/search/feasibility.h"

#include "circuit/equations.h"
#include "solver/constants.h"
#include "solver/tuning/breed.h"
#include "solver/tuning/preset_table.h"

#include <math.h>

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

bool feasibility_is_broad(const Worker *worker) {
    return worker->population.size > DEEP_LANES;
}

// One round ranks by luck as much as by merit, and the parents' mean averages that out.
static void breed_about_mean(Params *ranked, int size, Random *random) {
    const int parents = breed_parents(size);
    ranked[parents] = params_mean(ranked, parents);
    for (int child = parents + 1; child < size; child++)
        ranked[child] = params_mutate(&ranked[parents], BROAD_REACH, random);
}

// Copies of a few states would all be caught in the same traps, so those that keep up stay.
static double most_broken_to_stay(const Worker *worker) {
    double least = INFINITY;
    for (int replica = 0; replica < worker->population.size; replica++)
        least = fmin(least, population_score(&worker->population, replica).least_broken);
    return feasibility_is_broad(worker) ? least + BROAD_LAG * sqrt(least) : -1;
}

Params feasibility_next_round(Worker *worker, const Params *suggested) {
    Population *population = &worker->population;
    const int size = population->size, parents = breed_parents(size);
    const double most_broken = most_broken_to_stay(worker);
    int order[MAX_POPULATION];
    Params sets[MAX_POPULATION];
    worker_rank(worker, order, sets);
    if (feasibility_is_broad(worker) && worker->feasibility_rounds > 0)
        breed_about_mean(sets, size, &worker->random);
    else // the first round's sets are unrelated presets, whose mean may suit nothing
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
        const bool stays = population_score(population, order[place]).least_broken <= most_broken;
        population_get_state(population, stays ? order[place] : parent, population->state);
        if (worker->ignores_cost)
            population->state->g = G_LEAST;
        population_load(population, order[place], &sets[place], population->state);
    }
    worker_begin_round(worker, FEASIBILITY_SETTLING * (FEASIBILITY_GROWTH * worker->round_length));
    return sets[0];
}

void feasibility_end_settling(Worker *worker) {
    population_clear_records(&worker->population);
    worker_begin_round(worker, worker->round_length / FEASIBILITY_SETTLING);
}
