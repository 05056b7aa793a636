#include "digital/fixed/machine.h"

#include "digital/fixed/cooling.h"

#include <string.h>

void machine_start(Machine *machine, uint64_t seed, bool is_cold) {
    machine->random = xorshift_first(seed);
    machine->found = machine->improved = false;
    machine->cost = 0;
    for (int turn = 0; turn < machine->replicas; turn++)
        machine->replica[(machine->next + turn) % machine->replicas].judge =
            judge_first(turn, is_cold);
}

void machine_start_alone(Machine *machine, uint64_t seed, int turn) {
    machine->replicas = 1;
    machine->next = 0;
    machine_start(machine, seed, true);
    machine->replica[0].judge = judge_first(turn, true);
}

bool machine_init(Machine *machine, const Datapath *datapath, uint64_t seed, Error *error) {
    const Circuit *circuit = datapath->design->circuit;
    *machine = (Machine){.datapath = datapath,
                         .replicas = hardware_replicas(&datapath->hardware),
                         .last = machine->replica};
    for (Replica *replica = machine->replica; replica < machine->replica + machine->replicas;
         replica++) {
        replica->gate = POOL_NEW(&machine->pool, GateCell, circuit->gates);
        replica->node = POOL_NEW(&machine->pool, NodeCell, circuit->nodes);
    }
    machine->bits = POOL_NEW(&machine->pool, uint8_t, circuit->nodes);
    machine->solution = POOL_NEW(&machine->pool, uint8_t, circuit->nodes);
    machine_start(machine, seed, true);
    return !machine->pool.failed || FAIL_MEMORY(error);
}

void machine_free(Machine *machine) {
    pool_free(&machine->pool);
}

static void take_start(Machine *machine, const CellContext *context) {
    const Datapath *datapath = machine->datapath;
    const Circuit *circuit = datapath->design->circuit;
    Replica *replica = machine->last;
    for (int gate = 0; gate < circuit->gates; gate++)
        replica->gate[gate] = (GateCell){.w = word_one(datapath->formats.w)};
    objective_cell_start(context, &replica->objective);
    judge_count(&replica->judge, false, 0, datapath);
    for (int node = 0; node < circuit->nodes; node++)
        replica->node[node] = node_cell_start(datapath, node, machine->random);
}

// The nodes go back to the best solution, under the memories that the gates have now. The objective
// gate then finds it feasible, and grows until it melts.
static void take_melt(Machine *machine) {
    const Datapath *datapath = machine->datapath;
    const Circuit *circuit = datapath->design->circuit;
    Replica *replica = machine->last;
    for (int gate = 0; gate < circuit->gates; gate++)
        replica->gate[gate].pull = replica->gate[gate].hold = 0;
    judge_count(&replica->judge, false, 0, datapath);
    for (int node = 0; node < circuit->nodes; node++)
        replica->node[node] =
            (NodeCell){.x = machine->solution[node] * word_one(datapath->formats.x)};
}

static GateInputs gate_inputs(const Machine *machine, int gate, int64_t leak) {
    const Datapath *datapath = machine->datapath;
    const WordFormats *f = &datapath->formats;
    const Crossbar *terminals = &datapath->design->circuit->by_gate;
    const NodeCell *cells = machine->last->node;
    GateInputs in = {.shortfall =
                         word_convert(datapath->threshold[gate], f->threshold, f->shortfall),
                     .lack = datapath->threshold[gate],
                     .leak = leak};
    for (int k = terminals->start[gate]; k < terminals->start[gate + 1]; k++) {
        const int node = terminals->other[k];
        in.shortfall -= datapath->a_by_gate[k] * cells[node].x;
        in.lack -= datapath->weight_by_gate[k] * machine->bits[node];
    }
    return in;
}

// Returns the sum of w - 1.
static int64_t step_gates(Machine *machine, const CellContext *context) {
    const WordFormats *f = &machine->datapath->formats;
    const int64_t leak = machine->last->objective.rho + context->set[SET_DELTA];
    int64_t excess_sum = 0;
    for (int gate = 0; gate < machine->datapath->design->circuit->gates; gate++) {
        GateCell *cell = &machine->last->gate[gate];
        machine->broken += gate_cell_step(context, gate, cell, gate_inputs(machine, gate, leak));
        excess_sum += word_convert(cell->w, f->w, f->excess) - word_one(f->excess);
    }
    return excess_sum;
}

