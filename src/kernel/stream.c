#include "kernel/stream.h"

#include <string.h>

#define LONGEST_SLEEP 16 // steps
#define TAP_TABLE 251
#define SORTED_DEGREES 64
#define TYPICAL_AWAKE 0.5 // share of the nodes

// Finds the taps of one gate after another. Weights that collide only cost a tap more.
typedef struct TapTable {
    int taps, first; // so far, and before this gate
    struct {
        int after; // its tap, plus 1
        int64_t weight;
    } entry[TAP_TABLE];
} TapTable;

static int tap_of(TapTable *table, int64_t weight) {
    const uint64_t at = (uint64_t)weight % TAP_TABLE;
    if (table->entry[at].after <= table->first || table->entry[at].weight != weight) {
        table->entry[at].after = ++table->taps;
        table->entry[at].weight = weight;
    }
    return table->entry[at].after - 1;
}

static int count_taps(const Circuit *circuit) {
    const Crossbar *terminals = &circuit->by_gate;
    TapTable table = {0};
    for (int gate = 0; gate < circuit->gates; gate++, table.first = table.taps)
        for (int k = terminals->start[gate]; k < terminals->start[gate + 1]; k++)
            tap_of(&table, terminals->weight[k]);
    return table.taps;
}

static int64_t gates_work(const Circuit *circuit, int taps) {
    return 150 + 18 * (int64_t)circuit->gates + 10 * (int64_t)taps;
}

static int64_t nodes_work(int nodes, int terminals) {
    return 18 * (int64_t)nodes + 2 * (int64_t)terminals;
}

int64_t stream_step_work(const Circuit *circuit) {
    for (int gate = 0; gate < circuit->gates; gate++)
        if (dense_is_heavy(circuit, gate))
            return INT64_MAX;
    return gates_work(circuit, count_taps(circuit)) +
           (int64_t)(TYPICAL_AWAKE * (double)nodes_work(circuit->nodes, circuit->terminals));
}

static int degree_of(const Circuit *circuit, int node) {
    return circuit->by_node.start[node + 1] - circuit->by_node.start[node];
}

static int degree_class(const Circuit *circuit, int node) {
    return degree_of(circuit, node) < SORTED_DEGREES ? degree_of(circuit, node) : SORTED_DEGREES;
}

static void place_nodes(StreamWiring *wiring, const Circuit *circuit) {
    int next[SORTED_DEGREES + 2] = {0};
    for (int node = 0; node < circuit->nodes; node++)
        next[degree_class(circuit, node) + 1]++;
    for (int degree = 0; degree <= SORTED_DEGREES; degree++)
        next[degree + 1] += next[degree];
    for (int node = 0; node < circuit->nodes; node++) {
        const int place = wiring->dense.place[node] = next[degree_class(circuit, node)]++;
        wiring->start[place + 2] = degree_of(circuit, node);
        wiring->dense.analog_cost[place] = (float)node_analog_cost(circuit, node);
        wiring->exact_cost[place] = (double)circuit->cost[node];
    }
    for (int place = 0; place < circuit->nodes; place++)
        wiring->start[place + 2] += wiring->start[place + 1];
}

// Each place's start is found one further on, and ends as the start of the next.
static void wire_taps(StreamWiring *wiring, const Circuit *circuit) {
    const Crossbar *terminals = &circuit->by_gate;
    TapTable table = {0};
    for (int slot = 0; slot < circuit->gates; slot++, table.first = table.taps) {
        DenseGate *gate = &wiring->dense.gate[slot];
        gate->centred_threshold = gate->threshold; // these sums are of x, not of y
        for (int k = terminals->start[gate->gate]; k < terminals->start[gate->gate + 1]; k++) {
            const int tap = tap_of(&table, terminals->weight[k]);
            wiring->tap[tap] = (Tap){slot, (float)terminals->weight[k]};
            wiring->terminal[wiring->start[wiring->dense.place[terminals->other[k]] + 1]++] = tap;
        }
    }
}

static const void *wire(const Circuit *circuit, Pool *pool) {
    const DenseWiring *dense = DENSE_KERNEL.wire(circuit, pool);
    StreamWiring *wiring = POOL_NEW(pool, StreamWiring, 1);
    if (pool->failed)
        return NULL;
    *wiring = (StreamWiring){.dense = *dense, .taps = count_taps(circuit)};
    wiring->dense.pin_fields = 1;
    wiring->tap = POOL_NEW(pool, Tap, wiring->taps);
    wiring->start = POOL_NEW(pool, int, circuit->nodes + 2);
    wiring->terminal = POOL_NEW(pool, int, circuit->terminals);
    wiring->exact_cost = POOL_NEW(pool, double, circuit->nodes);
    if (pool->failed)
        return NULL;
    place_nodes(wiring, circuit);
    wire_taps(wiring, circuit);
    return wiring;
}

static void allocate(Pack *pack, const void *shared, const Isa *isa) {
    const StreamWiring *wiring = shared;
    const Circuit *circuit = pack->circuit;
    StreamCells *cells = pack->cells = POOL_NEW(&pack->pool, StreamCells, 1);
    pack->lanes = isa->lanes;
    pack->step = isa->step_stream;
    if (!cells)
        return;
    dense_allocate_cells(pack, &wiring->dense, gates_work(circuit, wiring->taps));
    cells->tap_output = dense_vectors(pack, wiring->taps, 2);
    cells->tap_mean = dense_vectors(pack, wiring->taps, 2);
    cells->gate_output = dense_vectors(pack, circuit->gates, 2);
    cells->tap_x = dense_vectors(pack, wiring->taps, 1);
    cells->tap_high = dense_vectors(pack, wiring->taps, 1);
    cells->gate_sums = dense_vectors(pack, circuit->gates, 2);
    cells->awake.place = POOL_NEW(&pack->pool, int, circuit->nodes);
    cells->asleep.place = POOL_NEW(&pack->pool, int, circuit->nodes);
    cells->is_awake = POOL_NEW(&pack->pool, bool, circuit->nodes);
    cells->longest_sleep = LONGEST_SLEEP;
}

void stream_list_nodes(Pack *pack) {
    StreamCells *cells = pack->cells;
    const int *start = ((const StreamWiring *)cells->dense.wiring)->start;
    const bool *is_awake = cells->is_awake;
    const int nodes = pack->circuit->nodes;
    int *awake = cells->awake.place, *asleep = cells->asleep.place, count = 0, terminals = 0;
    // Without a branch, which would be a guess.
    for (int place = 0; place < nodes; place++) {
        const int step = is_awake[place];
        awake[count] = asleep[place - count] = place;
        count += step;
        terminals += step * (start[place + 1] - start[place]);
    }
    cells->awake = (NodeList){count, awake, nodes_work(count, terminals)};
    cells->asleep = (NodeList){nodes - count, asleep,
                               nodes_work(nodes - count, pack->circuit->terminals - terminals)};
    cells->unscanned_steps = 0;
    memset(cells->is_awake, false, (size_t)nodes);
    memset(cells->mean_weight, 0, sizeof cells->mean_weight);
}

static void set_state(Pack *pack, int lane, const State *state) {
    StreamCells *cells = pack->cells;
    dense_set_state(pack, lane, state);
    cells->next_recount = 0;
    cells->shallow[lane] = 0;
    memset(cells->is_awake, true, (size_t)pack->circuit->nodes);
    stream_list_nodes(pack);
}

const Kernel STREAM_KERNEL = {"stream",         wire,      allocate,
                              dense_set_design, set_state, dense_get_state};
