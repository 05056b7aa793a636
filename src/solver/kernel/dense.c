#include "solver/kernel/dense.h"

#include "circuit/equations.h"

#include <stdlib.h>

// Sums of half weights stay exact in a float's 24 bits below this.
#define LIGHT_SUM ((int64_t)1 << 23)
#define SORTED_LENGTHS 32

int64_t dense_step_work(const Circuit *circuit) {
    int64_t work = 100 + 9 * (int64_t)circuit->nodes;
    if (circuit_is_coupled(circuit))
        work += 5 * (int64_t)circuit->nodes + 2 * (int64_t)circuit->couplings;
    for (int gate = 0; gate < circuit->gates; gate++) {
        const int64_t length = gate_length(circuit, gate);
        work += circuit->scale[gate] > 1 ? 14 + 4 * length : 10 + 3 * length;
    }
    return work;
}

static bool is_light(const int64_t *values, int count) {
    int64_t magnitudes = 0;
    for (int index = 0; index < count; index++)
        magnitudes += llabs(values[index]);
    return magnitudes < LIGHT_SUM;
}

static const int64_t *weights_of(const Circuit *circuit, int gate) {
    return circuit->by_gate.weight + circuit->by_gate.start[gate];
}

bool dense_is_heavy(const Circuit *circuit, int gate) {
    return !is_light(weights_of(circuit, gate), gate_length(circuit, gate));
}

int dense_count_positives(const Circuit *circuit, int gate) {
    int positives = 0;
    for (int k = 0; k < gate_length(circuit, gate); k++)
        positives += weights_of(circuit, gate)[k] > 0;
    return positives;
}

static GateForm form_of(const Circuit *circuit, int gate) {
    const int length = gate_length(circuit, gate);
    if (circuit->scale[gate] > 1 || length >= LIGHT_SUM)
        return dense_is_heavy(circuit, gate) ? FORM_HEAVY : FORM_WEIGHTED;
    if (circuit->is_equality[gate] || length < 2 || length > LONGEST_SHORT)
        return FORM_UNIT;
    return SHORT_FORM(length, dense_count_positives(circuit, gate));
}

static int class_of(const Circuit *circuit, const uint8_t *forms, int gate) {
    const int length = gate_length(circuit, gate);
    return forms[gate] * SORTED_LENGTHS + (length < SORTED_LENGTHS ? length : SORTED_LENGTHS - 1);
}

static void sort_gates(const Circuit *circuit, const uint8_t *forms, DenseGate *sorted) {
    int next[FORMS * SORTED_LENGTHS + 1] = {0};
    for (int gate = 0; gate < circuit->gates; gate++)
        next[class_of(circuit, forms, gate) + 1]++;
    for (int at = 0; at < FORMS * SORTED_LENGTHS; at++)
        next[at + 1] += next[at];
    for (int gate = 0; gate < circuit->gates; gate++)
        sorted[next[class_of(circuit, forms, gate)]++].gate = gate;
}

static DenseGate wire_gate(const Circuit *circuit, int gate, uint32_t *terminal, float *weight) {
    const Crossbar *terminals = &circuit->by_gate;
    const int positives = dense_count_positives(circuit, gate);
    int next[2] = {0, positives};
    int64_t sum = 0;
    for (int k = terminals->start[gate]; k < terminals->start[gate + 1]; k++) {
        const int at = next[terminals->weight[k] < 0]++;
        terminal[at] = (uint32_t)terminals->other[k] * ENTRY_STRIDE;
        weight[at] = (float)terminals->weight[k];
        sum += terminals->weight[k];
    }
    return (DenseGate){
        .gate = gate,
        .count = gate_length(circuit, gate),
        .positives = positives,
        .shape = circuit->gate_shape[gate],
        .cutoff = cutoff_of(circuit, gate),
        .inverse_scale = (float)gate_analog(circuit, gate, 1),
        .threshold = (float)circuit->threshold[gate],
        .centred_threshold = (float)((double)circuit->threshold[gate] - (double)sum / 2),
    };
}

static void wire_gates(DenseWiring *wiring, const Circuit *circuit, uint8_t *forms) {
    for (int gate = 0; gate < circuit->gates; gate++)
        forms[gate] = (uint8_t)form_of(circuit, gate);
    sort_gates(circuit, forms, wiring->gate);
    for (int slot = 0, at = 0; slot < circuit->gates; at += wiring->gate[slot++].count) {
        const int gate = wiring->gate[slot].gate;
        const GateForm form = forms[gate];
        if (slot == 0 || form != wiring->run[wiring->runs - 1].form)
            wiring->runs++;
        wiring->run[wiring->runs - 1] = (GateRun){form, slot + 1};
        wiring->gate[slot] = wire_gate(circuit, gate, wiring->terminal + at, wiring->weight + at);
    }
}

static bool has_light_fields(const Circuit *circuit) {
    for (int node = 0; node < circuit->nodes; node++) {
        int64_t magnitudes = llabs(circuit->cost[node]);
        EACH_COUPLING(k, circuit, node)
        magnitudes += llabs(circuit->coupled.weight[k]);
        if (magnitudes >= LIGHT_SUM)
            return false;
    }
    return true;
}

static void wire_couplings(DenseWiring *wiring, const Circuit *circuit, Pool *pool) {
    const int ends = 2 * circuit->couplings;
    wiring->neighbour = POOL_NEW(pool, uint32_t, ends);
    wiring->leak = POOL_NEW(pool, float, circuit->nodes);
    if (has_light_fields(circuit))
        wiring->light_coupling = POOL_NEW(pool, float, ends + 1);
    for (int k = 0; k < ends && !pool->failed; k++) {
        wiring->neighbour[k] = (uint32_t)circuit->coupled.other[k] * ENTRY_STRIDE;
        if (wiring->light_coupling)
            wiring->light_coupling[k] = (float)circuit->coupled.weight[k];
    }
    for (int node = 0; node < circuit->nodes && !pool->failed; node++)
        wiring->leak[node] = (float)circuit->coupled_node[node].leak;
}

