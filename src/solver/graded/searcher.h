// One thread's search on a graded circuit: it chooses each round, and learns from it.
#pragma once

#include "circuit/graded/subcircuit.h"
#include "solver/graded/brood.h"
#include "solver/graded/neighbourhood.h"
#include "solver/graded/round.h"
#include "solver/graded/share.h"

#include <math.h>

typedef struct GradedOptions {
    int threads;
    uint64_t seed;
    int64_t step_limit;
    const GradedParams *params; // where tuning begins, or NULL
    bool is_circuit_only;       // no neighbourhoods, and no copied states
} GradedOptions;

typedef enum RoundKind {
    ROUND_WHOLE,
    ROUND_NEIGHBOURHOOD,
    ROUND_SEEKING, // a first solution, with the objective gate off
    ROUND_KINDS,
} RoundKind;

// What a round is chosen by. Each has a Share of its own.
typedef enum Aspect {
    ASPECT_KIND,
    ASPECT_WHOLE_LENGTH,
    ASPECT_RULE, // this and the rest are of neighbourhoods
    ASPECT_SIZE,
    ASPECT_LENGTH,
    ASPECTS,
} Aspect;

typedef struct Searcher {
    const GradedCircuit *circuit;
    Random random;
    Round round;
    GradedDesign *design;
    GradedState *state;
    GradedSubcircuit part;
    Neighbourhood neighbourhood;
    Brood brood[ROUND_KINDS];
    Share share[ASPECTS];
    int way[ASPECTS]; // of the current round

    GradedSolution best;
    GradedSolution current; // what neighbourhoods lie around: the best, or an island's
    GradedSolution parent;  // of the current round
    GradedParams best_params;
    double typical_gain;
    int64_t host_work, round_began; // this and the next two are on searcher_work()
    int64_t current_began, current_gained;
    bool wants_island, is_circuit_only;
    int64_t rounds, restarts, next_restart; // before the first solution
    int extensions, most_extensions;        // of a round of the whole circuit
    int64_t whole_steps;                    // of the rounds that are over
    int64_t replica_steps;
    int broken;

    Error failure;
    Pool pool;
} Searcher;

bool searcher_init(Searcher *searcher, const Model *model, const GradedCircuit *circuit,
                   const GradedOptions *options, uint64_t seed, Error *error);
void searcher_free(Searcher *searcher); // harmless on a zeroed one

int64_t searcher_work(const Searcher *searcher);

static inline bool searcher_has_solution(const Searcher *searcher) {
    return isfinite(searcher->best.objective);
}

// Until its work or `whole_steps` reaches its limit, the deadline passes, or it has a failure.
void searcher_advance(Searcher *searcher, int64_t work, int64_t step_limit, Deadline deadline);

const GradedSolution *searcher_best(const Searcher *searcher); // its unfinished round included

// A solution from elsewhere. It is taken if it is the best.
void searcher_hear(Searcher *searcher, const GradedSolution *solution);

bool searcher_is_done(const Searcher *searcher); // with no integers, one round settles all
