// A flock is a population of replicas that are judged against each other, in rounds that give each
// of its packs the same work.
#pragma once

#include "solver/replicas/find.h"

#define MAX_FLOCK 16

// A kernel with a circuit laid out for it.
typedef struct Layout {
    const Circuit *circuit;
    const Kernel *kernel;
    const void *wiring;
} Layout;

bool layout_init(Layout *layout, const Circuit *circuit, const Kernel *kernel, Pool *pool,
                 Error *error);

typedef struct Flock {
    int size, packs;
    int64_t other_steps, other_work; // done for it, but not by the packs that it has now
    Pack pack[MAX_FLOCK];
    int64_t round_end[MAX_FLOCK]; // in each pack's work
    Params params[MAX_FLOCK];
    int64_t cleared_step[MAX_FLOCK], cleared_work[MAX_FLOCK];
    int64_t counted_step[MAX_FLOCK]; // since which broken gates are counted

    int64_t wanted;     // a read-out is kept when it is feasible and costs less than this
    Find found;         // the last one kept
    int64_t saved_work; // when its state was taken

    Design *design; // scratch
    State *state;   // scratch
} Flock;

// How a replica has done since its record was cleared.
typedef struct Score {
    double cost;                    // the least that was feasible, or INFINITY
    int64_t found_work, found_step; // taken to reach it
    double least_broken, mean_broken;
    int64_t steps;
} Score;

// With a kernel that has lanes, `size` is 4, 8 or 16.
bool flock_init(Flock *flock, const Layout *layout, int size, Error *error);
void flock_free(Flock *flock);
void flock_keep_one_pack(Flock *flock);

void flock_restart(Flock *flock, int replica, const Params *params, uint64_t seed);
void flock_load(Flock *flock, int replica, const Params *params, const State *state);
void flock_get_state(const Flock *flock, int replica, State *state);
void flock_clear_record(Flock *flock, int replica);
void flock_forget_broken(Flock *flock); // those of the first commotion say nothing

// Forgets what was found, and keeps from now on what costs less than `cost`.
void flock_seek(Flock *flock, int64_t cost);

void flock_begin_round(Flock *flock, int64_t pack_work);
// Does about `work` of the round, one pack after another, and none past `step_limit` steps in all.
// True when the round is over.
bool flock_advance(Flock *flock, int64_t work, int64_t step_limit);
void flock_add_work(Flock *flock, int64_t work, int64_t replica_steps); // done elsewhere
int64_t flock_steps(const Flock *flock); // of the replica that has taken the most
int64_t flock_work(const Flock *flock);
int64_t flock_replica_steps(const Flock *flock);

Score flock_score(const Flock *flock, int replica);
bool score_is_better(const Score *a, const Score *b);
// Fills `order` with 0 to count - 1, the best score first.
void rank_scores(const Score *scores, int count, int *order);
