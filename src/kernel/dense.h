// The dense kernel: a replica in each vector lane, and every cell visited at every step.
#pragma once

#include "kernel/pack.h"

typedef struct DenseTerminal {
    int node;
    float weight;
} DenseTerminal;

typedef struct DenseGate {
    int gate;  // in the circuit
    int count; // of terminals
    int shape;
    bool is_heavy; // a float cannot hold its sums exactly
    float floor;
    float inverse_scale;
    float threshold;
    float centred_threshold; // b - a.x is this less weight.(x - 1/2), over the scale
} DenseGate;

// Gates of a length lie together, which keeps branches predictable; their terminals follow suit.
typedef struct DenseWiring {
    DenseGate *gate;
    DenseTerminal *terminal;
    int *place;                  // of each node among the cells
    float *analog_cost;          // by place
    int pin_stride, node_stride; // in vectors, from one place to the next
} DenseWiring;

// The vectors that each node, gate and shape has. Y is x - 1/2.
enum {
    PIN_Y,
    PIN_CURRENT,
    PIN_FIELDS
};
enum {
    NODE_P,
    NODE_Z,
    NODE_ELASTANCE,
    NODE_FIELDS
};
enum {
    GATE_MU,
    GATE_W,
    GATE_FIELDS
};
enum {
    SHAPE_CONDUCTANCE,
    SHAPE_KNEE,
    SHAPE_HOLD,
    SHAPE_NU,
    SHAPE_FIELDS
};

typedef struct DenseCells {
    const DenseWiring *wiring;
    float *pin, *node, *gate, *shape;
    Lanes friction, beta, fade, alpha, delta, xi, zeta, eta, up, dive, clip, drive;
    Lanes g, rho;
    double cost[MAX_LANES];
    int64_t step_work;
} DenseCells;

// Of one step of a whole pack.
int64_t dense_step_work(const Circuit *circuit);

// For the stream kernel, whose cells begin with these:
bool dense_is_heavy(const Circuit *circuit, int gate);
float *dense_vectors(Pack *pack, int64_t count, int fields);
void dense_allocate_gates(Pack *pack, const DenseWiring *wiring, int64_t step_work);
void dense_set_design(Pack *pack, int lane, const Design *design);
void dense_set_state(Pack *pack, int lane, const State *state);
void dense_get_state(const Pack *pack, int lane, State *state);
