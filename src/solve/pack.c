#include "solve/pack.h"

#include "circuit/equations.h"

#if defined(__x86_64__)
#include <xmmintrin.h>
#endif

bool layout_init(Layout *layout, const Circuit *circuit, Error *error) {
    *layout = (Layout){.circuit = circuit};
    Pool *pool = &layout->pool;
    layout->slot_gate = POOL_NEW(pool, int, circuit->gates);
    layout->analog_cost = POOL_NEW(pool, float, circuit->nodes);
    layout->exact_cost = POOL_NEW(pool, double, circuit->nodes);
    layout->wiring = wiring_build(circuit, layout->slot_gate, pool);
    if (pool->failed)
        return FAIL_MEMORY(error);
    for (int node = 0; node < circuit->nodes; node++) {
        layout->analog_cost[node] = (float)node_analog_cost(circuit, node);
        layout->exact_cost[node] = (double)circuit->cost[node];
    }
    return true;
}

void layout_free(Layout *layout) {
    pool_free(&layout->pool);
}

static float *new_vectors(Pack *pack, int count, int fields) {
    return POOL_NEW(&pack->pool, float, (int64_t)count *fields * pack->kernel->lanes);
}

static void init_sleep(Pack *pack, int period) {
    const Circuit *circuit = pack->layout->circuit;
    const Wiring *whole = &pack->layout->wiring;
    Sleep *sleep = &pack->sleep;
    Pool *pool = &pack->pool;
    int heavy_gates = 0;
    for (int slot = 0; slot < whole->gates; slot++)
        heavy_gates += whole->gate[slot].is_heavy;
    sleep->period = period;
    sleep->alertness = POOL_NEW(pool, uint8_t, circuit->nodes);
    sleep->node_sleeps = POOL_NEW(pool, uint8_t, circuit->nodes);
    sleep->gate_sleeps = POOL_NEW(pool, uint8_t, circuit->gates);
    sleep->awake_node = POOL_NEW(pool, int, circuit->nodes);
    sleep->awake = wiring_like(whole, pool);
    sleep->offset = new_vectors(pack, circuit->gates, 1);
    sleep->exact_offset = POOL_NEW(pool, double, (int64_t)heavy_gates * pack->kernel->lanes);
}

bool pack_init(Pack *pack, const Layout *layout, const Kernel *kernel, int sleep_period,
               Error *error) {
    const Circuit *circuit = layout->circuit;
    *pack = (Pack){.layout = layout, .kernel = kernel, .best_cost = NO_COST, .best_lane = -1};
    pack->pin = new_vectors(pack, circuit->nodes, PIN_FIELDS);
    pack->node = new_vectors(pack, circuit->nodes, NODE_FIELDS);
    pack->gate = new_vectors(pack, circuit->gates, GATE_FIELDS);
    pack->shape = new_vectors(pack, circuit->shapes, SHAPE_FIELDS);
    pack->best_bits = POOL_NEW(&pack->pool, uint8_t, circuit->nodes);
    init_sleep(pack, sleep_period);
    return !pack->pool.failed || FAIL_MEMORY(error);
}

void pack_free(Pack *pack) {
    pool_free(&pack->pool);
}

#define AT(array, index, field, fields)                                                            \
    pack->array[((size_t)(index) * (fields) + (field)) * (size_t)pack->kernel->lanes + (size_t)lane]
#define PIN(index, field) AT(pin, index, PIN_##field, PIN_FIELDS)
#define NODE(index, field) AT(node, index, NODE_##field, NODE_FIELDS)
#define GATE(index, field) AT(gate, index, GATE_##field, GATE_FIELDS)
#define SHAPE(index, field) AT(shape, index, SHAPE_##field, SHAPE_FIELDS)

