// The self-organizing algebraic circuit: the one form that every back end reads.
#pragma once

#include "base/error.h"
#include "base/pool.h"
#include "circuit/program.h"

// The terminals, grouped by gate or by node.
typedef struct Crossbar {
    int *start;      // line i holds terminals start[i] up to start[i + 1]
    int *other;      // the node of a gate's terminal, or the gate of a node's
    int64_t *weight; // exact; the analog coefficient a_ij is weight / the gate's scale
} Crossbar;

// With one start to spare, for filling it in place. Check `pool->failed` afterwards.
Crossbar crossbar_new(Pool *pool, int64_t lines, int64_t terminals);

// What a gate's sizing depends on, as rounded base-2 logarithms but for the last.
typedef struct Shape {
    double length;   // sum |a_ij|
    double smallest; // min |a_ij|; 0 only when all are equal
    double price;    // sum |f_j| over its nodes, divided by the length
    double equality; // 1 in an equality, else 0
} Shape;

// What the sizing of a node depends on in a circuit with couplings, in the units of f.
typedef struct CoupledNode {
    double cost;        // the usual magnitude of its field
    double capacitance; // that the couplings add
    double leak;        // its conductance to the middle
} CoupledNode;

// Gate i holds when weight.q >= threshold, or == in an equality gate. Node j is column j of the
// program. Either count may be 0, and a node may have no terminal; a gate has at least one.
typedef struct Circuit {
    int gates, nodes, terminals;
    bool is_graded; // it only stands for a graded circuit, and has no more than those counts
    Crossbar by_gate, by_node;

    int64_t *threshold;
    int64_t *scale; // the gate's largest |weight|
    bool *is_equality;
    int *gate_row; // the program's row that the gate came from

    int64_t *cost;     // exact, minimised; the analog f_j is cost / cost_scale
    double cost_scale; // the mean of the costs that it is sized for
    int64_t cost_room; // a digital machine scales the costs as if one were so large; may be 0
    int64_t floor;     // no feasible assignment costs less

    int couplings;    // pairs of nodes
    Crossbar coupled; // by node, so each pair is there twice; read only with `coupled_node`
    CoupledNode *coupled_node; // NULL without couplings, but in a subcircuit as in the whole
    double coupled_share;      // of the nodes
    uint64_t coupling_digest;  // in the model's units, which are the same throughout a family

    int shapes;
    Shape *shape, mean_shape; // the mean is over gates
    int *gate_shape;

    // Only in a subcircuit:
    const struct Circuit *whole;
    int *whole_node;

    Pool pool;
} Circuit;

// A row that no assignment can meet for its range alone is an error: presolve finds those.
Circuit *circuit_build(const Program *program, Error *error);
void circuit_free(Circuit *circuit); // takes NULL

// `bits` has one byte, 0 or 1, for each node.
int64_t circuit_cost(const Circuit *circuit, const uint8_t *bits);
int64_t circuit_lack(const Circuit *circuit, int gate, const uint8_t *bits); // threshold - weight.q
int circuit_broken_gates(const Circuit *circuit, const uint8_t *bits);

double circuit_mean_cost(const Circuit *circuit); // in magnitude, of those that are not 0; or 1

// No assignment, feasible or not, costs less or more. Without couplings, some do cost that.
int64_t circuit_least_cost(const Circuit *circuit);
int64_t circuit_most_cost(const Circuit *circuit);

// A large circuit's terminals lead all over memory, so a pass over them fetches early what it will
// need for the one this far ahead.
#define TERMINALS_AHEAD 24

static inline int terminal_ahead(const Circuit *circuit, int k) {
    return k < circuit->terminals - TERMINALS_AHEAD ? k + TERMINALS_AHEAD : k;
}

// It then has leaks, and a ceiling on g, even if it is a subcircuit that kept no coupling.
static inline bool circuit_is_coupled(const Circuit *circuit) {
    return circuit->coupled_node != NULL;
}

static inline int gate_length(const Circuit *circuit, int gate) {
    return circuit->by_gate.start[gate + 1] - circuit->by_gate.start[gate];
}

// v_i: +1 when the gate lacks, -1 when an equality has too much, else 0.
static inline int gate_violation(const Circuit *circuit, int gate, int64_t lack) {
    return (lack > 0) - (lack < 0 && circuit->is_equality[gate]);
}

// a_ij, for a weight of this gate; b_i, for its threshold.
static inline double gate_analog(const Circuit *circuit, int gate, int64_t weight) {
    return (double)weight / (double)circuit->scale[gate];
}

static inline double node_analog_cost(const Circuit *circuit, int node) {
    return (double)circuit->cost[node] / circuit->cost_scale;
}
