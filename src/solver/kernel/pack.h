// A pack is what a kernel steps at once: a replica in each vector lane for the dense, compact and
// nodewise kernels, and a single replica for the sparse one.
#pragma once

#include "circuit/state.h"
#include "solver/kernel/isa.h"

#define MAX_LANES 16
#define NO_COST INT64_MAX

typedef struct Pack Pack;

// One of the ways to take the step of circuit/euler.h quickly.
typedef struct Kernel {
    const char *name;
    // Lays out what all packs of a circuit share. Check `pool->failed` afterwards.
    const void *(*wire)(const Circuit *circuit, Pool *pool);
    // Sets `cells`, `lanes` and `step`. Check the pack's pool afterwards.
    void (*allocate)(Pack *pack, const void *wiring, const Isa *isa);
    void (*set_design)(Pack *pack, int lane, const Design *design);
    void (*set_state)(Pack *pack, int lane, const State *state); // after set_design
    void (*get_state)(const Pack *pack, int lane, State *state);
} Kernel;

extern const Kernel DENSE_KERNEL, COMPACT_KERNEL, NODEWISE_KERNEL, SPARSE_KERNEL;

typedef float Lanes[MAX_LANES];

// What each replica has done since its record was last cleared.
typedef struct Record {
    Lanes least_broken, broken_sum;
    double least_cost[MAX_LANES];  // INFINITY while none was feasible
    int64_t found_work[MAX_LANES]; // the pack's work and steps on reaching least_cost
    int64_t found_step[MAX_LANES];
} Record;

struct Pack {
    const Circuit *circuit;
    const Kernel *kernel;
    void *cells;
    int lanes;
    void (*step)(Pack *pack);

    Lanes broken;                 // at the last step
    double cost_limit[MAX_LANES]; // the objective gate's: the most that the next solution may cost
    Record record;
    int64_t steps;
    int64_t work; // counted, not timed, in units of a few instructions

    // The best assignment that any lane has found below best_cost, which the host may lower.
    int64_t best_cost, best_step;
    int best_lane; // -1 while there is nothing that the host has not seen
    uint8_t *best_bits;
    uint8_t *lane_bits[MAX_LANES]; // if not NULL, the dense kernel keeps the lane's own best here

    Pool pool;
};

bool pack_init(Pack *pack, const Circuit *circuit, const Kernel *kernel, const void *wiring,
               const Isa *isa, Error *error);
void pack_free(Pack *pack);
void pack_clear_record(Pack *pack, int lane);

// Steps until either total is reached, or best_lane is set.
void pack_advance(Pack *pack, int64_t steps, int64_t work);

// For kernels: a lane's read-out is feasible. True when the kernel is to write it to best_bits.
bool pack_note_solution(Pack *pack, int lane, double cost);

// For kernels: where a gate's v, mu and rectifiers stop.
static inline float cutoff_of(const Circuit *circuit, int gate) {
    return circuit->is_equality[gate] ? -1e30F : 0;
}
