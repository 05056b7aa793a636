#include "circuit/graded/euler.h"

#include "base/random.h"

#include <stdlib.h>

GradedState *graded_state_new(const GradedCircuit *room, Error *error) {
    GradedState *state = calloc(1, sizeof *state);
    if (state) {
        state->x = POOL_NEW(&state->pool, double, room->nodes);
        state->p = POOL_NEW(&state->pool, double, room->nodes);
        state->z = POOL_NEW(&state->pool, double, room->nodes);
        state->load = POOL_NEW(&state->pool, double, room->nodes);
        state->mu = POOL_NEW(&state->pool, double, room->gates);
        state->w = POOL_NEW(&state->pool, double, room->gates);
        state->echo = POOL_NEW(&state->pool, double, room->gates);
    }
    if (state && !state->pool.failed)
        return state;
    graded_state_free(state);
    (void)FAIL_MEMORY(error);
    return NULL;
}

void graded_state_free(GradedState *state) {
    if (state)
        pool_free(&state->pool);
    free(state);
}

void graded_state_start(GradedState *state, const GradedDesign *design, double melt,
                        uint64_t seed) {
    const GradedCircuit *circuit = design->circuit;
    Random random = {seed};
    for (int index = 0; index < circuit->nodes; index++) {
        const GradedNode *node = &circuit->node[index];
        double x = 0;
        if (index < graded_integers(circuit)) {
            const double level = node->most > 0 ? 0 : fmax(-1, node->least);
            x = melt * fmin(level + design->start_span * random_uniform(&random), node->most);
        }
        state->x[index] = x;
        state->p[index] = state->z[index] = state->load[index] = 0;
    }
    for (int gate = 0; gate < circuit->gates; gate++) {
        state->mu[gate] = state->echo[gate] = 0;
        state->w[gate] = 1;
    }
    state->g = design->params.g0;
}

bool graded_euler_init(GradedEuler *euler, const GradedDesign *design, Error *error) {
    const int nodes = design->circuit->nodes;
    *euler = (GradedEuler){.design = design};
    euler->q = POOL_NEW(&euler->pool, double, nodes);
    euler->output = POOL_NEW(&euler->pool, double, nodes);
    euler->current = POOL_NEW(&euler->pool, double, nodes);
    euler->load = POOL_NEW(&euler->pool, double, nodes);
    return !euler->pool.failed || FAIL_MEMORY(error);
}

void graded_euler_free(GradedEuler *euler) {
    pool_free(&euler->pool);
}

static void read_nodes(GradedEuler *euler, const GradedState *state) {
    const GradedDesign *design = euler->design;
    for (int j = 0; j < design->circuit->nodes; j++) {
        const double x = state->x[j];
        euler->q[j] = j < graded_integers(design->circuit) ? nearbyint(x) : x;
        euler->output[j] = leaning_output(&design->params, x, euler->q[j]);
        euler->current[j] = euler->load[j] = 0;
    }
}

// b - a.values
static double lack_of(const GradedCircuit *circuit, const GradedGate *gate, const double *values) {
    double lack = gate->threshold;
    for (int k = gate->start; k < graded_gate_end(gate); k++)
        lack -= circuit->weight[k] * values[circuit->terminal_node[k]];
    return lack / gate->scale;
}

static void drive_nodes(GradedEuler *euler, const GradedState *state, int i,
                        const GradedOutput *output) {
    const GradedCircuit *circuit = euler->design->circuit;
    const GradedGate *gate = &circuit->gate[i];
    const GradedSizing *sizing = &euler->design->gate[i];
    for (int k = gate->start; k < graded_gate_end(gate); k++) {
        const int j = circuit->terminal_node[k];
        const double a = circuit->weight[k] / gate->scale;
        const double above = euler->output[j] - level_below(&circuit->node[j], state->x[j]);
        euler->current[j] += k < gate->end[NODE_WIDE] ? secant_current(output, sizing, a, above)
                                                      : a * graded_pull(output);
        if (is_engaged(output, sizing, gate->is_equality))
            euler->load[j] += fabs(a) * gate->load * output->conductance;
    }
}

