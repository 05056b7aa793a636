// How a solver trades with others of the same circuit, on another machine or in an earlier run.
#pragma once

#include "solver/replicas/find.h"

#define MAX_EXCHANGES 2

// Both are called often, on the calling thread, and should not wait. A find whose cost is NO_COST
// brings only promising parameters.
typedef struct Exchange {
    // The next news, or NULL. It may raise the floor, the proved least cost, in either case.
    const Find *(*hear)(void *context, int64_t *floor);
    // Returns false to end the run.
    bool (*tell)(void *context, const Find *best, int64_t floor);
    void *context;
} Exchange;
