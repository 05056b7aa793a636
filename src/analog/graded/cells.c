#include "analog/graded/cells.h"

#include "circuit/graded/euler.h"

#include <stdio.h>
#include <stdlib.h>

#define SCATTER_PATTERN 0x50AC // fixed, so that a seed sets only the start
#define EXERCISED_STRIDES 2

// The signals of one kind, by the number of their cell.
#define AT(array, kind, cell)                                                                      \
    (array)[ode->signals.start[SIGNAL_##kind] + (cell)-ode->signals.first[SIGNAL_##kind]]

const char *graded_gate_subcircuit(const GradedGate *gate) {
    return gate->is_equality ? "soac_graded_eq" : "soac_graded_ge";
}

const char *graded_node_subcircuit(const GradedCircuit *circuit, int node) {
    static const char *const NAMES[NODE_KINDS] = {"soac_graded_narrow", "soac_graded_wide",
                                                  "soac_graded_continuous"};
    return NAMES[graded_node_kind(circuit, node)];
}

bool graded_gate_is_broken(const GradedDesign *design, int gate, const double *x) {
    const GradedCircuit *circuit = design->circuit;
    const GradedGate *own = &circuit->gate[gate];
    double lack = own->threshold;
    for (int k = own->start; k < graded_gate_end(own); k++) {
        const int j = circuit->terminal_node[k];
        lack -= circuit->weight[k] * graded_read_out(circuit, j, x[j]);
    }
    return (own->is_equality ? fabs(lack) : lack) / own->scale > design->gate[gate].tolerance;
}

// A step passes over the levels on its way. Without this, a simulator would have to climb each one.
static double blur_of(const Ode *ode, const double *values, int j) {
    return j < ode->graded->design->circuit->end[NODE_NARROW]
               ? 0
               : clamp(fabs(AT(values, P, j)) / GRADED_BLUR_SPEED - 1, 0, 1);
}

// The nearest level, with a ramp half way between each two.
static double stair(const Softness *softness, double x, double blur) {
    const double below = floor(x);
    return blur * x + (1 - blur) * (below + soft_read_out(softness, x - below));
}

static void read_nodes(const Ode *ode, double *values) {
    const GradedDesign *design = ode->graded->design;
    const GradedCircuit *circuit = design->circuit;
    const double g = AT(values, G, 0) = exp(AT(values, LOG_G, 0));
    for (int j = 0; j < circuit->nodes; j++)
        AT(values, CURRENT, j) = -g * circuit->node[j].cost;
    for (int j = circuit->end[NODE_NARROW]; j < circuit->nodes; j++)
        AT(values, DEMAND, j) = 0;
    for (int j = 0; j < graded_integers(circuit); j++) {
        const GradedNode *node = &circuit->node[j];
        const double x = AT(values, X, j), blur = blur_of(ode, values, j);
        AT(values, Q, j) = stair(&ode->softness, x, blur);
        AT(values, U, j) = leaning_output(&design->params, x, AT(values, Q, j));
        AT(values, LEVEL, j) =
            fmin(fmax(stair(&ode->softness, x - 0.5, blur), node->least), node->most - 1);
    }
}

static void sense(const Ode *ode, int i, double *values) {
    const GradedCircuit *circuit = ode->graded->design->circuit;
    const GradedGate *gate = &circuit->gate[i];
    double shortfall = gate->threshold, lack = gate->threshold;
    for (int k = gate->start; k < graded_gate_end(gate); k++) {
        const int j = circuit->terminal_node[k];
        const bool is_integer = k < gate->end[NODE_WIDE];
        shortfall -= circuit->weight[k] * (is_integer ? AT(values, U, j) : AT(values, X, j));
        lack -= circuit->weight[k] * (is_integer ? AT(values, Q, j) : AT(values, X, j));
    }
    AT(values, SHORTFALL, i) = shortfall / gate->scale;
    AT(values, LACK, i) = lack / gate->scale;
}

static void drive_nodes(const Ode *ode, int i, const GradedOutput *output, double *values) {
    const GradedDesign *design = ode->graded->design;
    const GradedCircuit *circuit = design->circuit;
    const GradedGate *gate = &circuit->gate[i];
    for (int k = gate->start; k < graded_gate_end(gate); k++) {
        const int j = circuit->terminal_node[k];
        const double a = circuit->weight[k] / gate->scale;
        AT(values, CURRENT, j) += k < gate->end[NODE_WIDE]
                                      ? secant_current(output, &design->gate[i], a,
                                                       AT(values, U, j) - AT(values, LEVEL, j))
                                      : a * AT(values, PULL, i);
        if (k >= gate->end[NODE_NARROW])
            AT(values, DEMAND, j) += fabs(a) * AT(values, DRAW, i);
    }
}

// |v|, if the gate lacked so much.
static double violation_at(const Ode *ode, int i, double lack) {
    const GradedDesign *design = ode->graded->design;
    const double excess = excess_of(&design->gate[i], design->circuit->gate[i].is_equality, lack);
    return clamp(excess / ode->graded->unit[i], 0, 1);
}

static void veto_nodes(const Ode *ode, int i, double *values) {
    const GradedDesign *design = ode->graded->design;
    const GradedCircuit *circuit = design->circuit;
    const GradedGate *gate = &circuit->gate[i];
    for (int k = gate->start; k < gate->end[NODE_NARROW]; k++) {
        const int j = circuit->terminal_node[k];
        const double a = circuit->weight[k] / gate->scale;
        const double below = AT(values, LACK, i) + a * (AT(values, Q, j) - AT(values, LEVEL, j));
        AT(values, CURRENT, j) +=
            veto_current(&design->gate[i], AT(values, W, i), violation_at(ode, i, below),
                         violation_at(ode, i, below - a));
    }
}

static void evaluate_gate(const Ode *ode, int i, double *values, double *rates) {
    const GradedDesign *design = ode->graded->design;
    const GradedParams *params = &design->params;
    const GradedGate *gate = &design->circuit->gate[i];
    const GradedSizing *sizing = &design->gate[i];
    sense(ode, i, values);
    const double shortfall = AT(values, SHORTFALL, i), lack = AT(values, LACK, i);
    const double mu = AT(values, MU, i), w = AT(values, W, i);
    const double broken = AT(values, VIOLATION, i) = violation_at(ode, i, lack);
    const double limit = GRADED_MU_LIMIT * sizing->size;
    const double move = AT(rates, ECHO, i) =
        echoed(sizing, gate->is_equality, shortfall) - AT(values, ECHO, i);
    const double drain = AT(values, DRAIN, i) = drain_of(params, sizing, move);
    AT(rates, MU, i) =
        railed(&ode->softness,
               graded_mu_rate(params, sizing, mu, shortfall, copysign(broken, lack), drain), mu,
               gate->is_equality ? -limit : 0, limit);
    AT(rates, W, i) = graded_w_rate(params, w, broken, AT(values, RHO, 0), drain);

    const GradedOutput output = graded_output(params, sizing, gate->is_equality, shortfall, mu, w);
    const double engaged =
        gate->is_equality ? 1 : clamp(1 - output.tension / (ENGAGED_FROM * sizing->size), 0, 1);
    AT(values, TENSION, i) = output.tension;
    AT(values, HIGH, i) = output.high;
    AT(values, PULL, i) = graded_pull(&output);
    AT(values, DRAW, i) = engaged * gate->load * output.conductance;
    drive_nodes(ode, i, &output, values);
    veto_nodes(ode, i, values);
}

static void evaluate_node(const Ode *ode, int j, const double *values, double *rates) {
    const GradedDesign *design = ode->graded->design;
    const GradedParams *params = &design->params;
    const GradedNode *node = &design->circuit->node[j];
    const double x = AT(values, X, j), p = AT(values, P, j), current = AT(values, CURRENT, j);
    const double speed = AT(rates, X, j) = railed(&ode->softness, p, x, node->least, node->most);
    double latch = 0;
    if (j < graded_integers(design->circuit)) {
        const double blur = blur_of(ode, values, j);
        const double off = blur / 4 + (1 - blur) * fabs(x - floor(x) - 0.5);
        AT(rates, Z, j) = graded_z_rate(params, off, AT(values, Z, j));
        latch = AT(values, Z, j) * (x - AT(values, LEVEL, j) - 0.5);
    }
    if (j < design->circuit->end[NODE_NARROW]) {
        AT(rates, P, j) = narrow_force(design, j, current, latch) - params->friction * p;
        return;
    }
    const double load = AT(values, LOAD, j), demand = AT(values, DEMAND, j);
    const double rail_rate = ode->softness.rail_rate;
    AT(rates, LOAD, j) = fmax(rail_rate * (demand - load), -LOAD_DECAY * load);
    AT(rates, P, j) = loaded_force(params, node, current, fmax(load, demand), latch) -
                      params->drag * p - rail_rate * (p - speed);
}

static void evaluate(const Ode *ode, double *values, double *rates) {
    const GradedDesign *design = ode->graded->design;
    const GradedCircuit *circuit = design->circuit;
    double mean_w = 0, broken = 0;
    for (int i = 0; i < circuit->gates; i++)
        mean_w += AT(values, W, i) / circuit->gates;
    const double rho = AT(values, RHO, 0) = rho_of(mean_w);
    read_nodes(ode, values);
    for (int i = 0; i < circuit->gates; i++) {
        evaluate_gate(ode, i, values, rates);
        broken += AT(values, VIOLATION, i);
    }
    // The rate of log g is that of g where g = 1.
    const double growth = graded_g_rate(&design->params, 1, fmax(1 - broken, 0), rho);
    AT(rates, LOG_G, 0) =
        railed(&ode->softness, growth, AT(values, LOG_G, 0), log(GRADED_G_LEAST), log(G_MOST));
    for (int j = 0; j < circuit->nodes; j++)
        evaluate_node(ode, j, values, rates);
}

static void start(const Ode *ode, uint64_t seed, State *state) {
    GradedState same = {.x = state->x,
                        .p = state->p,
                        .z = state->z,
                        .load = state->load,
                        .mu = state->mu,
                        .w = state->w,
                        .echo = state->echo};
    graded_state_start(&same, ode->graded->design, 1, seed);
    state->g = same.g;
}

// Every node is off its rails, and every fast memory is high enough to open its gate's rectifier.
static void exercise(const Ode *ode, Random *random, State *state) {
    const GradedDesign *design = ode->graded->design;
    const GradedCircuit *circuit = design->circuit;
    start(ode, 0, state);
    for (int j = 0; j < circuit->nodes; j++) {
        const GradedNode *node = &circuit->node[j];
        const double least = fmax(node->least, -EXERCISED_STRIDES * node->stride);
        const double most = fmin(node->most, EXERCISED_STRIDES * node->stride);
        state->x[j] = least + (most - least) * (0.6 + 0.3 * random_uniform(random));
        state->z[j] = j < graded_integers(circuit) ? random_uniform(random) : 0;
    }
    for (int i = 0; i < circuit->gates; i++) {
        const GradedGate *gate = &circuit->gate[i];
        double slack = -gate->threshold;
        for (int k = gate->start; k < graded_gate_end(gate); k++)
            slack += circuit->weight[k] * state->x[circuit->terminal_node[k]];
        const double size = design->gate[i].size;
        state->mu[i] = fmin(fmax(slack / gate->scale, 0) + size * (0.5 + random_uniform(random)),
                            GRADED_MU_LIMIT * size);
        state->w[i] = 1 + random_uniform(random);
        state->echo[i] = echoed(&design->gate[i], gate->is_equality, -slack / gate->scale) +
                         size * (1 + MOST_SWING) * random_uniform(random);
    }
}

static void blame(const Ode *ode, SignalKind kind, int cell, Culprit *culprit) {
    static const char *const FEEDERS[NODE_KINDS][3] = {
        [NODE_NARROW] = {"soac_graded_terminal", "soac_graded_veto"},
        [NODE_WIDE] = {"soac_graded_terminal"}};
    const GradedCircuit *circuit = ode->graded->design->circuit;
    const SignalOwner owner = SIGNAL_INFO[kind].owner;
    if (owner == OWNER_CIRCUIT) {
        *culprit = kind == SIGNAL_RHO ? (Culprit){"soac_regulator", "Xregulator", NULL}
                                      : (Culprit){"soac_graded_objective", "Xobjective", NULL};
        return;
    }
    culprit->cell = owner == OWNER_NODE ? graded_node_subcircuit(circuit, cell)
                                        : graded_gate_subcircuit(&circuit->gate[cell]);
    culprit->feeders = kind == SIGNAL_CURRENT && cell < graded_integers(circuit)
                           ? FEEDERS[graded_node_kind(circuit, cell)]
                           : NULL;
    snprintf(culprit->instance, sizeof culprit->instance, "X%s%d",
             owner == OWNER_NODE ? "node" : "gate", cell);
}

static void assess(const void *context, const State *state, Snapshot *snapshot) {
    const GradedDesign *design = ((const Ode *)context)->graded->design;
    const GradedCircuit *circuit = design->circuit;
    for (int i = 0; i < circuit->gates; i++)
        snapshot->broken += graded_gate_is_broken(design, i, state->x);
    snapshot->real_cost = circuit->cost_at_origin;
    for (int j = 0; j < circuit->nodes; j++)
        snapshot->real_cost +=
            circuit->cost_scale * circuit->node[j].cost * graded_read_out(circuit, j, state->x[j]);
}

// Integers of whole weights lack at least 1. A continuous node can lack any amount.
static double unit_of(const GradedDesign *design, int i) {
    const GradedCircuit *circuit = design->circuit;
    const GradedGate *gate = &circuit->gate[i];
    if (!graded_gate_is_exact(gate))
        return design->gate[i].tolerance;
    double least = 1;
    for (int k = gate->start; k < graded_gate_end(gate); k++)
        least = fmin(least, fabs(circuit->weight[k]));
    return fmax(least / gate->scale - gate->tolerance, ANALOG_RESOLUTION);
}

static bool build(GradedCells *cells, const GradedCircuit *circuit, const GradedParams *params,
                  Error *error) {
    static const OdeType TYPE = {evaluate, start, exercise, blame, assess};
    double *stride = POOL_NEW(&cells->pool, double, circuit->nodes);
    cells->unit = POOL_NEW(&cells->pool, double, circuit->gates);
    cells->design = graded_design_new(circuit, error);
    if (!cells->design || cells->pool.failed)
        return FAIL_MEMORY(error);
    graded_design_size(cells->design, circuit, params, SCATTER_PATTERN);
    for (int j = 0; j < circuit->nodes; j++)
        stride[j] = circuit->node[j].stride;
    for (int i = 0; i < circuit->gates; i++)
        cells->unit[i] = unit_of(cells->design, i);
    cells->outline = (Circuit){.gates = circuit->gates,
                               .nodes = circuit->nodes,
                               .terminals = circuit->terminals,
                               .is_graded = true};
    cells->ode = (Ode){.type = &TYPE,
                       .graded = cells,
                       .softness = ANALOG_SOFTNESS,
                       .signals = signals_of_graded(&cells->outline, circuit->end[NODE_NARROW],
                                                    graded_integers(circuit), stride)};
    return true;
}

GradedCells *graded_cells_new(const GradedCircuit *circuit, const GradedParams *params,
                              Error *error) {
    GradedCells *cells = calloc(1, sizeof *cells);
    if (cells ? build(cells, circuit, params, error) : FAIL_MEMORY(error))
        return cells;
    graded_cells_free(cells);
    return NULL;
}

void graded_cells_free(GradedCells *cells) {
    if (cells) {
        graded_design_free(cells->design);
        pool_free(&cells->pool);
    }
    free(cells);
}
