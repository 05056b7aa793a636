// The tables of parameter sets that `make presets` fits.
#pragma once

#include "circuit/graded/params.h"
#include "solver/tuning/presets.h"

// For a good solution from a fresh start. Within a kind, the most useful come first.
#define GATE_PRESET_COUNT 32

typedef struct GatePreset {
    PresetKind suits;
    Params params;
} GatePreset;

extern const GatePreset GATE_PRESETS[GATE_PRESET_COUNT];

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
