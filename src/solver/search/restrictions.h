// Symmetry restrictions. Some optima are too orderly to form by chance, and plain once the nodes
// that a symmetry exchanges are wired together: see circuit/fold.h. One restriction at a time gets
// a trial, with a multi-start and a refiner of its own.
#pragma once

#include "circuit/symmetry.h"
#include "solver/search/multistart.h"
#include "solver/search/refiner.h"

#define MAX_RESTRICTIONS 64

// One for each size, since those of a size are most often the same but for the nodes' numbers.
typedef struct Restriction {
    int nodes, gates, terminals;
    uint64_t number; // as --fold takes it
    int64_t cost;    // the least found
    int64_t stride;  // by which any two of its costs differ at least
    Params params;
    int64_t work, next_steps;
} Restriction;

typedef struct RestrictionTrial {
    Restriction *restriction; // NULL between trials
    Circuit *circuit;
    Plan plan;
    MultiStart multistart;
    Refiner refiner;
    bool has_refiner; // once the restriction has a solution
    Report no_island; // stays empty
    int64_t work_left;
} RestrictionTrial;

typedef struct Restrictions {
    const Circuit *whole;
    int64_t step_work; // of a dense step of the whole
    const Find *rival; // the solver's best, as of the last epoch's end
    Random random;
    bool has_searched;
    Symmetries symmetries;
    int *orbit, *scratch;

    int count;
    Restriction known[MAX_RESTRICTIONS];
    RestrictionTrial trial;
    int64_t waited;         // work that was offered before the search for symmetries
    int64_t debt;           // work done beyond the share
    int64_t new_work, work; // on first trials, and in all
    int64_t gain_work;      // when a restriction last beat the rival

    Find best;            // of the whole circuit
    uint64_t best_number; // of its restriction
    Error failure;
    Pool pool;
} Restrictions;

bool restrictions_init(Restrictions *search, const Circuit *whole, const Find *rival, uint64_t seed,
                       Error *error);
void restrictions_free(Restrictions *search);

// Takes the share of `work` that restrictions have earned, and returns the rest. Check `failure`
// afterwards.
int64_t restrictions_work(Restrictions *search, int64_t work);
