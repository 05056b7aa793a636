// The digital machine's step in double precision: semi-implicit Euler with ideal comparators, in
// the order gates, objective, nodes. The fast kernel and the fixed-point model are held to it.
#pragma once

#include "circuit/equations.h"
#include "circuit/state.h"

typedef struct Euler {
    const Design *design;
    uint8_t *bits; // the read-out that the last step began with
    int broken;    // how many gates it broke
    GateOutput *outputs;
    Pool pool;
} Euler;

bool euler_init(Euler *euler, const Design *design, Error *error);
void euler_free(Euler *euler);

// The hardware's step has h = 1. True when `bits` was latched as a better solution.
bool euler_step(Euler *euler, State *state, double h);
