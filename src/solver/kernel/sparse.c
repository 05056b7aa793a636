#include "solver/kernel/sparse.h"

#include "circuit/equations.h"
#include "solver/constants.h"

#include <stdlib.h>
#include <string.h>

static void allocate_floats(Pool *pool, int count, float **const *arrays, int array_count) {
    for (int index = 0; index < array_count; index++)
        *arrays[index] = POOL_NEW(pool, float, count);
}

static void allocate(Pack *pack, const void *shared, const Isa *isa) {
    const SparseWiring *wiring = shared;
    Pool *pool = &pack->pool;
    SparseCells *cells = pack->cells = POOL_NEW(pool, SparseCells, 1);
    pack->lanes = 1;
    pack->step = isa->step_sparse;
    if (!cells)
        return;
    cells->wiring = wiring;
    cells->longest_sleep = SPARSE_LONGEST_SLEEP;
    cells->coarseness = 1;
    cells->sensor = POOL_NEW(pool, Sensor, wiring->slots);
    cells->lack = POOL_NEW(pool, int64_t, pack->circuit->gates);
    cells->short_gate = POOL_NEW(pool, ShortGate, wiring->short_gates);
    cells->kind = POOL_NEW(pool, ShortKind, 2 * pack->circuit->shapes);
    cells->is_due = POOL_NEW(pool, uint64_t, wiring->short_gates / 64 + 1);
    cells->due = POOL_NEW(pool, int, wiring->slots + wiring->node_slots + MAX_LANES);
    cells->intake = POOL_NEW(pool, Quad, wiring->node_slots);
    cells->bits = POOL_NEW(pool, uint8_t, wiring->node_slots);
    cells->awake.node = POOL_NEW(pool, int, wiring->node_slots);

    LongGates *gates = &cells->long_gate;
    Awake *awake = &cells->awake;
    float **const of_gates[] = {&gates->mu,      &gates->u,           &gates->v,
                                &gates->cutoff,  &gates->conductance, &gates->knee,
                                &gates->hold,    &gates->nu,          &gates->quantum,
                                &gates->sent[0], &gates->sent[1],     &gates->sent[2],
                                &gates->sent[3], &gates->unsent_pull, &gates->unsent_hold};
    float **const of_nodes[] = {&cells->y,       &cells->p,  &cells->z, &cells->elastance,
                                &awake->y,       &awake->p,  &awake->z, &awake->elastance,
                                &awake->current, &awake->was};
    allocate_floats(pool, wiring->slots - wiring->first_long, of_gates, COUNT_OF(of_gates));
    allocate_floats(pool, wiring->node_slots, of_nodes, COUNT_OF(of_nodes));
}

static void set_design(Pack *pack, int lane, const Design *design) {
    const Circuit *circuit = pack->circuit;
    SparseCells *cells = pack->cells;
    const SparseWiring *wiring = cells->wiring;
    LongGates *gates = &cells->long_gate;
    (void)lane;
    cells->params = design->params;
    cells->drive = (float)design->drive;
    for (int kind = 0; kind < 2 * circuit->shapes; kind++) {
        const GateSizing *sizing = &design->shape[kind / 2];
        cells->kind[kind] =
            (ShortKind){(float)sizing->conductance, (float)sizing->knee, (float)sizing->hold,
                        (float)sizing->nu, kind % 2 ? -1e30F : 0};
    }
    for (int index = 0; index < circuit->gates - wiring->short_gates; index++) {
        const int gate = wiring->slot_gate[wiring->first_long + index];
        const GateSizing *sizing = design_sizing(design, gate);
        gates->cutoff[index] = cutoff_of(circuit, gate);
        gates->conductance[index] = (float)sizing->conductance;
        gates->knee[index] = (float)sizing->knee;
        gates->hold[index] = (float)sizing->hold;
        gates->nu[index] = (float)sizing->nu;
        gates->quantum[index] = (float)(cells->coarseness * QUANTUM * sizing->conductance *
                                        sqrt(1 + 3 * gate_length(circuit, gate) / QUANTUM_LENGTH));
    }
    for (int node = 0; node < circuit->nodes; node++)
        cells->elastance[node] = (float)design->elastance[node];
}

typedef struct GateMemory {
    float *mu, *u, *v;
} GateMemory;

static GateMemory memory_of(const SparseCells *cells, int slot) {
    const LongGates *gates = &cells->long_gate;
    const int index = slot - cells->wiring->first_long;
    if (index >= 0)
        return (GateMemory){&gates->mu[index], &gates->u[index], &gates->v[index]};
    ShortGate *gate = &cells->short_gate[slot];
    return (GateMemory){&gate->mu, &gate->u, &gate->v};
}

static inline void set_lack(const Pack *pack, int gate, int64_t lack) {
    SparseCells *cells = pack->cells;
    const int was = gate_violation(pack->circuit, gate, cells->lack[gate]);
    const int now = gate_violation(pack->circuit, gate, lack);
    cells->lack[gate] = lack;
    if (now == was)
        return;
    const int slot = cells->wiring->gate_slot[gate];
    cells->broken += abs(now) - abs(was);
    *memory_of(cells, slot).v = (float)now;
    if (slot < cells->wiring->first_long)
        mark_due(cells, slot);
}

