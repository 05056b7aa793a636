// Lays a circuit out for the sparse kernel.
#include "solver/kernel/sparse.h"

#include "solver/constants.h"

static int padded(int count) {
    return (count + MAX_LANES - 1) / MAX_LANES * MAX_LANES;
}

static bool is_short(const Circuit *circuit, int gate, int longest) {
    return gate_length(circuit, gate) <= longest;
}

static void place_gates(SparseWiring *wiring, const Circuit *circuit, int longest) {
    int next_short = 0, next_long = wiring->first_long, links = 0;
    for (int slot = 0; slot < wiring->slots; slot++)
        wiring->slot_gate[slot] = -1;
    for (int gate = 0; gate < circuit->gates; gate++) {
        wiring->gate_slot[gate] = is_short(circuit, gate, longest) ? next_short++ : next_long++;
        wiring->slot_gate[wiring->gate_slot[gate]] = gate;
    }
    for (int slot = 0; slot < wiring->slots; slot++) {
        const Crossbar *terminals = &circuit->by_gate;
        const int gate = wiring->slot_gate[slot];
        for (int k = 0; gate >= 0 && k < gate_length(circuit, gate); k++) {
            const int at = terminals->start[gate] + k;
            wiring->gate_link[links++] = (Link){
                terminals->other[at], (float)gate_analog(circuit, gate, terminals->weight[at])};
        }
        wiring->slot_start[slot + 1] = links;
    }
}

// Appends a node's links to its short gates, or to its long ones. Returns where they end.
static inline int link_node(SparseWiring *wiring, const Circuit *circuit, int node, int at,
                            bool to_short, bool has_scales) {
    const Crossbar *terminals = &circuit->by_node;
    for (int k = terminals->start[node]; k < terminals->start[node + 1]; k++) {
        const int gate = terminals->other[k], soon = terminals->other[terminal_ahead(circuit, k)];
        __builtin_prefetch(&wiring->gate_slot[soon]);
        if (has_scales)
            __builtin_prefetch(&circuit->scale[soon]);
        const int slot = wiring->gate_slot[gate];
        const int64_t weight = terminals->weight[k];
        if ((slot < wiring->first_long) == to_short)
            wiring->node_link[at++] = (Link){
                slot, has_scales ? (float)gate_analog(circuit, gate, weight) : (float)weight};
    }
    return at;
}

static void link_nodes(SparseWiring *wiring, const Circuit *circuit) {
    bool has_scales = false;
    for (int gate = 0; gate < circuit->gates; gate++)
        has_scales |= circuit->scale[gate] != 1;
    for (int node = 0, at = 0; node < circuit->nodes; node++) {
        if (wiring->short_gates > 0)
            at = link_node(wiring, circuit, node, at, true, has_scales);
        wiring->fanout[node].first_long = at;
        if (wiring->short_gates < circuit->gates)
            at = link_node(wiring, circuit, node, at, false, has_scales);
        wiring->fanout[node + 1].first = at;
        wiring->analog_cost[node] = (float)node_analog_cost(circuit, node);
    }
}

const void *sparse_wire(const Circuit *circuit, Pool *pool) {
    const int longest = SHORT_LENGTH;
    SparseWiring *wiring = POOL_NEW(pool, SparseWiring, 1);
    if (!wiring)
        return NULL;
    for (int gate = 0; gate < circuit->gates; gate++)
        wiring->short_gates += is_short(circuit, gate, longest);
    wiring->first_long = padded(wiring->short_gates);
    wiring->slots = wiring->first_long + padded(circuit->gates - wiring->short_gates);
    wiring->node_slots = padded(circuit->nodes);
    wiring->is_far = circuit->nodes > MOST_NEAR_CELLS - circuit->gates;
    wiring->slot_gate = POOL_NEW(pool, int, wiring->slots);
    wiring->gate_slot = POOL_NEW(pool, int, circuit->gates);
    wiring->slot_start = POOL_NEW(pool, int, wiring->slots + 1);
    wiring->gate_link = POOL_NEW(pool, Link, circuit->terminals);
    wiring->fanout = POOL_NEW(pool, Fanout, circuit->nodes + 1);
    wiring->node_link = POOL_NEW(pool, Link, circuit->terminals);
    wiring->analog_cost = POOL_NEW(pool, float, wiring->node_slots);
    if (pool->failed)
        return NULL;

    place_gates(wiring, circuit, longest);
    link_nodes(wiring, circuit);
    return wiring;
}
