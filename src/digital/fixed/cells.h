// One step of each cell of rtl/, bit for bit, with the same names for the same signals.
#pragma once

#include "digital/fixed/datapath.h"

// The signals that can meet a limit which is not in the equations.
typedef enum Saturation {
    SATURATION_W,
    SATURATION_HOLD,
    SATURATION_PULL,
    SATURATION_RHO,
    SATURATION_G,
    SATURATION_Z,
    SATURATION_SLOPE,
    SATURATION_P,
    SATURATIONS,
} Saturation;

const char *saturation_name(Saturation signal);

// What every cell is stepped with.
typedef struct CellContext {
    const Datapath *datapath;
    const int64_t *set;   // the parameter set in force
    int64_t *saturations; // counts, for each Saturation
} CellContext;

typedef struct GateCell {
    int64_t mu, w;
    int64_t pull, hold; // of the last step
} GateCell;

typedef struct ObjectiveCell {
    int64_t rho, log_g;
    int64_t g; // of the last step
} ObjectiveCell;

typedef struct NodeCell {
    int64_t x, p, z;
} NodeCell;

typedef struct GateInputs {
    int64_t shortfall, lack, leak;
} GateInputs;

typedef struct NodeInputs {
    int64_t pull_sum, hold_sum, g;
} NodeInputs;

// soac_gate. True when the read-out breaks the gate.
bool gate_cell_step(const CellContext *context, int gate, GateCell *cell, GateInputs in);

// soac_objective. `rate` is a word of the set.
void objective_cell_step(const CellContext *context, ObjectiveCell *cell, int64_t excess_sum,
                         int64_t rate);
void objective_cell_start(const CellContext *context, ObjectiveCell *cell);

// soac_node
void node_cell_step(const CellContext *context, int node, NodeCell *cell, NodeInputs in);
NodeCell node_cell_start(const Datapath *datapath, int node, uint32_t random);

static inline bool node_cell_read_out(const Datapath *datapath, const NodeCell *cell) {
    return cell->x > word_one(datapath->formats.x) / 2;
}
