// The state of one replica in double precision: what the engines hand to each other.
#pragma once

#include "circuit/design.h"

typedef struct State {
    double *x, *p, *z;   // of each node
    double *mu, *w;      // of each gate
    double *load, *echo; // of a graded circuit's nodes and gates, and empty in any other
    double g;
    int64_t bound; // the most that the next latched assignment may cost
    Pool pool;
} State;

State *state_new(const Circuit *circuit, Error *error);
void state_free(State *state); // takes NULL

// The random start that a seed stands for. The digital machine draws its own on the chip.
void state_start(State *state, const Design *design, uint64_t seed);
void state_copy(State *to, const State *from, const Circuit *circuit);
void state_read_out(const State *state, const Circuit *circuit, uint8_t *bits);
double state_mean_w(const State *state, const Circuit *circuit); // 1 without gates
