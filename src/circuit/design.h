// A circuit sized by one parameter set: every constant that a back end builds into a cell.
// Back ends take these as given, and do not derive them again from the parameters.
#pragma once

#include "circuit/circuit.h"
#include "circuit/params.h"

typedef struct GateSizing {
    double conductance; // r
    double knee;        // d, the knee's half-width
    double hold;        // h
    double nu;
} GateSizing;

typedef struct Design {
    const Circuit *circuit; // borrowed
    Params params;
    GateSizing *gate, *shape;
    double *elastance; // of each node: k / C
    double drive;      // k
    double start_span; // voltages start uniformly in [0, start_span]
    double most_g;     // with couplings g0, since no gate need ever break to stop it
    Pool pool;
} Design;

Design *design_new(const Circuit *circuit, const Params *params, Error *error);
// For the solver. It is of no use until design_resize, and has no `gate`, which saves memory.
Design *design_new_unsized(const Circuit *circuit, Error *error);
void design_resize(Design *design, const Params *params);
void design_free(Design *design); // takes NULL

static inline const GateSizing *design_sizing(const Design *design, int gate) {
    return &design->shape[design->circuit->gate_shape[gate]];
}
