#include "circuit/graded/design.h"

#include "base/numeric.h"
#include "base/random.h"

#include <math.h>
#include <stdlib.h>

#define MOST_OCTAVES 8
#define NOTCHES 8     // a push of many levels would keep a wide node from settling on one
#define VETO_LOAD 0.3 // few of a node's gates veto it at once
#define LEAST_CAPACITANCE (1.0 / 64)
#define LEAST_GATES_PER_NODE 0.01
#define MOST_GATES_PER_NODE 4

GradedDesign *graded_design_new(const GradedCircuit *room, Error *error) {
    GradedDesign *design = calloc(1, sizeof *design);
    if (design) {
        design->gate = POOL_NEW(&design->pool, GradedSizing, room->gates);
        design->elastance = POOL_NEW(&design->pool, double, room->nodes);
    }
    if (design && !design->pool.failed)
        return design;
    graded_design_free(design);
    (void)FAIL_MEMORY(error);
    return NULL;
}

void graded_design_free(GradedDesign *design) {
    if (design)
        pool_free(&design->pool);
    free(design);
}

static double strength_of(const GradedDesign *design, const GradedGate *gate) {
    const GradedCircuit *circuit = design->circuit;
    const GradedParams *params = &design->params;
    const double octaves = params->weigh * (gate->price - circuit->mean_price) -
                           params->balance * (gate->length - circuit->mean_length) +
                           params->equal * (gate->is_equality - circuit->mean_equality) +
                           (gate->mix == MIX_FLOW ? params->stiff : 0);
    return exp2(clamp(octaves, -MOST_OCTAVES, MOST_OCTAVES));
}

static GradedSizing size_gate(const GradedParams *params, const GradedGate *gate, double strength) {
    GradedSizing sizing = {
        .size = params->size, .beta = params->beta_graded, .secant = params->bite};
    if (graded_gate_is_narrow(gate))
        sizing = (GradedSizing){
            .size = 1, .beta = params->beta, .fade = params->fade, .secant = params->cling};
    if (gate->mix == MIX_UNEVEN) {
        sizing.size = exp2(params->theta * gate->smallest / 2);
        sizing.nu = params->nu * sizing.size;
    } else if (gate->mix == MIX_GRADED) {
        sizing.nu = params->nu_graded * fmin(sizing.size, NOTCHES * gate->notch);
    }
    sizing.conductance = strength / (sizing.size * sizing.size);
    sizing.veto = strength * (gate->mix == MIX_EVEN ? params->veto_even : params->veto);
    sizing.tolerance = graded_gate_is_exact(gate) ? gate->tolerance : params->margin;
    return sizing;
}

void graded_design_size(GradedDesign *design, const GradedCircuit *circuit,
                        const GradedParams *params, uint64_t pattern) {
    const double gates_per_node = fmax(circuit->gates, 1) / fmax(circuit->nodes, 1);
    design->circuit = circuit;
    design->params = *params;
    design->drive =
        params->gain * sqrt(clamp(gates_per_node, LEAST_GATES_PER_NODE, MOST_GATES_PER_NODE));
    design->start_span = fmin(1, gates_per_node);
    double *capacitance = design->elastance;
    for (int node = 0; node < circuit->end[NODE_NARROW]; node++)
        capacitance[node] = 0;
    for (int index = 0; index < circuit->gates; index++) {
        const GradedGate *gate = &circuit->gate[index];
        const double strength = strength_of(design, gate);
        design->gate[index] = size_gate(params, gate, strength);
        const double per_weight = 1 / (gate->scale * design->gate[index].size);
        for (int k = gate->start; k < gate->end[NODE_NARROW]; k++)
            capacitance[circuit->terminal_node[k]] +=
                strength * clamp(fabs(circuit->weight[k]) * per_weight, 0, 1) +
                VETO_LOAD * design->gate[index].veto;
    }
    Random scatter = {pattern};
    for (int node = 0; node < circuit->end[NODE_NARROW]; node++)
        design->elastance[node] = design->drive *
                                  exp2(params->spread * (random_uniform(&scatter) - 0.5)) /
                                  fmax(capacitance[node], LEAST_CAPACITANCE);
}
