#include "circuit/circuit.h"

#include "circuit/coupling.h"
#include "circuit/shapes.h"

#include <limits.h>
#include <stdlib.h>

// The least and most that a row can sum to.
typedef struct Reach {
    int64_t least, most;
} Reach;

static Reach reach_of(const int64_t *weight, int count) {
    Reach reach = {0, 0};
    for (int k = 0; k < count; k++) {
        reach.least += weight[k] < 0 ? weight[k] : 0;
        reach.most += weight[k] > 0 ? weight[k] : 0;
    }
    return reach;
}

static Reach row_reach(const Program *program, int row) {
    const int first = program->row_start[row];
    return reach_of(program->entry_weight + first, program->row_start[row + 1] - first);
}

typedef enum Side {
    SIDE_LOWER = 1,
    SIDE_UPPER = 2,
    SIDE_EQUAL = 4,
} Side;

// The sides of a row that some assignment breaks. An equality at the end of its reach has one.
static int sides_of(const Program *program, int row) {
    const Reach reach =
        program->keeps_rows ? (Reach){PROGRAM_NO_LOWER, PROGRAM_NO_UPPER} : row_reach(program, row);
    const int sides = (program->lower[row] > reach.least ? SIDE_LOWER : 0) |
                      (program->upper[row] < reach.most ? SIDE_UPPER : 0);
    const bool is_equality = program->lower[row] == program->upper[row] &&
                             !(program->keeps_rows && program->is_range && program->is_range[row]);
    return is_equality && sides == (SIDE_LOWER | SIDE_UPPER) ? SIDE_EQUAL : sides;
}

static void add_gate(Circuit *circuit, const Program *program, int row, Side side) {
    const Reach reach = row_reach(program, row);
    const int gate = circuit->gates++;
    const int64_t sign = side == SIDE_UPPER ? -1 : 1;
    // What the gate lacks at worst. In an inequality no weight needs to be larger.
    const int64_t degree =
        side == SIDE_UPPER ? reach.most - program->upper[row] : program->lower[row] - reach.least;
    int64_t threshold = degree, scale = 1;
    for (int k = program->row_start[row]; k < program->row_start[row + 1]; k++) {
        int64_t weight = sign * program->entry_weight[k];
        if (side != SIDE_EQUAL && !program->keeps_rows && llabs(weight) > degree)
            weight = weight < 0 ? -degree : degree;
        threshold += weight < 0 ? weight : 0;
        scale = llabs(weight) > scale ? llabs(weight) : scale;
        circuit->by_gate.other[circuit->terminals] = program->entry_column[k];
        circuit->by_gate.weight[circuit->terminals++] = weight;
    }
    circuit->by_gate.start[gate + 1] = circuit->terminals;
    circuit->threshold[gate] = threshold;
    circuit->scale[gate] = scale;
    circuit->is_equality[gate] = side == SIDE_EQUAL;
    circuit->gate_row[gate] = row;
}

// As in covering, packing or partitioning.
static bool has_one_weight(const Circuit *circuit) {
    for (int k = 1; k < circuit->terminals; k++)
        if (circuit->by_gate.weight[k] != circuit->by_gate.weight[0])
            return false;
    return true;
}

static void group_by_node(Circuit *circuit) {
    const Crossbar *from = &circuit->by_gate;
    Crossbar *to = &circuit->by_node;
    const bool shares_weights = has_one_weight(circuit);
    if (shares_weights) // its own are never touched, and so take no memory
        to->weight = from->weight;
    for (int k = 0; k < circuit->terminals; k++) {
        __builtin_prefetch(&to->start[from->other[terminal_ahead(circuit, k)]]);
        to->start[from->other[k] + 2]++;
    }
    for (int node = 0; node < circuit->nodes; node++)
        to->start[node + 2] += to->start[node + 1];
    int *next = to->start + 1; // each ends as the start of the next node
    for (int gate = 0; gate < circuit->gates; gate++)
        for (int k = from->start[gate]; k < from->start[gate + 1]; k++) {
            __builtin_prefetch(&next[from->other[terminal_ahead(circuit, k)]]);
            if (k < circuit->terminals - TERMINALS_AHEAD) {
                const int soon = next[from->other[k + TERMINALS_AHEAD / 2]];
                __builtin_prefetch(&to->other[soon]);
                if (!shares_weights)
                    __builtin_prefetch(&to->weight[soon]);
            }
            const int slot = next[from->other[k]]++;
            to->other[slot] = gate;
            if (!shares_weights)
                to->weight[slot] = from->weight[k];
        }
}

