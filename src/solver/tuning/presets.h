// The parameter sets that tuning begins with.
#pragma once

#include "base/random.h"
#include "circuit/circuit.h"
#include "circuit/params.h"

#define RANKED_PRESETS 24 // beyond this many, sets are variations of the first ones

typedef enum PresetKind {
    KIND_PARTITION, // a long equality of even weights, as in set partitioning
    KIND_EQUALITY,
    KIND_KNAPSACK,    // uneven weights
    KIND_PAIR,        // an implication or a conflict
    KIND_CLAUSE,      // three or four terminals
    KIND_CARDINALITY, // covering and packing
    KIND_COUNT,
} PresetKind;

// Of the circuit's terminals.
void share_gate_kinds(const Circuit *circuit, double share[KIND_COUNT]);

// The likeliest come first.
void presets_for_circuit(const Circuit *circuit, Params *sets, int count, Random *random);
