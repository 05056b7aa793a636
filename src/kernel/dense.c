#include "kernel/dense.h"

#include "circuit/equations.h"

#include <stdlib.h>

// Sums of half weights stay exact in a float's 24 bits below this.
#define LIGHT_SUM ((int64_t)1 << 23)
#define SORTED_LENGTHS 32

int64_t dense_step_work(const Circuit *circuit) {
    return 80 + 14 * (int64_t)circuit->gates + 10 * (int64_t)circuit->nodes +
           4 * (int64_t)circuit->terminals;
}

static int length_class(const Circuit *circuit, int gate) {
    const int length = gate_length(circuit, gate);
    return length < SORTED_LENGTHS ? length : SORTED_LENGTHS;
}

static void sort_by_length(const Circuit *circuit, DenseGate *sorted) {
    int next[SORTED_LENGTHS + 2] = {0};
    for (int gate = 0; gate < circuit->gates; gate++)
        next[length_class(circuit, gate) + 1]++;
    for (int length = 0; length <= SORTED_LENGTHS; length++)
        next[length + 1] += next[length];
    for (int gate = 0; gate < circuit->gates; gate++)
        sorted[next[length_class(circuit, gate)]++].gate = gate;
}

bool dense_is_heavy(const Circuit *circuit, int gate) {
    const Crossbar *terminals = &circuit->by_gate;
    int64_t magnitudes = 0;
    for (int k = terminals->start[gate]; k < terminals->start[gate + 1]; k++)
        magnitudes += llabs(terminals->weight[k]);
    return magnitudes >= LIGHT_SUM;
}

static DenseGate wire_gate(const Circuit *circuit, int gate, DenseTerminal *terminal) {
    const Crossbar *terminals = &circuit->by_gate;
    int64_t sum = 0;
    for (int k = terminals->start[gate]; k < terminals->start[gate + 1]; k++) {
        *terminal++ = (DenseTerminal){terminals->other[k], (float)terminals->weight[k]};
        sum += terminals->weight[k];
    }
    return (DenseGate){
        .gate = gate,
        .count = gate_length(circuit, gate),
        .shape = circuit->gate_shape[gate],
        .is_heavy = dense_is_heavy(circuit, gate),
        .floor = floor_of(circuit, gate),
        .inverse_scale = (float)gate_analog(circuit, gate, 1),
        .threshold = (float)circuit->threshold[gate],
        .centred_threshold = (float)((double)circuit->threshold[gate] - (double)sum / 2),
    };
}

static const void *wire(const Circuit *circuit, Pool *pool) {
    DenseWiring *wiring = POOL_NEW(pool, DenseWiring, 1);
    DenseGate *gate = POOL_NEW(pool, DenseGate, circuit->gates);
    DenseTerminal *terminal = POOL_NEW(pool, DenseTerminal, circuit->terminals);
    int *place = POOL_NEW(pool, int, circuit->nodes);
    float *analog_cost = POOL_NEW(pool, float, circuit->nodes);
    if (pool->failed)
        return NULL;
    *wiring = (DenseWiring){gate, terminal, place, analog_cost, PIN_FIELDS, NODE_FIELDS};
    sort_by_length(circuit, gate);
    for (int slot = 0; slot < circuit->gates; slot++) {
        gate[slot] = wire_gate(circuit, gate[slot].gate, terminal);
        terminal += gate[slot].count;
    }
    for (int node = 0; node < circuit->nodes; node++) {
        place[node] = node;
        analog_cost[node] = (float)node_analog_cost(circuit, node);
    }
    return wiring;
}

float *dense_vectors(Pack *pack, int64_t count, int fields) {
    return POOL_NEW(&pack->pool, float, count *fields * pack->lanes);
}

void dense_allocate_gates(Pack *pack, const DenseWiring *wiring, int64_t step_work) {
    const Circuit *circuit = pack->circuit;
    DenseCells *cells = pack->cells;
    cells->wiring = wiring;
    cells->gate = dense_vectors(pack, circuit->gates, GATE_FIELDS);
    cells->shape = dense_vectors(pack, circuit->shapes, SHAPE_FIELDS);
    cells->step_work = step_work;
}