static void veto_nodes(GradedEuler *euler, const GradedState *state, int i, double lack) {
    const GradedCircuit *circuit = euler->design->circuit;
    const GradedGate *gate = &circuit->gate[i];
    const GradedSizing *sizing = &euler->design->gate[i];
    for (int k = gate->start; k < gate->end[NODE_NARROW]; k++) {
        const int j = circuit->terminal_node[k];
        const double a = circuit->weight[k] / gate->scale;
        const double below = lack + a * (euler->q[j] - level_below(&circuit->node[j], state->x[j]));
        euler->current[j] +=
            veto_current(sizing, state->w[i], excess_of(sizing, gate->is_equality, below) > 0,
                         excess_of(sizing, gate->is_equality, below - a) > 0);
    }
}

static void step_gate(GradedEuler *euler, GradedState *state, int i, double rho) {
    const GradedCircuit *circuit = euler->design->circuit;
    const GradedParams *params = &euler->design->params;
    const GradedGate *gate = &circuit->gate[i];
    const GradedSizing *sizing = &euler->design->gate[i];
    const double lack = lack_of(circuit, gate, euler->q);
    const double shortfall = lack_of(circuit, gate, euler->output);
    const int v = (lack > sizing->tolerance) - (gate->is_equality && -lack > sizing->tolerance);
    const double limit = GRADED_MU_LIMIT * sizing->size;
    const double move = echoed(sizing, gate->is_equality, shortfall) - state->echo[i];
    const double drain = drain_of(params, sizing, move);
    state->echo[i] += move;
    state->mu[i] += graded_mu_rate(params, sizing, state->mu[i], shortfall, v, drain);
    state->mu[i] = clamp(state->mu[i], gate->is_equality ? -limit : 0, limit);
    state->w[i] += graded_w_rate(params, state->w[i], abs(v), rho, drain);
    euler->broken += v != 0;
    const GradedOutput output =
        graded_output(params, sizing, gate->is_equality, shortfall, state->mu[i], state->w[i]);
    drive_nodes(euler, state, i, &output);
    veto_nodes(euler, state, i, lack);
}

static void step_node(const GradedEuler *euler, GradedState *state, int j) {
    const GradedDesign *design = euler->design;
    const GradedParams *params = &design->params;
    const GradedNode *node = &design->circuit->node[j];
    const double x = state->x[j], current = euler->current[j] - state->g * node->cost;
    double latch = 0;
    if (j < graded_integers(design->circuit)) {
        const double off = x - level_below(node, x) - 0.5;
        state->z[j] += graded_z_rate(params, off, state->z[j]);
        latch = state->z[j] * off;
    }
    if (j < design->circuit->end[NODE_NARROW]) {
        state->p[j] += narrow_force(design, j, current, latch) - params->friction * state->p[j];
        state->x[j] = clamp(x + state->p[j], node->least, node->most);
        return;
    }
    state->load[j] = fmax(euler->load[j], (1 - LOAD_DECAY) * state->load[j]);
    const double force = loaded_force(params, node, current, state->load[j], latch);
    state->x[j] = clamp(x + (1 - params->drag) * state->p[j] + force, node->least, node->most);
    state->p[j] = state->x[j] - x;
}

void graded_euler_step(GradedEuler *euler, GradedState *state) {
    const GradedCircuit *circuit = euler->design->circuit;
    double mean_w = 0;
    for (int i = 0; i < circuit->gates; i++)
        mean_w += state->w[i] / circuit->gates;
    const double rho = rho_of(mean_w);
    read_nodes(euler, state);
    euler->broken = 0;
    for (int i = 0; i < circuit->gates; i++)
        step_gate(euler, state, i, rho);
    state->g += graded_g_rate(&euler->design->params, state->g, euler->broken == 0, rho);
    state->g = clamp(state->g, GRADED_G_LEAST, G_MOST);
    for (int j = 0; j < circuit->nodes; j++)
        step_node(euler, state, j);
}
