// A round: the replicas of a pack take some steps, and then the read-out that each has kept is
// completed and judged. It is taken in slices.
#pragma once

#include "bound/completion.h"
#include "solver/graded/pack.h"

#define REMEMBERED 4096

typedef struct GradedSolution {
    double objective; // minimised; INFINITY for none
    double *values;   // by column
} GradedSolution;

typedef struct Remembered {
    uint64_t hash;
    double objective;
} Remembered;

typedef struct Round {
    GradedPack pack;
    const Model *model;
    const Definitions *definitions;
    Completion *completion;
    Remembered *remembered;       // what read-outs came to, so that few are completed twice
    const GradedSolution *parent; // of a subcircuit, or NULL
    int64_t steps;

    int judged;                  // so many lanes, in this order:
    int ranked[MAX_LANES];       // by promise, and at the end by result
    double objective[MAX_LANES]; // or a lower bound above the parent's; INFINITY if unknown
    bool is_refuted[MAX_LANES];  // its gates held, but no completion does
    GradedSolution found;        // the best
    bool is_completing;
    uint64_t hash;
    double *candidate;

    int64_t completion_work, completions;
    double completion_seconds;
    Pool pool;
} Round;

bool round_init(Round *round, const Model *model, const GradedCircuit *whole, const Isa *isa,
                Error *error);
void round_free(Round *round); // harmless on a zeroed one

// The pack has its circuit and its replicas. The parent must stay as it is until the end.
void round_begin(Round *round, const GradedSolution *parent, int64_t steps);
bool round_is_over(const Round *round);
bool round_advance(Round *round, int64_t work, Deadline deadline, Error *error);

static inline int64_t round_work(const Round *round) {
    return round->pack.work + round->completion_work;
}

void graded_solution_copy(GradedSolution *to, const GradedSolution *from, const Model *model);
