// A design in fixed point: the formats and constants that the C model and the Verilog share.
#pragma once

#include "fixed/sizing.h"

#define CYCLES_PER_STEP 1

// Clock cycles that the random generator runs before a start keeps any of its numbers.
#define WARM_UP_CYCLES 32

typedef struct GateConstants {
    Gain sense;               // what is left of 1 / scale after the crossbar
    Gain conductance;         // r, but for a factor of 2^conductance_exponent
    int conductance_exponent; // applied last, so that a weak gate keeps its digits
    Gain grip;                // the sizing's hold
    int64_t knee, nu;
    int64_t offset; // b, as a shortfall
} GateConstants;

typedef struct NodeConstants {
    Gain cost;      // f
    Gain elastance; // k / C, to a force; to a slope it shifts by one more
} NodeConstants;

typedef struct ObjectiveConstants {
    Gain rho_gain;
    int64_t rho_most, delta;
    int64_t rate_feasible, rate_broken, rate_over;
    int64_t g_start, g_least, g_most; // in floating point
    int64_t bound_start;
} ObjectiveConstants;

typedef struct Datapath {
    const Design *design; // borrowed
    Precision precision;
    WordFormats formats;

    // Of all gates, and of all nodes.
    Gain beta, fade, growth, zeta, drive, friction;
    int64_t clip, mu_limit, alpha, delta;

    GateConstants *gate;
    NodeConstants *node;
    ObjectiveConstants objective;

    // For each terminal of the circuit's by_gate and by_node.
    int64_t *a_by_gate, *a_by_node, *a_squared_by_node;

    Gain start_span;
    int start_cycles;  // to shift a random start into the nodes
    int patience_bits; // a restart comes after a multiple of 2^this steps without improvement

    Pool pool;
} Datapath;

// `precision` may be NULL for PRECISION_DEFAULT.
Datapath *datapath_new(const Design *design, const Precision *precision, Error *error);
void datapath_free(Datapath *datapath); // takes NULL

// What a word of the format g_float stands for.
double g_float_value(int64_t word, WordFormat format);
