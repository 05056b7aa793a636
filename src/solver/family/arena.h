// Runs parameter sets side by side on the same models and seeds, and scores their answers.
#pragma once

#include "base/crew.h"
#include "base/pool.h"
#include "solver/family/evolve.h"

typedef struct Arena {
    const Contest *contest;
    Crew *crew;
    int64_t *best;    // of each model: the least cost that any run has found
    Answers *answers; // of each set's runs, in the last round
    int *model;
    uint64_t *seed;
    Heat heat;
    Pool pool;
} Arena;

// A round has at most so many runs in all, and for each set. Free the arena even after a failure.
bool arena_init(Arena *arena, const Contest *contest, int most_runs, int threads, Error *error);
void arena_free(Arena *arena);

// The caller has set the heat's length, and filled in `model` and `seed` for so many runs.
bool arena_run(Arena *arena, const ParamSet *sets, int count, int runs, Error *error);

// Each `together` runs in a row are on one model, and count as their best.
Showing arena_showing(const Arena *arena, int set, int together);
