// What is left to integrate of a circuit while most of its nodes are held on a rail: the other
// nodes, and the gates that they could break. Its gates keep the sizing that they have in the
// whole.
#pragma once

#include "circuit/state.h"

typedef struct Subcircuit {
    Circuit circuit;
    int *whole_gate;
    int64_t held_cost; // of the nodes that are not in it
} Subcircuit;

// Of the nodes that are `is_free`. The others are held at their `bits`, which must break no gate.
// Free it even if this fails.
bool subcircuit_init(Subcircuit *sub, const Circuit *whole, const bool *is_free,
                     const uint8_t *bits, Error *error);
void subcircuit_free(Subcircuit *sub);

void subcircuit_take_state(const Subcircuit *sub, State *state, const State *whole);
void subcircuit_give_state(const Subcircuit *sub, const State *state, State *whole);