static void allocate(Pack *pack, const void *wiring, const Isa *isa) {
    DenseCells *cells = pack->cells = POOL_NEW(&pack->pool, DenseCells, 1);
    pack->lanes = isa->lanes;
    pack->step = isa->step_dense;
    if (!cells)
        return;
    cells->pin = dense_vectors(pack, pack->circuit->nodes, PIN_FIELDS);
    cells->node = dense_vectors(pack, pack->circuit->nodes, NODE_FIELDS);
    dense_allocate_gates(pack, wiring, dense_step_work(pack->circuit));
}

#define AT(array, index, field, fields)                                                            \
    cells->array[((size_t)(index) * (fields) + (field)) * (size_t)pack->lanes + (size_t)lane]
#define PIN(index, field)                                                                          \
    AT(pin, cells->wiring->place[index], PIN_##field, cells->wiring->pin_stride)
#define NODE(index, field)                                                                         \
    AT(node, cells->wiring->place[index], NODE_##field, cells->wiring->node_stride)
#define GATE(index, field) AT(gate, index, GATE_##field, GATE_FIELDS)
#define SHAPE(index, field) AT(shape, index, SHAPE_##field, SHAPE_FIELDS)

void dense_set_design(Pack *pack, int lane, const Design *design) {
    const Params *params = &design->params;
    DenseCells *cells = pack->cells;
    for (int shape = 0; shape < pack->circuit->shapes; shape++) {
        const GateSizing *sizing = &design->shape[shape];
        SHAPE(shape, CONDUCTANCE) = (float)sizing->conductance;
        SHAPE(shape, KNEE) = (float)sizing->knee;
        SHAPE(shape, HOLD) = (float)sizing->hold;
        SHAPE(shape, NU) = (float)sizing->nu;
    }
    for (int node = 0; node < pack->circuit->nodes; node++)
        NODE(node, ELASTANCE) = (float)design->elastance[node];
    cells->friction[lane] = (float)params->friction;
    cells->beta[lane] = (float)params->beta;
    cells->fade[lane] = (float)params->fade;
    cells->alpha[lane] = (float)params->alpha;
    cells->delta[lane] = (float)params->delta;
    cells->xi[lane] = (float)params->xi;
    cells->zeta[lane] = (float)params->zeta;
    cells->eta[lane] = (float)params->eta;
    cells->up[lane] = (float)params->up;
    cells->dive[lane] = (float)params->dive;
    cells->clip[lane] = (float)params->clip;
    cells->drive[lane] = (float)design->drive;
}

void dense_set_state(Pack *pack, int lane, const State *state) {
    const Circuit *circuit = pack->circuit;
    DenseCells *cells = pack->cells;
    int64_t cost = 0;
    for (int node = 0; node < circuit->nodes; node++) {
        PIN(node, Y) = (float)(state->x[node] - 0.5);
        NODE(node, P) = (float)state->p[node];
        NODE(node, Z) = (float)state->z[node];
        cost += PIN(node, Y) > 0 ? circuit->cost[node] : 0;
    }
    for (int slot = 0; slot < circuit->gates; slot++) {
        const int gate = cells->wiring->gate[slot].gate;
        GATE(slot, MU) = (float)state->mu[gate];
        GATE(slot, W) = (float)state->w[gate];
    }
    cells->g[lane] = (float)state->g;
    cells->rho[lane] = (float)rho_of(state_mean_w(state, circuit));
    cells->cost[lane] = (double)cost;
    pack->bound[lane] = (double)state->bound;
}

void dense_get_state(const Pack *pack, int lane, State *state) {
    const DenseCells *cells = pack->cells;
    for (int node = 0; node < pack->circuit->nodes; node++) {
        state->x[node] = PIN(node, Y) + 0.5;
        state->p[node] = NODE(node, P);
        state->z[node] = NODE(node, Z);
    }
    for (int slot = 0; slot < pack->circuit->gates; slot++) {
        const int gate = cells->wiring->gate[slot].gate;
        state->mu[gate] = GATE(slot, MU);
        state->w[gate] = GATE(slot, W);
    }
    state->g = cells->g[lane];
    state->bound = (int64_t)pack->bound[lane];
}

const Kernel DENSE_KERNEL = {"dense",         wire,           allocate, dense_set_design,
                             dense_set_state, dense_get_state};
