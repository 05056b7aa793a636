// Replicas of one graded circuit, one in each vector lane, which a kernel steps at once.
#pragma once

#include "circuit/graded/euler.h"
#include "solver/kernel/pack.h"

// The cells hold one vector for each of these.
enum {
    PORT_OUTPUT,  // u
    PORT_READING, // q
    PORT_ABOVE,   // u less the level below
    PORT_TOWARD,  // 1 if its other level is above q, or else -1
    PORT_CURRENT,
    PORT_LOAD,
    PORT_VECTORS,
};
enum {
    CELL_X,
    CELL_P,
    CELL_Z,
    CELL_OWN,  // a narrow node's elastance, or any other's load
    CELL_KEPT, // its level in the best read-out
    CELL_VECTORS,
};
enum {
    SOAG_MU,
    SOAG_W,
    SOAG_ECHO,
    SOAG_CONDUCTANCE,
    SOAG_SIZE,
    SOAG_NU,
    SOAG_VETO,
    SOAG_TOLERANCE,
    SOAG_VECTORS,
};

typedef struct WiredTerminal {
    int pin;      // the first of its node's vectors
    float weight; // as in the model, so that sums of whole numbers are exact
    float a;
} WiredTerminal;

typedef struct WiredGate {
    int end[NODE_KINDS];
    float threshold, scale, per_scale, load;
    float reach;  // the largest |a| of an integer node
    float cutoff; // where its rectifiers stop, as a share of their ceilings: 0 or -1
    float breach; // what it adds to the violation by being broken at all
    bool is_narrow;
} WiredGate;

typedef struct WiredNode {
    float least, most, stride, cost;
} WiredNode;

// The read-out that a replica keeps: the one that breaks least, and of those the cheapest.
typedef struct Kept {
    Lanes violation; // INFINITY while there is none
    Lanes cost, step;
} Kept;

typedef struct GradedPack {
    const Isa *isa;
    const GradedCircuit *circuit;
    WiredTerminal *terminal;
    WiredGate *gate;
    WiredNode *node;
    float *pins, *nodes, *gates;

    // Each lane's parameters, for gates of narrow nodes [1] and for the others [0].
    Lanes beta[2], fade[2], secant[2];
    Lanes friction, alpha, delta, xi, zeta, eta, up, clip, calm, snap, size, flow, drag, drive;

    bool are_pins_stale; // a state was set
    Lanes g, rho;
    Lanes cost, distance; // of the read-out; the distance is from the origin
    Lanes broken;         // gates, at the last step
    bool shuns_origin;    // the origin is a known solution, and never kept
    Kept kept;
    int64_t steps, work;
    Pool pool;
} GradedPack;

// A unit of work is what sensing one terminal takes.
#define GRADED_STEP_WORK 60
#define GRADED_GATE_WORK 10
#define GRADED_NODE_WORK 7
#define GRADED_DRIVEN_WORK 2

// Without that of the terminals that it drives.
static inline int64_t graded_step_work(const GradedCircuit *circuit) {
    return GRADED_STEP_WORK + circuit->terminals + GRADED_GATE_WORK * (int64_t)circuit->gates +
           GRADED_NODE_WORK * (int64_t)circuit->nodes;
}

// With room for this circuit, and any smaller one.
bool graded_pack_init(GradedPack *pack, const GradedCircuit *room, const Isa *isa, Error *error);
void graded_pack_free(GradedPack *pack);

// Each lane then needs a design and a state, in that order.
void graded_pack_wire(GradedPack *pack, const GradedCircuit *circuit);
void graded_pack_set_design(GradedPack *pack, int lane, const GradedDesign *design);
void graded_pack_set_state(GradedPack *pack, int lane, const GradedState *state);
void graded_pack_get_state(const GradedPack *pack, int lane, GradedState *state);

void graded_pack_forget(GradedPack *pack); // the kept read-outs, and the count of steps
double graded_pack_kept_level(const GradedPack *pack, int lane, int node);

// Steps until either total is reached.
void graded_pack_advance(GradedPack *pack, int64_t steps, int64_t work);
