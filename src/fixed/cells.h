// One step of each cell of rtl/, bit for bit, with the same names for the same signals.
#pragma once

#include "fixed/datapath.h"

typedef struct GateCell {
    int64_t mu, w;
    int64_t pull, hold; // of the last step
} GateCell;

typedef struct ObjectiveCell {
    int64_t rho, g_float, bound;
    int64_t g; // of the last step
} ObjectiveCell;

typedef struct NodeCell {
    int64_t x, p, z;
} NodeCell;

typedef struct GateInputs {
    int64_t shortfall, lack, leak;
} GateInputs;

typedef struct ObjectiveInputs {
    int64_t w_sum, cost;
    bool feasible;
} ObjectiveInputs;

typedef struct NodeInputs {
    int64_t pull_sum, hold_sum, g;
} NodeInputs;

// soac_gate. True when the read-out breaks the gate.
bool gate_cell_step(const Datapath *datapath, int gate, GateCell *cell, GateInputs in);

// soac_objective. True when the read-out lowered the bound.
bool objective_cell_step(const Datapath *datapath, ObjectiveCell *cell, ObjectiveInputs in);

// soac_node
void node_cell_step(const Datapath *datapath, int node, NodeCell *cell, NodeInputs in);

static inline bool node_cell_read_out(const Datapath *datapath, const NodeCell *cell) {
    return cell->x > word_one(datapath->formats.x) / 2;
}
