// Which circuits the compact kernel suits, and how they are laid out for it.
#include "solver/constants.h"
#include "solver/kernel/compact.h"

#include <math.h>
#include <stdlib.h>

static CompactRun run_of(const Circuit *circuit, int gate) {
    CompactRun run = {.length = gate_length(circuit, gate),
                      .positives = dense_count_positives(circuit, gate),
                      .threshold = (int)circuit->threshold[gate],
                      .shape = circuit->gate_shape[gate],
                      .is_equality = circuit->is_equality[gate]};
    run.is_clause = !run.is_equality && run.threshold == 1 - (run.length - run.positives);
    return run;
}

static bool fits_words(const Circuit *circuit, int gate) {
    if (circuit->scale[gate] > 1 || gate_length(circuit, gate) > LONGEST_COMPACT ||
        llabs(circuit->threshold[gate]) > LONGEST_COMPACT)
        return false;
    const CompactRun run = run_of(circuit, gate);
    return run.threshold <= run.positives && run.threshold >= run.positives - run.length;
}

// All gates share a unit of current, so the weakest must not be far below the strongest.
static bool has_even_gates(const Circuit *circuit) {
    double least = INFINITY, most = -INFINITY;
    for (int gate = 0; gate < circuit->gates; gate++) {
        const Shape *shape = &circuit->shape[circuit->gate_shape[gate]];
        least = shape->price - shape->length < least ? shape->price - shape->length : least;
        most = shape->price - shape->length > most ? shape->price - shape->length : most;
    }
    return most - least <= COMPACT_SHAPE_OCTAVES;
}

int64_t compact_step_work(const Circuit *circuit) {
    if (!isa_widest(MAX_LANES)->step_compact || circuit_is_coupled(circuit) ||
        circuit->gates > INT16_MAX) // broken gates are counted in a word
        return INT64_MAX;
    for (int gate = 0; gate < circuit->gates; gate++)
        if (!fits_words(circuit, gate))
            return INT64_MAX;
    if (!has_even_gates(circuit))
        return INT64_MAX;
    return 400 + 40 * (int64_t)circuit->shapes + 9 * (int64_t)circuit->nodes +
           5 * (int64_t)circuit->gates + 3 * (int64_t)circuit->terminals / 2;
}

typedef struct Sorted {
    uint64_t kind; // the same throughout a run
    int node; // its lowest; in this order, one terminal of each gate finds its node in the cache
    int gate;
} Sorted;

static uint64_t kind_of(CompactRun run) {
    const uint64_t form = (uint64_t)run.length << 24 | (uint64_t)run.positives << 16 |
                          (uint64_t)(run.threshold + LONGEST_COMPACT) << 8 | run.is_equality;
    return form << 32 | (uint64_t)run.shape;
}

static int lowest_node(const Circuit *circuit, int gate) {
    const Crossbar *terminals = &circuit->by_gate;
    int lowest = circuit->nodes;
    for (int k = terminals->start[gate]; k < terminals->start[gate + 1]; k++)
        lowest = terminals->other[k] < lowest ? terminals->other[k] : lowest;
    return lowest;
}

static int compare_sorted(const void *left, const void *right) {
    const Sorted *a = left, *b = right;
    if (a->kind != b->kind)
        return a->kind > b->kind ? 1 : -1;
    return a->node != b->node ? a->node - b->node : a->gate - b->gate;
}

static int larger(int a, int b) {
    return a > b ? a : b;
}

static void add_run(CompactWiring *wiring, CompactRun run) {
    wiring->run[wiring->runs++] = run;
    wiring->longest = larger(wiring->longest, run.length);
    wiring->rise = larger(wiring->rise, run.threshold + run.length - run.positives);
    if (run.is_equality)
        wiring->rise = larger(wiring->rise, run.positives - run.threshold);
}

static void wire_gates(CompactWiring *wiring, const Circuit *circuit, Sorted *sorted) {
    const Crossbar *terminals = &circuit->by_gate;
    for (int gate = 0; gate < circuit->gates; gate++)
        sorted[gate] = (Sorted){kind_of(run_of(circuit, gate)), lowest_node(circuit, gate), gate};
    qsort(sorted, (size_t)circuit->gates, sizeof *sorted, compare_sorted);
    uint32_t *terminal = wiring->dense.terminal;
    for (int slot = 0; slot < circuit->gates; slot++) {
        const int gate = wiring->slot_gate[slot] = sorted[slot].gate;
        if (slot == 0 || sorted[slot].kind != sorted[slot - 1].kind)
            add_run(wiring, run_of(circuit, gate));
        CompactRun *run = &wiring->run[wiring->runs - 1];
        int next[2] = {0, run->positives};
        for (int k = terminals->start[gate]; k < terminals->start[gate + 1]; k++)
            terminal[next[terminals->weight[k] < 0]++] =
                (uint32_t)terminals->other[k] * ENTRY_STRIDE;
        terminal += run->length;
        run->gates++;
    }
}

static bool is_opposed(const Circuit *circuit, int node) {
    const Crossbar *terminals = &circuit->by_node;
    const int first = terminals->start[node];
    for (int k = first; k < terminals->start[node + 1]; k++)
        if (circuit->is_equality[terminals->other[k]] ||
            terminals->weight[k] != terminals->weight[first])
            return true;
    return false;
}

const void *compact_wire(const Circuit *circuit, Pool *pool) {
    CompactWiring *wiring = POOL_NEW(pool, CompactWiring, 1);
    if (!wiring)
        return NULL;
    wiring->dense.pin_stride = wiring->dense.node_stride = COMPACT_NODE_FIELDS;
    wiring->dense.terminal = POOL_NEW(pool, uint32_t, circuit->terminals);
    wiring->run = POOL_NEW(pool, CompactRun, circuit->gates);
    wiring->slot_gate = POOL_NEW(pool, int, circuit->gates);
    Sorted *sorted = POOL_NEW(pool, Sorted, circuit->gates);
    dense_wire_nodes(&wiring->dense, circuit, pool);
    if (pool->failed)
        return NULL;
    wire_gates(wiring, circuit, sorted);
    const int *start = circuit->by_node.start;
    for (int node = 0; node < circuit->nodes; node++) {
        wiring->degree = larger(wiring->degree, start[node + 1] - start[node]);
        wiring->is_opposed = wiring->is_opposed || is_opposed(circuit, node);
    }
    return wiring;
}
