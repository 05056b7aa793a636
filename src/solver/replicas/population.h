// A population is a set of replicas that are judged against each other, in rounds that give each of
// its packs the same work.
#pragma once

#include "solver/replicas/find.h"

#define MAX_POPULATION 16

// A kernel with a circuit laid out for it.
typedef struct Layout {
    const Circuit *circuit;
    const Kernel *kernel;
    const void *wiring;
} Layout;

bool layout_init(Layout *layout, const Circuit *circuit, const Kernel *kernel, Pool *pool,
                 Error *error);

// A replica's start from random voltages, or from `bits` if that is not NULL.
typedef struct FreshStart {
    uint64_t seed;
    const uint8_t *bits; // borrowed for as long as the population lives
    bool ignores_cost;   // g starts at its least
} FreshStart;

typedef struct Population {
    int size, packs;
    int64_t other_steps, other_work; // done for it, but not by the packs that it has now
    Pack pack[MAX_POPULATION];
    int64_t round_end[MAX_POPULATION]; // in each pack's work
    Params params[MAX_POPULATION];
    int64_t cleared_step[MAX_POPULATION], cleared_work[MAX_POPULATION];

    int64_t wanted;     // a read-out is kept when it is feasible and costs less than this
    Find found;         // the last one kept
    int64_t saved_work; // when its state was taken

    // A replica that has a pack to itself waits long for its first turn in a large circuit. It is
    // loaded only then, but charged at once what the last load took.
    bool is_unloaded[MAX_POPULATION];
    FreshStart fresh_start[MAX_POPULATION];
    int64_t load_work;

    Design *design; // scratch
    State *state;   // scratch
} Population;

// How a replica has done since its record was cleared.
typedef struct Score {
    double cost;                    // the least that was feasible, or INFINITY
    int64_t found_work, found_step; // taken to reach it
    double least_broken, mean_broken;
    int64_t steps;
} Score;

// With a kernel that has lanes, `size` is 4, 8 or 16. The compact kernel always makes it 16.
bool population_init(Population *population, const Layout *layout, int size, Error *error);
void population_free(Population *population);
void population_keep_one_pack(Population *population);

void population_restart(Population *population, int replica, const Params *params, uint64_t seed);
void population_start(Population *population, int replica, const Params *params, FreshStart start);
void population_load(Population *population, int replica, const Params *params, const State *state);
void population_get_state(Population *population, int replica, State *state);
void population_clear_records(Population *population);

// Forgets what was found, and keeps from now on what costs less than `cost`.
void population_seek(Population *population, int64_t cost);

void population_begin_round(Population *population, int64_t pack_work);
// Does about `work` of the round, one pack after another, and none past `step_limit` steps in all.
// True when the round is over.
bool population_advance(Population *population, int64_t work, int64_t step_limit);
// Counts what was done for it elsewhere.
void population_add_work(Population *population, int64_t work, int64_t replica_steps);
int64_t population_steps(const Population *population); // of the replica that has taken the most
int64_t population_work(const Population *population);
int64_t population_replica_steps(const Population *population);

Score population_score(const Population *population, int replica);
bool score_is_better(const Score *a, const Score *b);
// Fills `order` with 0 to count - 1, the best score first.
void rank_scores(const Score *scores, int count, int *order);
void population_rank(const Population *population, Score *scores, int *order); // fills both
