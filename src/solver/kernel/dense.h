// The dense kernel: a replica in each vector lane, and every cell visited at every step.
#pragma once

#include "solver/kernel/pack.h"

// A terminal names an entry in a table of vectors by its number times the bytes of the narrowest
// vector. A load can scale that to any such table, which saves a shift for each terminal.
#define ENTRY_STRIDE 16
#define ENTRY(table, terminal)                                                                     \
    (*(__typeof__(table))((char *)(table) + (size_t)(terminal) * (sizeof *(table) / ENTRY_STRIDE)))

// Each form of gate has a loop of its own, without the work that it does not need.
#define LONGEST_SHORT 4
#define SHORT_FORM(length, positives) (FORM_SHORT + (length) * (LONGEST_SHORT + 1) + (positives))
// clang-format off
#define SHORT_FORMS(DO) \
    DO(2, 0) DO(2, 1) DO(2, 2) \
    DO(3, 0) DO(3, 1) DO(3, 2) DO(3, 3) \
    DO(4, 0) DO(4, 1) DO(4, 2) DO(4, 3) DO(4, 4)
// clang-format on

typedef enum GateForm {
    FORM_HEAVY, // a float cannot hold its sums exactly
    FORM_WEIGHTED,
    FORM_UNIT,  // every weight is 1 or -1
    FORM_SHORT, // and it is an inequality of 2 to LONGEST_SHORT terminals: see SHORT_FORM
    FORMS = SHORT_FORM(LONGEST_SHORT, LONGEST_SHORT) + 1
} GateForm;

typedef struct DenseGate {
    int gate;             // in the circuit
    int count, positives; // of its terminals; those of positive weight come first
    int shape;
    float cutoff;
    float inverse_scale;
    float threshold;
    float centred_threshold; // b - a.x is this less weight.(x - 1/2), over the scale
} DenseGate;

// The gates of one form.
typedef struct GateRun {
    GateForm form;
    int end; // the slot after its last
} GateRun;

// Gates of a form and a length lie together, which keeps branches predictable; their terminals
// follow suit.
typedef struct DenseWiring {
    int runs;
    GateRun run[FORMS];
    DenseGate *gate;
    uint32_t *terminal; // its node, times ENTRY_STRIDE
    float *weight;
    int *place;                  // of each node among the cells
    float *analog_cost;          // by place
    float *light_cost;           // exact, where a float holds any sum of costs; else NULL
    int pin_stride, node_stride; // in vectors, from one place to the next

    // Only in a circuit with couplings.
    uint32_t *neighbour;   // of each place in `coupled`: its node, times ENTRY_STRIDE
    float *light_coupling; // exact, where a float holds every field; else NULL
    float *leak;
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
    Lanes g, most_g, rho;

    // Only in a circuit with couplings.
    void *field;   // of each node, exact: in floats with `light_coupling`, and else in doubles
    int *flipped;  // scratch: the nodes whose read-out a step changed in some lane,
    float *change; // and by how much
    double cost[MAX_LANES];
    int64_t step_work;
} DenseCells;

// Of one step of a whole pack. It visits every gate.
int64_t dense_step_work(const Circuit *circuit);

// For the compact and nodewise kernels, whose cells begin with these:
int dense_count_positives(const Circuit *circuit, int gate);
void dense_wire_nodes(DenseWiring *wiring, const Circuit *circuit, Pool *pool);
bool dense_is_heavy(const Circuit *circuit, int gate);
float *dense_vectors(Pack *pack, int64_t count, int fields);
void dense_allocate_gates(Pack *pack, const DenseWiring *wiring, int64_t step_work);
void dense_set_design(Pack *pack, int lane, const Design *design);
// All of a state but the gates' memories.
void dense_set_nodes(Pack *pack, int lane, const State *state);
void dense_get_nodes(const Pack *pack, int lane, State *state);
void dense_set_state(Pack *pack, int lane, const State *state);
void dense_get_state(const Pack *pack, int lane, State *state);