double circuit_mean_cost(const Circuit *circuit) {
    int64_t sum = 0, count = 0;
    for (int node = 0; node < circuit->nodes; node++) {
        sum += llabs(circuit->cost[node]);
        count += circuit->cost[node] != 0;
    }
    return count ? (double)sum / (double)count : 1;
}

static bool copy_costs(Circuit *circuit, const Program *program, Error *error) {
    for (int node = 0; node < circuit->nodes; node++)
        circuit->cost[node] = program->cost[node];
    circuit->cost_scale = circuit_mean_cost(circuit);
    if (!circuit_couple(circuit, program, error))
        return false;
    circuit->floor = circuit_least_cost(circuit) + program->floor_lift;
    if (circuit->couplings && couplings_floor(circuit) > circuit->floor)
        circuit->floor = couplings_floor(circuit);
    return true;
}

Crossbar crossbar_new(Pool *pool, int64_t lines, int64_t terminals) {
    return (Crossbar){.start = POOL_NEW(pool, int, lines + 2),
                      .other = POOL_NEW(pool, int, terminals),
                      .weight = POOL_NEW(pool, int64_t, terminals)};
}

static bool allocate(Circuit *circuit, const Program *program, Error *error) {
    int64_t gates = 0, terminals = 0;
    for (int row = 0; row < program->rows; row++) {
        const Reach reach = row_reach(program, row);
        if (program->lower[row] > reach.most || program->upper[row] < reach.least)
            return FAIL(error, ERROR_INPUT, "no assignment can meet row %d", row + 1);
        const int64_t count = __builtin_popcount((unsigned)sides_of(program, row));
        gates += count;
        terminals += count * (program->row_start[row + 1] - program->row_start[row]);
    }
    if (terminals >= INT_MAX)
        return FAIL(error, ERROR_INPUT, "the circuit would have over %d terminals", INT_MAX);
    Pool *pool = &circuit->pool;
    circuit->nodes = program->columns;
    circuit->by_gate = crossbar_new(pool, gates, terminals);
    circuit->by_node = crossbar_new(pool, circuit->nodes, terminals);
    circuit->threshold = POOL_NEW(pool, int64_t, gates);
    circuit->scale = POOL_NEW(pool, int64_t, gates);
    circuit->is_equality = POOL_NEW(pool, bool, gates);
    circuit->gate_row = POOL_NEW(pool, int, gates);
    circuit->cost = POOL_NEW(pool, int64_t, circuit->nodes);
    return !pool->failed || FAIL_MEMORY(error);
}

Circuit *circuit_build(const Program *program, Error *error) {
    Circuit *circuit = calloc(1, sizeof *circuit);
    if (circuit ? !allocate(circuit, program, error) : !FAIL_MEMORY(error)) {
        circuit_free(circuit);
        return NULL;
    }
    for (int row = 0; row < program->rows; row++) {
        const int sides = sides_of(program, row);
        for (int side = SIDE_LOWER; side <= SIDE_EQUAL; side *= 2)
            if (sides & side)
                add_gate(circuit, program, row, (Side)side);
    }
    group_by_node(circuit);
    if (copy_costs(circuit, program, error) && circuit_find_shapes(circuit, error))
        return circuit;
    circuit_free(circuit);
    return NULL;
}

void circuit_free(Circuit *circuit) {
    if (circuit)
        pool_free(&circuit->pool);
    free(circuit);
}

int64_t circuit_cost(const Circuit *circuit, const uint8_t *bits) {
    int64_t cost = couplings_cost(circuit, bits);
    for (int node = 0; node < circuit->nodes; node++)
        cost += bits[node] * circuit->cost[node];
    return cost;
}

int64_t circuit_lack(const Circuit *circuit, int gate, const uint8_t *bits) {
    const Crossbar *terminals = &circuit->by_gate;
    int64_t lack = circuit->threshold[gate];
    for (int k = terminals->start[gate]; k < terminals->start[gate + 1]; k++)
        lack -= bits[terminals->other[k]] * terminals->weight[k];
    return lack;
}

int circuit_broken_gates(const Circuit *circuit, const uint8_t *bits) {
    int broken = 0;
    for (int gate = 0; gate < circuit->gates; gate++)
        broken += gate_violation(circuit, gate, circuit_lack(circuit, gate, bits)) != 0;
    return broken;
}

int64_t circuit_least_cost(const Circuit *circuit) {
    return reach_of(circuit->cost, circuit->nodes).least + couplings_sum(circuit, -1);
}

int64_t circuit_most_cost(const Circuit *circuit) {
    return reach_of(circuit->cost, circuit->nodes).most + couplings_sum(circuit, 1);
}
