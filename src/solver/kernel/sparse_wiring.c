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
    for (int gate = 0; gate < circuit->gates; gate++)
        wiring->slot_gate[is_short(circuit, gate, longest) ? next_short++ : next_long++] = gate;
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

// What a node's link needs of its gate, in one place.
typedef struct Placing {
    int slot;
    double scale;
} Placing;

// Appends a node's links to its short gates, or to its long ones. Returns where they end.
static int link_node(SparseWiring *wiring, const Circuit *circuit, const Placing *placing, int node,
                     int at, bool to_short) {
    const Crossbar *terminals = &circuit->by_node;
    for (int k = terminals->start[node]; k < terminals->start[node + 1]; k++) {
        __builtin_prefetch(&placing[terminals->other[terminal_ahead(circuit, k)]]);
        const Placing *gate = &placing[terminals->other[k]];
        if ((gate->slot < wiring->first_long) != to_short)
            continue;
        wiring->node_link[at] =
            (Link){gate->slot, (float)((double)terminals->weight[k] / gate->scale)};
        wiring->node_weight[at++] = terminals->weight[k];
    }
    return at;
}

static void link_nodes(SparseWiring *wiring, const Circuit *circuit, Placing *placing) {
    for (int slot = 0; slot < wiring->slots; slot++) {
        const int gate = wiring->slot_gate[slot];
        if (gate >= 0)
            placing[gate] = (Placing){slot, (double)circuit->scale[gate]};
    }
    for (int node = 0; node < circuit->nodes; node++) {
        Fanout *fanout = &wiring->fanout[node];
        fanout->first_long = link_node(wiring, circuit, placing, node, fanout->first, true);
        fanout[1].first = link_node(wiring, circuit, placing, node, fanout->first_long, false);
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
    wiring->slot_start = POOL_NEW(pool, int, wiring->slots + 1);
    wiring->gate_link = POOL_NEW(pool, Link, circuit->terminals);
    wiring->fanout = POOL_NEW(pool, Fanout, circuit->nodes + 1);
    wiring->node_link = POOL_NEW(pool, Link, circuit->terminals);
    wiring->node_weight = POOL_NEW(pool, int64_t, circuit->terminals);
    wiring->analog_cost = POOL_NEW(pool, float, wiring->node_slots);
    Placing *placing = POOL_NEW(pool, Placing, circuit->gates);
    if (pool->failed)
        return NULL;

    place_gates(wiring, circuit, longest);
    link_nodes(wiring, circuit, placing);
    return wiring;
}
