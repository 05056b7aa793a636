// The compact kernel: the dense kernel's step with the gates in 16-bit words, 16 replicas at once.
//
// A voltage, a shortfall and a fast memory are *levels*. A gate's *strength* is its conductance
// times w. Their product, less its low 15 bits, is a current. Each lane has its own units for
// levels and strengths, which follow the largest values in it. Nodes stay in single precision.
//
// A strength grows at every step. It decays, and the units change, only at a *renewal*.
#pragma once

#include "solver/kernel/dense.h"

#define WORD_RANGE 32768.0F
#define LONGEST_COMPACT 63 // terminals; a gate's shortfall must fit a word

typedef int16_t WordLanes[MAX_LANES];

// Gates that differ in nothing but their nodes.
typedef struct CompactRun {
    int gates;
    int length, positives; // of each one's terminals; those of positive weight come first
    int threshold, shape;
    bool is_equality;
    bool is_clause; // any one terminal can meet it
} CompactRun;

typedef struct CompactWiring {
    DenseWiring dense; // for the nodes, and `terminal`
    int runs;
    CompactRun *run;
    int *slot_gate;
    int longest;     // of the gates
    int rise;        // the most that a gate can lack, or an equality exceed
    int degree;      // the most terminals of a node
    bool is_opposed; // gates can pull some node both ways
} CompactWiring;

const void *compact_wire(const Circuit *circuit, Pool *pool);

typedef struct CompactGate {
    WordLanes mu, strength;
} CompactGate;

// What a node's gates give it in a step.
typedef struct CompactIntake {
    WordLanes pull, hold;
} CompactIntake;

typedef struct CompactShape {
    WordLanes knee, width; // levels
    WordLanes hold;        // a fraction of the lane's `most_hold`
    WordLanes growth;      // of a broken gate's strength in a step
    Lanes base;            // what the renewal adds to a strength
} CompactShape;

// The vectors that each node has: y, and those of NODE_FIELDS.
#define COMPACT_NODE_FIELDS (1 + NODE_FIELDS)

// Largest magnitudes, as words.
typedef struct CompactPeaks {
    WordLanes mu, strength, intake;
    WordLanes strain; // a quarter of what pulls a node, whichever way; measured less often
} CompactPeaks;

typedef struct CompactCells {
    DenseCells dense; // but for `gate`
    CompactGate *gate;
    CompactShape *shape;
    CompactIntake *intake;
    WordLanes *level; // each node's y, rounded up so that it reads out alike

    WordLanes half, clip, most_mu; // levels
    WordLanes beta, minus_keep;    // fractions; what mu keeps is negated, so that all of it fits

    Lanes level_unit, strength_unit; // the words that stand for 1
    Lanes most_conductance, most_hold, most_knee, most_current, most_strain;
    CompactPeaks peaks; // at the last renewal

    // Since the last renewal, a gate's w has become `w_scale` times what its strength says, plus
    // `w_base`.
    Lanes w_scale, w_base, w_mean;
    Lanes mu_factor, strength_factor; // that the renewal applies
    uint32_t dither;
} CompactCells;

static inline const CompactWiring *compact_wiring(const CompactCells *cells) {
    return (const CompactWiring *)cells->dense.wiring;
}

// Of one step of a whole pack. INT64_MAX where the kernel does not suit the circuit.
int64_t compact_step_work(const Circuit *circuit);

// Chooses every lane's units from its peaks, and sets the factors and bases that lead to them.
void compact_begin_renewal(Pack *pack);
