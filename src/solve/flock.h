// A flock is a population of replicas that are judged against each other, in as many packs as the
// kernel's width calls for.
#pragma once

#include "solve/pack.h"

#define MAX_FLOCK 16

typedef struct Flock {
    int size, packs;
    Pack pack[MAX_FLOCK / 4];
    Params params[MAX_FLOCK];
    Design *design; // scratch
    State *state;   // scratch
} Flock;

// How a replica has done since its record was cleared.
typedef struct Score {
    double cost;   // the least that was feasible, or INFINITY
    int64_t steps; // the flock's step at which it was found
    double least_broken, broken_sum, feasible_steps;
} Score;

// `size` is 4, 8 or 16.
bool flock_init(Flock *flock, const Layout *layout, int size, int sleep_period, Error *error);
void flock_free(Flock *flock);

void flock_set_params(Flock *flock, int replica, const Params *params);
void flock_restart(Flock *flock, int replica, const Params *params, uint64_t seed);
void flock_get_state(const Flock *flock, int replica, State *state);
void flock_set_state(Flock *flock, int replica, const State *state);
void flock_clear_record(Flock *flock, int replica);

// Steps until the flock has taken `steps` in all, or has done about `work` more. True at `steps`.
bool flock_advance(Flock *flock, int64_t steps, int64_t work);
int64_t flock_steps(const Flock *flock);
int64_t flock_work(const Flock *flock);

Score flock_score(const Flock *flock, int replica);
bool score_is_better(const Score *a, const Score *b);
// Fills `order` with 0 to count - 1, the best score first.
void rank_scores(const Score *scores, int count, int *order);