void pack_set_design(Pack *pack, int lane, const Design *design) {
    const Circuit *circuit = design->circuit;
    const Params *params = &design->params;
    for (int shape = 0; shape < circuit->shapes; shape++) {
        const GateSizing *sizing = &design->shape[shape];
        SHAPE(shape, CONDUCTANCE) = (float)sizing->conductance;
        SHAPE(shape, KNEE) = (float)sizing->knee;
        SHAPE(shape, HOLD) = (float)sizing->hold;
        SHAPE(shape, NU) = (float)sizing->nu;
    }
    for (int node = 0; node < circuit->nodes; node++)
        NODE(node, ELASTANCE) = (float)design->elastance[node];
    pack->friction[lane] = (float)params->friction;
    pack->beta[lane] = (float)params->beta;
    pack->alpha[lane] = (float)params->alpha;
    pack->delta[lane] = (float)params->delta;
    pack->xi[lane] = (float)params->xi;
    pack->zeta[lane] = (float)params->zeta;
    pack->eta[lane] = (float)params->eta;
    pack->up[lane] = (float)params->up;
    pack->dive[lane] = (float)params->dive;
    pack->clip[lane] = (float)params->clip;
    pack->drive[lane] = (float)design->drive;
}

void pack_set_state(Pack *pack, int lane, const State *state) {
    const Circuit *circuit = pack->layout->circuit;
    double cost = 0, w_sum = 0;
    for (int node = 0; node < circuit->nodes; node++) {
        PIN(node, Y) = (float)(state->x[node] - 0.5);
        NODE(node, P) = (float)state->p[node];
        NODE(node, Z) = (float)state->z[node];
        cost += PIN(node, Y) > 0 ? pack->layout->exact_cost[node] : 0;
    }
    for (int slot = 0; slot < circuit->gates; slot++) {
        const int gate = pack->layout->slot_gate[slot];
        GATE(slot, MU) = (float)state->mu[gate];
        GATE(slot, W) = (float)state->w[gate];
        w_sum += state->w[gate];
    }
    pack->g[lane] = (float)state->g;
    pack->rho[lane] = circuit->gates ? (float)rho_of(w_sum / circuit->gates) : 0;
    pack->cost[lane] = cost;
    pack->bound[lane] = (double)state->bound;
    pack->sleep.is_deep = false;
    pack->sleep.steps = pack->sleep.period;
}

void pack_get_state(const Pack *pack, int lane, State *state) {
    const Circuit *circuit = pack->layout->circuit;
    for (int node = 0; node < circuit->nodes; node++) {
        state->x[node] = PIN(node, Y) + 0.5;
        state->p[node] = NODE(node, P);
        state->z[node] = NODE(node, Z);
    }
    for (int slot = 0; slot < circuit->gates; slot++) {
        const int gate = pack->layout->slot_gate[slot];
        state->mu[gate] = GATE(slot, MU);
        state->w[gate] = GATE(slot, W);
    }
    state->g = pack->g[lane];
    state->bound = (int64_t)pack->bound[lane];
}

void pack_clear_record(Pack *pack, int lane) {
    Record *record = &pack->record;
    record->least_broken[lane] = INFINITY;
    record->broken_sum[lane] = record->feasible_steps[lane] = 0;
    record->least_cost[lane] = INFINITY;
    record->found_step[lane] = pack->steps;
}

void pack_advance(Pack *pack, int64_t steps, int64_t work) {
#if defined(__x86_64__)
    // Decaying memories pass through subnormal numbers, which x86 handles a hundred times slower.
    const unsigned control = _mm_getcsr();
    _mm_setcsr(control | _MM_FLUSH_ZERO_ON);
#endif
    while (pack->steps < steps && pack->work < work) {
        // The last step is a sweep, so that the host sees every state up to date.
        if (pack->steps + 1 == steps && pack->sleep.is_deep)
            pack->sleep.steps = pack->sleep.period;
        pack->kernel->step(pack);
    }
#if defined(__x86_64__)
    _mm_setcsr(control);
#endif
}
