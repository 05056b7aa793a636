// The circuit laid out for the fast kernels: one list of gates, each with its run of terminals.
#pragma once

#include "circuit/circuit.h"

typedef struct Terminal {
    int node;
    float weight;
} Terminal;

typedef struct WiredGate {
    int slot;  // of its state in a pack
    int count; // of terminals
    int shape; // see Circuit
    bool is_equality;
    bool is_heavy; // a float cannot hold its sums exactly
    float inverse_scale;
    float threshold;
    float centred_threshold; // b - a.x is this less weight.(x - 1/2), over the scale
} WiredGate;

// A heavy gate has its threshold and then its weights in `exact` too, in the order of the gates.
typedef struct Wiring {
    int gates, terminals, exacts;
    WiredGate *gate;
    Terminal *terminal;
    double *exact;
} Wiring;

// Gates of a length lie together, which keeps the kernels' branches predictable.
// `slot_gate` receives the circuit's gate for each slot. Check `pool->failed` afterwards.
Wiring wiring_build(const Circuit *circuit, int *slot_gate, Pool *pool);

// Empty, with room for any part of `whole`.
Wiring wiring_like(const Wiring *whole, Pool *pool);
