#include "fixed/machine.h"

#include <string.h>

static void start_afresh(Machine *machine) {
    const Datapath *datapath = machine->datapath;
    const Circuit *circuit = datapath->design->circuit;
    const WordFormat x = datapath->formats.x;
    for (int cycle = 0; cycle < WARM_UP_CYCLES; cycle++)
        machine->random = xorshift_next(machine->random);
    for (int node = 0; node < circuit->nodes; node++) {
        const int64_t draw = (int64_t)(machine->random >> (64 - x.fraction));
        machine->node[node] = (NodeCell){.x = word_scale(draw, datapath->start_span, x)};
        machine->random = xorshift_next(machine->random);
    }
    for (int gate = 0; gate < circuit->gates; gate++)
        machine->gate[gate] = (GateCell){.w = word_one(datapath->formats.w)};
    machine->objective = (ObjectiveCell){.g_float = datapath->objective.g_start,
                                         .bound = datapath->objective.bound_start};
}

bool machine_init(Machine *machine, const Datapath *datapath, uint64_t seed, Error *error) {
    const Circuit *circuit = datapath->design->circuit;
    *machine =
        (Machine){.datapath = datapath, .restart = RESTART_FIRST, .random = xorshift_seeded(seed)};
    machine->gate = POOL_NEW(&machine->pool, GateCell, circuit->gates);
    machine->node = POOL_NEW(&machine->pool, NodeCell, circuit->nodes);
    machine->bits = POOL_NEW(&machine->pool, uint8_t, circuit->nodes);
    machine->solution = POOL_NEW(&machine->pool, uint8_t, circuit->nodes);
    if (machine->pool.failed)
        return FAIL_MEMORY(error);
    start_afresh(machine);
    return true;
}

void machine_free(Machine *machine) {
    pool_free(&machine->pool);
}

static GateInputs gate_inputs(const Machine *machine, int gate) {
    const Datapath *datapath = machine->datapath;
    const Circuit *circuit = datapath->design->circuit;
    const Crossbar *terminals = &circuit->by_gate;
    GateInputs in = {.shortfall = datapath->gate[gate].offset,
                     .lack = circuit->threshold[gate],
                     .leak = machine->objective.rho + datapath->objective.delta};
    for (int k = terminals->start[gate]; k < terminals->start[gate + 1]; k++) {
        const int node = terminals->other[k];
        in.shortfall -= datapath->a_by_gate[k] * machine->node[node].x;
        in.lack -= terminals->weight[k] * machine->bits[node];
    }
    return in;
}

static ObjectiveInputs objective_inputs(const Machine *machine) {
    const WordFormats *formats = &machine->datapath->formats;
    const Circuit *circuit = machine->datapath->design->circuit;
    ObjectiveInputs in = {.w_sum = -circuit->gates * word_one(formats->w_top),
                          .cost = circuit_cost(circuit, machine->bits),
                          .feasible = machine->broken == 0};
    for (int gate = 0; gate < circuit->gates; gate++)
        in.w_sum += word_top(machine->gate[gate].w, formats->w, formats->w_top);
    return in;
}

static NodeInputs node_inputs(const Machine *machine, int node) {
    const Datapath *datapath = machine->datapath;
    const Crossbar *terminals = &datapath->design->circuit->by_node;
    NodeInputs in = {.g = machine->objective.g};
    for (int k = terminals->start[node]; k < terminals->start[node + 1]; k++) {
        const GateCell *gate = &machine->gate[terminals->other[k]];
        in.pull_sum += datapath->a_by_node[k] * gate->pull;
        in.hold_sum += datapath->a_squared_by_node[k] * gate->hold;
    }
    return in;
}

// soac_best
static void latch_if_better(Machine *machine, ObjectiveInputs in) {
    machine->improved = in.feasible && (!machine->found || in.cost < machine->cost);
    if (!machine->improved)
        return;
    machine->found = true;
    machine->cost = in.cost;
    memcpy(machine->solution, machine->bits, (size_t)machine->datapath->design->circuit->nodes);
}

void machine_step(Machine *machine) {
    const Datapath *datapath = machine->datapath;
    const Circuit *circuit = datapath->design->circuit;
    if (machine->is_restarting)
        start_afresh(machine);
    for (int node = 0; node < circuit->nodes; node++)
        machine->bits[node] = node_cell_read_out(datapath, &machine->node[node]);

    machine->broken = 0;
    for (int gate = 0; gate < circuit->gates; gate++)
        machine->broken +=
            gate_cell_step(datapath, gate, &machine->gate[gate], gate_inputs(machine, gate));

    const ObjectiveInputs in = objective_inputs(machine);
    const bool lowered = objective_cell_step(datapath, &machine->objective, in);
    latch_if_better(machine, in);
    machine->is_restarting = restart_step(&machine->restart, lowered, datapath->patience_bits);

    for (int node = 0; node < circuit->nodes; node++)
        node_cell_step(datapath, node, &machine->node[node], node_inputs(machine, node));
}

void machine_state(const Machine *machine, State *state) {
    const WordFormats *formats = &machine->datapath->formats;
    const Circuit *circuit = machine->datapath->design->circuit;
    for (int node = 0; node < circuit->nodes; node++) {
        state->x[node] = word_value(machine->node[node].x, formats->x);
        state->p[node] = word_value(machine->node[node].p, formats->p);
        state->z[node] = word_value(machine->node[node].z, formats->z);
    }
    for (int gate = 0; gate < circuit->gates; gate++) {
        state->mu[gate] = word_value(machine->gate[gate].mu, formats->mu);
        state->w[gate] = word_value(machine->gate[gate].w, formats->w);
    }
    state->g = g_float_value(machine->objective.g_float, formats->g_float);
    state->bound = machine->objective.bound;
}
