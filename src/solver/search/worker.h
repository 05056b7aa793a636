// What the search roles have in common: a population that runs in rounds, and presets to try. A
// role is the host's side of that: which parameters and which state each replica begins a round
// with. A round's length is in typical steps, each of them `step_work` of counted work.
#pragma once

#include "base/random.h"
#include "solver/replicas/plan.h"
#include "solver/tuning/presets.h"

// What a multi-start tells the others after each round. An island tells only of a find.
typedef struct Report {
    int64_t round; // 0 before the first
    Params params; // the winner's
    Find find;
} Report;

typedef struct Worker {
    const Circuit *circuit;
    Population population;
    Random random;
    int64_t step_work; // as in its setup
    double pace;       // likewise
    double round_length;
    Params presets[RANKED_PRESETS];
    int presets_tried, feasibility_rounds;
    bool ignores_cost; // until there is a solution
    Find best;         // that it ever found
} Worker;

// A worker's share of an epoch ends when its population reaches either total.
typedef struct Turn {
    int64_t work, steps;
} Turn;

bool worker_init(Worker *worker, const Setup *setup, uint64_t seed, Error *error);
void worker_free(Worker *worker);

// The given parameters and variations of them take the place of the likeliest presets.
void worker_prefer_params(Worker *worker, const Params *params);
// Each preset in turn, and from then on variations of them, most often of the likeliest. It has a
// pattern of its own.
Params worker_preset(Worker *worker);

// It lasts about as long as the sparse kernel takes for `work`.
Turn worker_turn(const Worker *worker, int64_t work, int64_t step_limit);
int64_t worker_work_left(const Worker *worker, Turn turn);
bool worker_turn_is_over(const Worker *worker, Turn turn);

void worker_begin_round(Worker *worker, double length);
void worker_continue_round(Worker *worker, double share); // for that share of round_length
void worker_keep_best(Worker *worker);                    // of what the population has found
// Fills `order` with the replicas and `ranked` with their parameters, the best first.
void worker_rank(const Worker *worker, int *order, Params *ranked);

void report_copy(Report *to, const Report *from, const Circuit *circuit);
