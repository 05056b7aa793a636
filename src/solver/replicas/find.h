// A feasible assignment, with the replica that found it as it was then or a few steps before.
#pragma once

#include "solver/kernel/pack.h"

typedef struct Find {
    int64_t cost; // NO_COST for none
    int64_t step;
    uint8_t *bits;
    Params params;
    State *state;
} Find;

bool find_init(Find *find, const Circuit *circuit, Error *error);
void find_free(Find *find);
void find_copy(Find *to, const Find *from, const Circuit *circuit);