void dense_wire_nodes(DenseWiring *wiring, const Circuit *circuit, Pool *pool) {
    wiring->place = POOL_NEW(pool, int, circuit->nodes);
    wiring->analog_cost = POOL_NEW(pool, float, circuit->nodes);
    if (is_light(circuit->cost, circuit->nodes))
        wiring->light_cost = POOL_NEW(pool, float, circuit->nodes);
    for (int node = 0; node < circuit->nodes && !pool->failed; node++) {
        wiring->place[node] = node;
        wiring->analog_cost[node] = (float)node_analog_cost(circuit, node);
        if (wiring->light_cost)
            wiring->light_cost[node] = (float)circuit->cost[node];
    }
}

static const void *wire(const Circuit *circuit, Pool *pool) {
    DenseWiring *wiring = POOL_NEW(pool, DenseWiring, 1);
    if (!wiring)
        return NULL;
    *wiring = (DenseWiring){.pin_stride = PIN_FIELDS, .node_stride = NODE_FIELDS};
    wiring->gate = POOL_NEW(pool, DenseGate, circuit->gates);
    wiring->terminal = POOL_NEW(pool, uint32_t, circuit->terminals);
    wiring->weight = POOL_NEW(pool, float, circuit->terminals);
    uint8_t *forms = POOL_NEW(pool, uint8_t, circuit->gates);
    dense_wire_nodes(wiring, circuit, pool);
    if (circuit_is_coupled(circuit))
        wire_couplings(wiring, circuit, pool);
    if (pool->failed)
        return NULL;
    wire_gates(wiring, circuit, forms);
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
    if (!circuit_is_coupled(pack->circuit))
        return;
    pack->step = isa->step_coupled;
    cells->field = dense_vectors(pack, pack->circuit->nodes, cells->wiring->light_coupling ? 1 : 2);
    cells->flipped = POOL_NEW(&pack->pool, int, pack->circuit->nodes);
    cells->change = dense_vectors(pack, pack->circuit->nodes, 1);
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
    cells->most_g[lane] = (float)design->most_g;
}

// From the read-out in the pins. Returns what the couplings cost.
static int64_t set_fields(Pack *pack, int lane) {
    const Circuit *circuit = pack->circuit;
    DenseCells *cells = pack->cells;
    int *is_high = cells->flipped;
    int64_t twice = 0;
    for (int node = 0; node < circuit->nodes; node++)
        is_high[node] = PIN(node, Y) > 0;
    for (int node = 0; node < circuit->nodes; node++) {
        const size_t at = (size_t)node * (size_t)pack->lanes + (size_t)lane;
        int64_t sum = 0;
        EACH_COUPLING(k, circuit, node)
        sum += is_high[circuit->coupled.other[k]] * circuit->coupled.weight[k];
        twice += is_high[node] * sum;
        if (cells->wiring->light_coupling)
            ((float *)cells->field)[at] = (float)(circuit->cost[node] + sum);
        else
            ((double *)cells->field)[at] = (double)(circuit->cost[node] + sum);
    }
    return twice / 2;
}

void dense_set_nodes(Pack *pack, int lane, const State *state) {
    const Circuit *circuit = pack->circuit;
    DenseCells *cells = pack->cells;
    int64_t cost = 0;
    for (int node = 0; node < circuit->nodes; node++) {
        PIN(node, Y) = (float)(state->x[node] - 0.5);
        NODE(node, P) = (float)state->p[node];
        NODE(node, Z) = (float)state->z[node];
        cost += PIN(node, Y) > 0 ? circuit->cost[node] : 0;
    }
    if (circuit_is_coupled(circuit))
        cost += set_fields(pack, lane);
    cells->g[lane] = (float)state->g;
    cells->rho[lane] = (float)rho_of(state_mean_w(state, circuit));
    cells->cost[lane] = (double)cost;
    pack->cost_limit[lane] = (double)state->bound;
}

void dense_set_state(Pack *pack, int lane, const State *state) {
    DenseCells *cells = pack->cells;
    dense_set_nodes(pack, lane, state);
    for (int slot = 0; slot < pack->circuit->gates; slot++) {
        const int gate = cells->wiring->gate[slot].gate;
        GATE(slot, MU) = (float)state->mu[gate];
        GATE(slot, W) = (float)state->w[gate];
    }
}

void dense_get_nodes(const Pack *pack, int lane, State *state) {
    const DenseCells *cells = pack->cells;
    for (int node = 0; node < pack->circuit->nodes; node++) {
        state->x[node] = PIN(node, Y) + 0.5;
        state->p[node] = NODE(node, P);
        state->z[node] = NODE(node, Z);
    }
    state->g = cells->g[lane];
    state->bound = (int64_t)pack->cost_limit[lane];
}

void dense_get_state(const Pack *pack, int lane, State *state) {
    const DenseCells *cells = pack->cells;
    dense_get_nodes(pack, lane, state);
    for (int slot = 0; slot < pack->circuit->gates; slot++) {
        const int gate = cells->wiring->gate[slot].gate;
        state->mu[gate] = GATE(slot, MU);
        state->w[gate] = GATE(slot, W);
    }
}

const Kernel DENSE_KERNEL = {"dense",         wire,           allocate, dense_set_design,
                             dense_set_state, dense_get_state};
