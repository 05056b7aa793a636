#include "circuit/stuck.h"

#define MOST_SWEEPS 12

// How far the free nodes could take a gate's sum above its threshold, and below.
typedef struct Leeway {
    int64_t above, below;
    bool is_counted;
} Leeway;

typedef struct Sweep {
    const Circuit *circuit;
    const uint8_t *bits;
    Leeway *leeway;
    int64_t visits;
} Sweep;

static int64_t change_by_flip(const Sweep *sweep, int node, int terminal) {
    const int64_t weight = sweep->circuit->by_node.weight[terminal];
    return sweep->bits[node] ? -weight : weight;
}

// `sign` is 1 to free the node, and -1 to hold it again.
static void add_leeway(Sweep *sweep, int node, int sign) {
    const Crossbar *terminals = &sweep->circuit->by_node;
    for (int k = terminals->start[node]; k < terminals->start[node + 1]; k++) {
        const int gate = terminals->other[k];
        const int64_t change = change_by_flip(sweep, node, k);
        Leeway *leeway = &sweep->leeway[gate];
        if (!leeway->is_counted) {
            *leeway = (Leeway){-circuit_lack(sweep->circuit, gate, sweep->bits), 0, true};
            sweep->visits += gate_length(sweep->circuit, gate);
        }
        leeway->above += change > 0 ? sign * change : 0;
        leeway->below -= change < 0 ? sign * change : 0;
    }
}

static bool is_stuck(Sweep *sweep, int node) {
    const Crossbar *terminals = &sweep->circuit->by_node;
    for (int k = terminals->start[node]; k < terminals->start[node + 1]; k++, sweep->visits++) {
        const int gate = terminals->other[k];
        const int64_t change = change_by_flip(sweep, node, k);
        if (-change > sweep->leeway[gate].above ||
            (sweep->circuit->is_equality[gate] && change > sweep->leeway[gate].below))
            return true;
    }
    return false;
}

int64_t hold_stuck_nodes(const Circuit *circuit, const uint8_t *bits, bool *is_free) {
    Pool pool = {0};
    Sweep sweep = {circuit, bits, POOL_NEW(&pool, Leeway, circuit->gates), 0};
    int *listed = POOL_NEW(&pool, int, circuit->nodes), count = 0;
    for (int node = 0; node < circuit->nodes && !pool.failed; node++)
        if (is_free[node]) {
            listed[count++] = node;
            add_leeway(&sweep, node, 1);
        }
    // Back and forth, since a chain of implications may run either way.
    for (int turn = 0, held = 1; held && turn < MOST_SWEEPS; turn++) {
        held = 0;
        for (int index = 0; index < count; index++) {
            const int node = listed[turn % 2 ? count - 1 - index : index];
            if (is_free[node] && is_stuck(&sweep, node)) {
                is_free[node] = false;
                add_leeway(&sweep, node, -1);
                held++;
            }
        }
    }
    const bool failed = pool.failed;
    pool_free(&pool);
    return failed ? -1 : sweep.visits;
}