void sparse_flip(Pack *pack, int node) {
    SparseCells *cells = pack->cells;
    const Crossbar *terminals = &pack->circuit->by_node;
    const int first = terminals->start[node], end = terminals->start[node + 1];
    const int64_t change = (cells->bits[node] ^= 1) ? 1 : -1;
    cells->cost += change * pack->circuit->cost[node];
    for (int k = first; k < end; k++) {
        const int gate = terminals->other[k];
        set_lack(pack, gate, cells->lack[gate] - change * terminals->weight[k]);
    }
    pack->work += 10 + 8 * (int64_t)(end - first);
}

// With every intake at 0 and every gate due, the next step's changes are the whole of its outputs.
void sparse_resync(Pack *pack) {
    const Circuit *circuit = pack->circuit;
    SparseCells *cells = pack->cells;
    const SparseWiring *wiring = cells->wiring;
    const Awake *awake = &cells->awake;
    for (int index = 0; index < awake->count; index++)
        cells->y[awake->node[index]] = awake->y[index];
    for (int slot = 0; slot < wiring->slots; slot++) {
        const int gate = wiring->slot_gate[slot];
        if (gate < 0)
            continue;
        double shortfall = gate_analog(circuit, gate, circuit->threshold[gate]);
        for (int k = wiring->slot_start[slot]; k < wiring->slot_start[slot + 1]; k++) {
            __builtin_prefetch(&cells->y[wiring->gate_link[terminal_ahead(circuit, k)].cell]);
            shortfall -= wiring->gate_link[k].a * (cells->y[wiring->gate_link[k].cell] + 0.5);
        }
        cells->sensor[slot].shortfall = (float)shortfall;
        *memory_of(cells, slot).u *= (float)cells->w_scale;
    }
    for (int index = 0; index < awake->count; index++)
        cells->y[awake->node[index]] = 0;
    for (int slot = 0; slot < wiring->short_gates; slot++) {
        cells->short_gate[slot].sent = (Quad){0};
        mark_due(cells, slot);
    }
    for (int term = 0; term < 4; term++)
        memset(cells->long_gate.sent[term], 0,
               (size_t)(wiring->slots - wiring->first_long) * sizeof(float));
    memset(cells->intake, 0, (size_t)wiring->node_slots * sizeof(Quad));
    cells->w_scale = 1;
    cells->unsynced_steps = 0;
    pack->work += 8 * (int64_t)circuit->gates + 2 * (int64_t)circuit->terminals + circuit->nodes;
}

static void set_state(Pack *pack, int lane, const State *state) {
    const Circuit *circuit = pack->circuit;
    SparseCells *cells = pack->cells;
    const SparseWiring *wiring = cells->wiring;
    Awake *awake = &cells->awake;
    awake->count = circuit->nodes;
    for (int node = 0; node < circuit->nodes; node++) {
        awake->node[node] = node;
        awake->y[node] = (float)(state->x[node] - 0.5);
        awake->p[node] = (float)state->p[node];
        awake->z[node] = (float)state->z[node];
        awake->elastance[node] = cells->elastance[node];
        cells->bits[node] = awake->y[node] > 0;
    }
    for (int slot = 0; slot < wiring->slots; slot++) {
        const int gate = wiring->slot_gate[slot];
        if (gate < 0)
            continue;
        *memory_of(cells, slot).mu = (float)state->mu[gate];
        *memory_of(cells, slot).u = (float)state->w[gate];
        set_lack(pack, gate, circuit_lack(circuit, gate, cells->bits));
        if (slot < wiring->first_long)
            cells->short_gate[slot].kind =
                2 * circuit->gate_shape[gate] + circuit->is_equality[gate];
    }
    cells->g = state->g;
    cells->w_scale = 1;
    cells->w_base = 0;
    cells->w_mean = state_mean_w(state, circuit);
    cells->cost = circuit_cost(circuit, cells->bits);
    cells->unscanned_steps = 0;
    pack->cost_limit[lane] = (double)state->bound;
    sparse_resync(pack);
}

// A sleeper's p and z are those of the last scan.
static void get_state(const Pack *pack, int lane, State *state) {
    const SparseCells *cells = pack->cells;
    const Awake *awake = &cells->awake;
    for (int node = 0; node < pack->circuit->nodes; node++) {
        state->x[node] = cells->y[node] + 0.5;
        state->p[node] = cells->p[node];
        state->z[node] = cells->z[node];
    }
    for (int index = 0; index < awake->count; index++) {
        state->x[awake->node[index]] = awake->y[index] + 0.5;
        state->p[awake->node[index]] = awake->p[index];
        state->z[awake->node[index]] = awake->z[index];
    }
    for (int slot = 0; slot < cells->wiring->slots; slot++) {
        const int gate = cells->wiring->slot_gate[slot];
        if (gate < 0)
            continue;
        state->mu[gate] = *memory_of(cells, slot).mu;
        state->w[gate] = cells->w_scale * *memory_of(cells, slot).u + cells->w_base;
    }
    state->g = cells->g;
    state->bound = (int64_t)pack->cost_limit[lane];
}

const Kernel SPARSE_KERNEL = {"sparse", sparse_wire, allocate, set_design, set_state, get_state};
