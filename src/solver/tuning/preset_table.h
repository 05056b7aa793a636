// Parameter sets that are known to suit a kind of gate.
#pragma once

#include "circuit/graded/params.h"

#define PRESET_COUNT 32

typedef enum GateKind {
    KIND_PARTITION, // a long equality of even weights, which also counts as the next kind
    KIND_EQUALITY,
    KIND_KNAPSACK,    // uneven weights
    KIND_PAIR,        // an implication or a conflict
    KIND_CLAUSE,      // three or four terminals
    KIND_CARDINALITY, // covering and packing
    KIND_COUNT,
} GateKind;

typedef enum PresetOrigin {
    FROM_TUNING,       // rounded from where minutes of tuning settled
    FROM_FRESH_STARTS, // found by an evolution strategy that judged runs from fresh states
} PresetOrigin;

typedef struct Preset {
    const char *name;
    GateKind suits;
    PresetOrigin origin;
    Params params; // with pattern 0
} Preset;

extern const Preset PRESETS[PRESET_COUNT];

// For a circuit with couplings: without gates, and with them.
#define COUPLING_PRESET_COUNT 6

extern const Params COUPLING_PRESETS[COUPLING_PRESET_COUNT];
extern const Params GATED_COUPLING_PRESETS[COUPLING_PRESET_COUNT];

// For finding a first solution with the objective gate off, the most useful first.
#define SEEKING_PRESET_COUNT 12

extern const Params SEEKING_PRESETS[SEEKING_PRESET_COUNT];

// The graded circuit's, likewise: for a first solution, and for a good one from a fresh start.
#define GRADED_PRESET_COUNT 12

extern const GradedParams GRADED_SEEKING_PRESETS[GRADED_PRESET_COUNT];
extern const GradedParams GRADED_SETTLING_PRESETS[GRADED_PRESET_COUNT];
