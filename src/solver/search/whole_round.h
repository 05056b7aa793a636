// How a refiner starts a round of the whole circuit: from which state, with which parameters, and
// for how long. Lengths are in typical steps.
#pragma once

#include "solver/replicas/elite.h"
#include "solver/search/worker.h"

#define MAX_RECIPES 8

// Parameters that improved a solution, and the length of the round in which they did.
typedef struct Recipe {
    Params params;
    double length;
} Recipe;

typedef struct WholeRounds {
    Recipe recipes[MAX_RECIPES]; // the latest
    int recipes_seen;
    double long_spent;   // on long rounds
    int64_t parent_cost; // of this round
} WholeRounds;

// Where the refiner stands as a round begins.
typedef struct Situation {
    const Elite *elite;
    double parent_spread; // for elite_draw
    double spent;         // on the whole circuit
    double lateness;      // from 0 to 1
} Situation;

void whole_rounds_begin(WholeRounds *rounds, const Worker *worker);

// Loads every replica, and sets `parent_cost` and the worker's `round_length`.
void whole_rounds_load(WholeRounds *rounds, Worker *worker, const Situation *situation);

void whole_rounds_remember(WholeRounds *rounds, const Params *params, double length);