static NodeInputs node_inputs(const Machine *machine, int node) {
    const Datapath *datapath = machine->datapath;
    const Crossbar *terminals = &datapath->design->circuit->by_node;
    const GateCell *cells = machine->last->gate;
    NodeInputs in = {.g = machine->last->objective.g};
    for (int k = terminals->start[node]; k < terminals->start[node + 1]; k++) {
        in.pull_sum += datapath->a_by_node[k] * cells[terminals->other[k]].pull;
        in.hold_sum += datapath->a_squared_by_node[k] * cells[terminals->other[k]].hold;
    }
    return in;
}

static void latch_if_better(Machine *machine, int64_t cost) {
    machine->improved = !machine->found || cost < machine->cost;
    if (!machine->improved)
        return;
    machine->found = true;
    machine->cost = cost;
    memcpy(machine->solution, machine->bits, (size_t)machine->datapath->design->circuit->nodes);
}

static void take_step(Machine *machine, const CellContext *context) {
    const Datapath *datapath = machine->datapath;
    const int nodes = datapath->design->circuit->nodes;
    Replica *replica = machine->last;
    int64_t cost = 0;
    for (int node = 0; node < nodes; node++) {
        machine->bits[node] = node_cell_read_out(datapath, &replica->node[node]);
        cost += machine->bits[node] * datapath->cost[node];
    }
    const int64_t excess_sum = step_gates(machine, context);

    const bool feasible = machine->broken == 0, over = judge_is_over(&replica->judge, cost);
    objective_cell_step(context, &replica->objective, excess_sum,
                        context->set[SET_RATE + 2 * feasible + over]);
    judge_count(&replica->judge, feasible && !over, cost, datapath);
    if (feasible && !over)
        latch_if_better(machine, cost);

    for (int node = 0; node < nodes; node++)
        node_cell_step(context, node, &replica->node[node], node_inputs(machine, node));
}

static void step_cooled(Machine *machine, CellContext context) {
    const Datapath staged = datapath_in_stage(machine->datapath, machine->last->judge.stage);
    context.datapath = &staged;
    take_step(machine, &context);
}

void machine_step(Machine *machine) {
    machine->last = &machine->replica[machine->next];
    machine->next = (machine->next + 1) % machine->replicas;
    machine->broken = 0;
    machine->improved = false;
    const CellContext context = {.datapath = machine->datapath,
                                 .set = machine->datapath->set[machine->last->judge.set],
                                 .saturations = machine->saturations};
    const Judge *judge = &machine->last->judge;
    if (judge->stage > 0)
        step_cooled(machine, context);
    else if (!judge->is_starting)
        take_step(machine, &context);
    else if (judge_melts(judge, &machine->datapath->settings, machine->found))
        take_melt(machine);
    else
        take_start(machine, &context);
    machine->random = xorshift(machine->random);
}

void machine_state(const Machine *machine, State *state) {
    const Datapath *datapath = machine->datapath;
    const WordFormats *f = &datapath->formats;
    const Circuit *circuit = datapath->design->circuit;
    const Replica *replica = machine->last;
    for (int node = 0; node < circuit->nodes; node++) {
        state->x[node] = word_value(replica->node[node].x, f->x);
        state->p[node] = word_value(replica->node[node].p, f->p);
        state->z[node] = word_value(replica->node[node].z, f->z) / datapath->design->drive;
    }
    for (int gate = 0; gate < circuit->gates; gate++) {
        state->mu[gate] = word_value(replica->gate[gate].mu, f->mu) * gate_sense(circuit, gate);
        state->w[gate] = word_value(replica->gate[gate].w, f->w);
    }
    state->g = exp2(word_value(replica->objective.log_g, f->log_g));
    state->bound = replica->judge.has_bound ? (replica->judge.bound >> datapath->cost_shift) - 1
                                            : circuit_most_cost(circuit);
}
