// The sparse kernel: one replica, at a cost that follows what moves in it.
//
// Each gate's shortfall and each node's intake of current are running sums, to which a cell adds
// its changes. A node that rests on a rail sleeps: a quick vector scan keeps its p and z going, and
// wakes it when its current turns. A short gate is visited only while it moves. Long gates are few,
// so all are visited, in vectors; but each tells its many nodes only of large changes, and the
// nodes that are awake fetch the rest.
#pragma once

#include "solver/kernel/pack.h"

// Every w decays alike, so it is kept as w_scale u + w_base, and u moves only in a broken gate.
// What a gate gives is kept in the same two terms: {u pull, pull, u hold, hold} for w = 1.
typedef float Quad __attribute__((vector_size(16)));

typedef struct Link {
    int cell; // a node, or a gate's slot
    float a;
} Link;

// A node's links run from `first` to the next node's; those to long gates begin at `first_long`.
typedef struct Fanout {
    int first, first_long;
} Fanout;

// Gates lie in slots: the short ones, then from a multiple of MAX_LANES the long ones.
typedef struct SparseWiring {
    int short_gates, first_long, slots, node_slots; // the last two are multiples of MAX_LANES
    int *slot_gate;                                 // -1 in padding
    int *gate_slot;
    int *slot_start;
    Link *gate_link;
    Fanout *fanout;
    Link *node_link;
    float *analog_cost;
    bool is_far; // its cells are mostly out of the nearer caches
} SparseWiring;

const void *sparse_wire(const Circuit *circuit, Pool *pool);

typedef struct Sensor {
    float shortfall;
    float trigger; // a short gate has to be visited when its shortfall moves and is above this
} Sensor;

typedef struct ShortGate {
    Quad sent;
    float mu, u, v;
    int kind; // twice its shape, plus 1 in an equality
} ShortGate;

typedef struct ShortKind {
    float conductance, knee, hold, nu, cutoff;
} ShortKind;

// Each is indexed by slot less first_long.
typedef struct LongGates {
    float *mu, *u, *v, *cutoff;
    float *conductance, *knee, *hold, *nu;
    float *quantum; // the change, for w = 1, that its nodes are told of
    float *sent[4]; // as in a Quad
    float *unsent_pull, *unsent_hold;
} LongGates;

// The nodes that are awake, packed. Y is x - 1/2.
typedef struct Awake {
    int count;
    int *node;
    float *y, *p, *z, *elastance, *current;
    float *was; // y before this step
} Awake;

typedef struct SparseCells {
    const SparseWiring *wiring;
    Params params;
    float drive;

    Sensor *sensor;
    int64_t *lack; // by gate, and not by slot
    ShortGate *short_gate;
    ShortKind *kind;
    uint64_t *is_due; // a bit for each short gate
    int *due;         // scratch
    LongGates long_gate;

    Quad *intake;
    float *y, *p, *z, *elastance; // y is 0, and p and z mean nothing, while the node is awake
    uint8_t *bits;
    Awake awake;

    double g, w_scale, w_base, w_mean;
    int64_t cost;
    int broken;
    int unscanned_steps, unsynced_steps;
    int64_t scanned_work; // the pack's work at the last scan

    // With 1 and 0 the kernel takes the plain step exactly.
    int longest_sleep; // in steps between scans
    float coarseness;  // scales the quanta
} SparseCells;

// Rebuilds the running sums, which drift by rounding, and rescales u.
void sparse_resync(Pack *pack);

// A node's read-out has changed: updates the cost, the lacks, the v and the broken count.
void sparse_flip(Pack *pack, int node);

static inline void mark_due(SparseCells *cells, int slot) {
    cells->is_due[slot / 64] |= (uint64_t)1 << slot % 64;
}
