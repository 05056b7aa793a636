// A pack is a group of replicas that step together, one in each lane of a kernel's vectors.
#pragma once

#include "circuit/state.h"
#include "solve/wiring.h"

#define MAX_LANES 16
#define NO_COST INT64_MAX

typedef struct Pack Pack;

typedef struct Kernel {
    const char *name;
    int lanes;
    bool (*is_supported)(void);
    void (*step)(Pack *pack);
} Kernel;

// What all packs of a circuit share.
typedef struct Layout {
    const Circuit *circuit;
    Wiring wiring;
    int *slot_gate;
    float *analog_cost;
    double *exact_cost;
    Pool pool;
} Layout;

bool layout_init(Layout *layout, const Circuit *circuit, Error *error);
void layout_free(Layout *layout);

// A pack's arrays hold these vectors for each node, gate or shape. Y is x - 1/2.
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

typedef float Lanes[MAX_LANES];

// The linear part of the equations over some steps with steady inputs:
// a state becomes keep * state + feed * input.
typedef struct Span {
    Lanes beta, w_keep, w_feed, z_keep, p_keep, p_feed;
} Span;

// Nodes that rest on a rail in every lane sleep between sweeps, with the gates that touch no other.
typedef struct Sleep {
    int period;   // steps from one sweep, which visits everything, to the next; 0 for no sleep
    int steps;    // since the last sweep
    bool is_deep; // enough sleeps to be worth skipping
    Span span;    // what the sleepers have missed

    uint8_t *alertness;   // of each node: the sweeps it will yet stay awake
    uint8_t *node_sleeps; // 0 or 1
    uint8_t *gate_sleeps; // by slot
    int awake_nodes;
    int *awake_node;
    Wiring awake;  // the awake terminals of the awake gates
    float *offset; // for each of those: weight.x over its sleeping terminals
    double *exact_offset;

    Lanes broken, w_sum; // over the sleeping gates
    double cost[MAX_LANES];
} Sleep;

// What a replica has done since its record was last cleared.
typedef struct Record {
    Lanes least_broken, broken_sum, feasible_steps;
    double least_cost[MAX_LANES];  // INFINITY while none was feasible
    int64_t found_step[MAX_LANES]; // the pack's step of least_cost
} Record;

struct Pack {
    const Layout *layout;
    const Kernel *kernel;
    float *pin, *node, *gate, *shape;

    Lanes friction, beta, alpha, delta, xi, zeta, eta, up, dive, clip, drive;
    Lanes g, rho, broken;
    double cost[MAX_LANES], bound[MAX_LANES];

    Sleep sleep;
    Record record;
    int64_t steps;
    int64_t work; // done so far, in units of about one terminal's visit

    // The best assignment that any lane has latched below best_cost; the host may lower that.
    int64_t best_cost, best_step;
    int best_lane; // -1 once the host has taken it
    uint8_t *best_bits;

    Pool pool;
};

bool pack_init(Pack *pack, const Layout *layout, const Kernel *kernel, int sleep_period,
               Error *error);
void pack_free(Pack *pack);

void pack_set_design(Pack *pack, int lane, const Design *design);
void pack_set_state(Pack *pack, int lane, const State *state);
void pack_get_state(const Pack *pack, int lane, State *state);
void pack_clear_record(Pack *pack, int lane);

// Steps until either total is reached. Only at `steps` are the sleepers sure to have caught up.
void pack_advance(Pack *pack, int64_t steps, int64_t work);

// The work of one step with nothing asleep.
static inline int64_t step_work(int gates, int nodes, int terminals) {
    return 40 + 5 * (int64_t)gates + 4 * (int64_t)nodes + terminals;
}
