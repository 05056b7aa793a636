// Some optima are too orderly to form by chance, and plain in a circuit that is folded along one of
// its symmetries. Folds get teams of their own, one fold at a time.
#pragma once

#include "circuit/symmetry.h"
#include "solver/search/team.h"

#define MOST_FOLD_KINDS 64

// Folds of one size are most often the same but for the nodes' numbers.
typedef struct FoldKind {
    int nodes, gates, terminals;
    uint64_t number;
    int64_t cost;   // the least found
    int64_t stride; // by which any two of its costs differ at least
    Params params;
    int64_t work, next_steps;
} FoldKind;

typedef struct FoldTrial {
    FoldKind *kind; // NULL between trials
    Circuit *circuit;
    Plan plan;
    Team scouts, refiners; // the latter once the kind has a solution
    Report roamed;         // stays empty
    int64_t work_left;
} FoldTrial;

typedef struct Folds {
    const Circuit *whole;
    int64_t step_work; // of a dense step of the whole
    const Find *rival; // the solver's best, as of the last meeting
    Random random;
    bool has_searched;
    Symmetries symmetries;
    int *orbit, *scratch;

    int kinds;
    FoldKind kind[MOST_FOLD_KINDS];
    FoldTrial trial;
    int64_t waited, debt;   // work that was offered before the search; and done beyond that
    int64_t new_work, work; // on first trials, and in all
    int64_t gain_work;      // when a fold last beat the rival

    Find best;            // of the whole circuit
    uint64_t best_number; // of its fold
    Error failure;
    Pool pool;
} Folds;

bool folds_init(Folds *folds, const Circuit *whole, const Find *rival, uint64_t seed, Error *error);
void folds_free(Folds *folds);

// Takes the share of `work` that folds have earned, and returns the rest. Check `failure`
// afterwards.
int64_t folds_work(Folds *folds, int64_t work);
