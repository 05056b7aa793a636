#include "solver/search/worker.h"

#include "solver/constants.h"
#include "solver/tuning/breed.h"

#include <math.h>

bool worker_init(Worker *worker, const Setup *setup, uint64_t seed, Error *error) {
    const Circuit *circuit = setup->layout.circuit;
    *worker = (Worker){
        .circuit = circuit, .random = {seed}, .step_work = setup->step_work, .pace = setup->pace};
    presets_for_circuit(circuit, worker->presets, RANKED_PRESETS, &worker->random);
    return find_init(&worker->best, circuit, error) &&
           population_init(&worker->population, &setup->layout, setup->size, error);
}

void worker_free(Worker *worker) {
    population_free(&worker->population);
    find_free(&worker->best);
}

void worker_prefer_params(Worker *worker, const Params *params) {
    const int half = RANKED_PRESETS / 2;
    for (int index = RANKED_PRESETS - 1; index >= half; index--)
        worker->presets[index] = worker->presets[index - half];
    for (int index = half - 1; index > 0; index--)
        worker->presets[index] = params_mutate(params, PREFERRED_REACH, &worker->random);
    worker->presets[0] = *params;
}

Params worker_preset(Worker *worker) {
    Random *random = &worker->random;
    if (worker->presets_tried < RANKED_PRESETS)
        return params_repatterned(&worker->presets[worker->presets_tried++], random);
    const Params *preset = &worker->presets[(int)(RANKED_PRESETS * pow(random_uniform(random), 3))];
    const Params varied = params_mutate(preset, PRESET_REACH, random);
    return params_repatterned(&varied, random);
}

Turn worker_turn(const Worker *worker, int64_t work, int64_t step_limit) {
    return (Turn){population_work(&worker->population) + (int64_t)(worker->pace * (double)work),
                  step_limit};
}

int64_t worker_work_left(const Worker *worker, Turn turn) {
    return turn.work - population_work(&worker->population);
}

bool worker_turn_is_over(const Worker *worker, Turn turn) {
    return worker_work_left(worker, turn) <= 0 ||
           population_steps(&worker->population) >= turn.steps;
}

void worker_begin_round(Worker *worker, double length) {
    worker->round_length = length;
    worker_continue_round(worker, 1);
}

void worker_continue_round(Worker *worker, double share) {
    population_begin_round(&worker->population,
                           (int64_t)(share * worker->round_length * (double)worker->step_work));
}

void worker_keep_best(Worker *worker) {
    if (worker->population.found.cost < worker->best.cost)
        find_copy(&worker->best, &worker->population.found, worker->circuit);
}

void worker_rank(const Worker *worker, int *order, Params *ranked) {
    const Population *population = &worker->population;
    Score scores[MAX_POPULATION];
    population_rank(population, scores, order);
    for (int place = 0; place < population->size; place++)
        ranked[place] = population->params[order[place]];
}

void report_copy(Report *to, const Report *from, const Circuit *circuit) {
    find_copy(&to->find, &from->find, circuit);
    *to = (Report){from->round, from->params, to->find};
}
