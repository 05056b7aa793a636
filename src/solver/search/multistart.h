// The multi-start role begins every round from fresh random states, in rounds that grow, and breeds
// the parameters that did best. Its winners' multipliers also prove the floor.
#pragma once

#include "solver/replicas/floor.h"
#include "solver/search/worker.h"

typedef struct MultiStart {
    Worker worker;
    const Find *shared_best; // of the whole search; it must not change during a turn
    bool is_settling;        // early in a round, when broken gates are not held against a replica
    Report report;

    int64_t least_cost;                 // of all finished rounds
    int stale_rounds;                   // since that fell
    int preset_of[MAX_POPULATION];      // that each replica runs, or -1
    double preset_cost[RANKED_PRESETS]; // the least that each has reached
    Params tip;                         // from another solver that has no solution either
    bool has_tip;

    int64_t floor; // proved: no solution costs less
    FloorScratch floor_scratch;
    Pool pool;
} MultiStart;

bool multistart_init(MultiStart *multistart, const Setup *setup, const Find *shared_best,
                     uint64_t seed, Error *error);
void multistart_free(MultiStart *multistart);

void multistart_begin(MultiStart *multistart);
void multistart_work(MultiStart *multistart, int64_t work, int64_t step_limit);
