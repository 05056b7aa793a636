// The multi-start role begins every round from fresh random states, in rounds that grow, and breeds
// the parameters that did best. Its winners' multipliers also prove the floor.
#pragma once

#include "solver/replicas/floor.h"
#include "solver/search/worker.h"

typedef struct MultiStart {
    Worker worker;
    const Find *shared_best; // of the whole search; it must not change during a turn
    Report report;
    Params tip; // from another solver that has no solution either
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
