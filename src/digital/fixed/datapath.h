// A design in fixed point: the formats and constants that the C model and the Verilog share.
//
// Three changes of unit spare the cells a multiplier each, and change no equation. A gate's weights
// are divided by a power of two instead of by the largest, so its s and mu are short by its
// `sense`. All currents are multiplied by `current_scale`. And z is kept as k z.
#pragma once

#include "circuit/design.h"
#include "digital/blueprint.h"
#include "digital/fixed/formats.h"
#include "digital/fixed/schedule.h"

// The constants of one kind of gate.
typedef struct GateKind {
    int64_t is_equality;
    int64_t clip, limit; // of s and mu
    int64_t knee;        // d
    int64_t nudge;       // beta nu
    int64_t conductance; // r
    int64_t reach_shift; // takes the knee's span to just under 1
    int64_t firm;        // r h, less that shift
} GateKind;

// The elastance is mantissa * 2^(ELASTANCE_BITS - the gain precision - shift).
#define ELASTANCE_BITS 6
#define ELASTANCE_SHIFT_BITS 4

typedef struct NodeConstants {
    int64_t mantissa, shift;
    int64_t pattern; // makes this node's start out of the random number that all share
} NodeConstants;

// Each start takes the next set. They differ in how the slow memories move.
#define PARAMETER_SETS 4

typedef enum SetWord {
    SET_RATE, // what log g gains: four words, at 2 feasible + over
    SET_G_START = 4,
    SET_ALPHA,
    SET_DELTA,
    SET_WORDS = 8,
} SetWord;

// Of all cells.
typedef struct Settings {
    int64_t beta, fade, friction, growth, zeta;
    int64_t start_mask;
    int64_t rho_gain, rho_shift;
    int64_t g_scale;  // log2 of what turns g into a current for a cost of 1
    int64_t patience; // a restart comes after a multiple of this many steps without improvement
    int64_t melting;  // a bit for each set that begins from the best solution, in a wide stream
    bool is_steady;   // the multiple is always 1; likewise
} Settings;

// Of a wide stream's cooling; see cooling.h.
typedef struct CoolingStage {
    Params params; // with its rates as they were rounded
    Settings settings;
    int64_t steps; // 0 in the last
} CoolingStage;

typedef struct Datapath {
    const Design *design; // borrowed
    Hardware hardware;    // with its capacity filled in
    Capacity needs;       // of this circuit
    WordFormats formats;

    // The design with each constant as it was rounded, and the parameters of each set likewise.
    Design *built;
    Params set_params[PARAMETER_SETS];
    double current_scale;

    Settings settings;
    int64_t set[PARAMETER_SETS][SET_WORDS];
    CoolingStage stage[MOST_STAGES];
    int stages, kinds;
    GateKind *kind; // `kinds` for each stage
    int *gate_kind;
    NodeConstants *node;

    // The data that can be rewritten while the machine is idle.
    int64_t *threshold, *cost;
    int cost_shift; // of the circuit's integers

    // For each terminal of the circuit's by_gate and by_node.
    int64_t *weight_by_gate, *weight_by_node;
    int64_t *a_by_gate, *a_by_node, *a_squared_by_node;

    Schedule schedule; // of a stream
    int cycles_per_step;

    Blueprint blueprint;
    Pool pool;
} Datapath;

// `hardware` may be NULL for HARDWARE_DEFAULT. A circuit beyond its capacity is refused.
Datapath *datapath_new(const Design *design, const Hardware *hardware, Error *error);
void datapath_free(Datapath *datapath); // takes NULL

// Rewrites the thresholds and costs, as a host does. The costs must lie within the `cost_room` of
// the design's circuit.
void datapath_load(Datapath *datapath, const Circuit *data);

// By how many bits a gate's weights and threshold are shifted.
int gate_shift(const Datapath *datapath, int gate);

// In [1, 2): what the gate's s and mu must be multiplied by to be those of the equations.
double gate_sense(const Circuit *circuit, int gate);
