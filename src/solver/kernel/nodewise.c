#include "solver/kernel/nodewise.h"

#include "solver/constants.h"

#include <stddef.h>
#include <string.h>

#define NODEWISE_NODE_FIELDS (1 + NODE_FIELDS) // y, and then the rest
#define TAP_TABLE 251
#define SORTED_DEGREES 64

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
    return 150 + 14 * (int64_t)circuit->gates + 8 * (int64_t)taps;
}

int64_t nodewise_step_work(const Circuit *circuit) {
    for (int gate = 0; gate < circuit->gates; gate++)
        if (dense_is_heavy(circuit, gate))
            return INT64_MAX;
    const double nodes_work =
        NODE_WORK * (double)circuit->nodes + TERMINAL_WORK * (double)circuit->terminals;
    return gates_work(circuit, count_taps(circuit)) + (int64_t)(TYPICAL_AWAKE * nodes_work);
}

static int degree_of(const Circuit *circuit, int node) {
    return circuit->by_node.start[node + 1] - circuit->by_node.start[node];
}

static int degree_class(const Circuit *circuit, int node) {
    return degree_of(circuit, node) < SORTED_DEGREES ? degree_of(circuit, node) : SORTED_DEGREES;
}

static void place_nodes(NodewiseWiring *wiring, const Circuit *circuit) {
    int next[SORTED_DEGREES + 2] = {0};
    for (int node = 0; node < circuit->nodes; node++)
        next[degree_class(circuit, node) + 1]++;
    for (int degree = 0; degree <= SORTED_DEGREES; degree++)
        next[degree + 1] += next[degree];
    for (int node = 0; node < circuit->nodes; node++) {
        const int place = wiring->dense.place[node] = next[degree_class(circuit, node)]++;
        wiring->all.place[place] = place;
        wiring->start[place + 2] = degree_of(circuit, node);
        wiring->dense.analog_cost[place] = (float)node_analog_cost(circuit, node);
        wiring->exact_cost[place] = (double)circuit->cost[node];
    }
    for (int place = 0; place < circuit->nodes; place++)
        wiring->start[place + 2] += wiring->start[place + 1];
}

// Each place's start is found one further on, and ends as the start of the next.
static void wire_taps(NodewiseWiring *wiring, const Circuit *circuit) {
    const Crossbar *terminals = &circuit->by_gate;
    TapTable table = {0};
    for (int slot = 0; slot < circuit->gates; slot++, table.first = table.taps) {
        const DenseGate *gate = &wiring->dense.gate[slot];
        for (int k = terminals->start[gate->gate]; k < terminals->start[gate->gate + 1]; k++) {
            const int tap = tap_of(&table, terminals->weight[k]);
            wiring->tap_weight[tap] = (float)terminals->weight[k];
            wiring->terminal[wiring->start[wiring->dense.place[terminals->other[k]] + 1]++] =
                (uint32_t)tap * ENTRY_STRIDE;
        }
        wiring->first_tap[slot + 1] = table.taps;
    }
}

static NodeList new_list(const Circuit *circuit, Pool *pool) {
    return (NodeList){circuit->nodes, POOL_NEW(pool, int, circuit->nodes + LIST_LOOKAHEAD)};
}

static const void *wire(const Circuit *circuit, Pool *pool) {
    const DenseWiring *dense = DENSE_KERNEL.wire(circuit, pool);
    NodewiseWiring *wiring = POOL_NEW(pool, NodewiseWiring, 1);
    if (pool->failed)
        return NULL;
    *wiring = (NodewiseWiring){.dense = *dense, .taps = count_taps(circuit)};
    wiring->dense.pin_stride = wiring->dense.node_stride = NODEWISE_NODE_FIELDS;
    wiring->first_tap = POOL_NEW(pool, int, circuit->gates + 1);
    wiring->tap_weight = POOL_NEW(pool, float, wiring->taps);
    wiring->start = POOL_NEW(pool, int, circuit->nodes + 2);
    wiring->terminal = POOL_NEW(pool, uint32_t, circuit->terminals);
    wiring->exact_cost = POOL_NEW(pool, double, circuit->nodes);
    wiring->all = new_list(circuit, pool);
    if (pool->failed)
        return NULL;
    place_nodes(wiring, circuit);
    wire_taps(wiring, circuit);
    return wiring;
}

static void allocate(Pack *pack, const void *shared, const Isa *isa) {
    const NodewiseWiring *wiring = shared;
    const Circuit *circuit = pack->circuit;
    NodewiseCells *cells = pack->cells = POOL_NEW(&pack->pool, NodewiseCells, 1);
    pack->lanes = isa->lanes;
    pack->step = isa->step_nodewise;
    if (!cells)
        return;
    cells->dense.pin = dense_vectors(pack, circuit->nodes, NODEWISE_NODE_FIELDS);
    cells->dense.node = cells->dense.pin ? cells->dense.pin + pack->lanes : NULL;
    dense_allocate_gates(pack, &wiring->dense, gates_work(circuit, wiring->taps));
    cells->tap_output = dense_vectors(pack, wiring->taps, 2);
    cells->nap.tap = dense_vectors(pack, wiring->taps, 2);
    cells->sleep.tap = dense_vectors(pack, wiring->taps, 2);
    cells->tap_x = dense_vectors(pack, wiring->taps, 1);
    cells->tap_high = dense_vectors(pack, wiring->taps, 1);
    cells->awake = new_list(circuit, &pack->pool);
    cells->asleep = new_list(circuit, &pack->pool);
    cells->napping = new_list(circuit, &pack->pool);
    cells->near = new_list(circuit, &pack->pool);
    cells->signs = POOL_NEW(&pack->pool, uint8_t, circuit->nodes);
    cells->longest_nap = LONGEST_NAP;
    cells->longest_sleep = NODEWISE_LONGEST_SLEEP;
}

// Without a branch, which the processor would mispredict.
static void split_nodes(const uint8_t *signs_of, NodeList all, int signs, NodeList *with,
                        NodeList *without) {
    int *first = with->place, *second = without->place;
    ptrdiff_t count = 0;
    for (ptrdiff_t index = 0; index < all.count; index++) {
        const int place = all.place[index];
        first[count] = second[index - count] = place;
        count += (signs_of[place] & signs) != 0;
    }
    with->count = (int)count;
    without->count = all.count - with->count;
}

static void forget(MeanOutput *mean) {
    *mean = (MeanOutput){.tap = mean->tap};
}

void nodewise_begin_nap(Pack *pack) {
    NodewiseCells *cells = pack->cells;
    split_nodes(cells->signs, cells->near, STIRS, &cells->awake, &cells->napping);
    forget(&cells->nap);
}

void nodewise_begin_sleep(Pack *pack) {
    NodewiseCells *cells = pack->cells;
    split_nodes(cells->signs, ((const NodewiseWiring *)cells->dense.wiring)->all,
                STIRS | IS_SHALLOW, &cells->near, &cells->asleep);
    forget(&cells->sleep);
    nodewise_begin_nap(pack);
}

static void set_state(Pack *pack, int lane, const State *state) {
    NodewiseCells *cells = pack->cells;
    dense_set_state(pack, lane, state);
    cells->next_recount = 0;
    cells->shallow[lane] = 0;
    memset(cells->signs, STIRS, (size_t)pack->circuit->nodes);
    nodewise_begin_sleep(pack);
}

const Kernel NODEWISE_KERNEL = {"nodewise",       wire,      allocate,
                                dense_set_design, set_state, dense_get_state};
