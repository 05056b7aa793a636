#include "circuit/design.h"

#include "base/numeric.h"
#include "base/random.h"
#include "circuit/equations.h"

#include <math.h>
#include <stdlib.h>

// The limits keep the conductance and the hold within a modest word length.
static GateSizing size_shape(const Shape *shape, const Shape *mean, const Params *params) {
    const double length = shape->length - mean->length;
    const double octaves = params->weigh * (shape->price - mean->price) - params->balance * length +
                           params->equal * (shape->equality - mean->equality);
    const double narrowing = exp2(fmax(params->theta * shape->smallest, -6));
    const double holding = exp2(params->grip * shape->equality - params->taper * length);
    return (GateSizing){
        .conductance = exp2(clamp(octaves, -8, 8)),
        .knee = params->width / 2 * narrowing,
        .hold = clamp(params->cling * holding / narrowing, 1.0 / 16, 256),
        .nu = shape->smallest < 0 ? params->nu : 0,
    };
}

static void size_gates(Design *design) {
    const Circuit *circuit = design->circuit;
    for (int shape = 0; shape < circuit->shapes; shape++)
        design->shape[shape] =
            size_shape(&circuit->shape[shape], &circuit->mean_shape, &design->params);
    for (int gate = 0; design->gate && gate < circuit->gates; gate++)
        design->gate[gate] = design->shape[circuit->gate_shape[gate]];
}

// Gate by gate, which reaches into one array at random where node by node would reach into two.
static void sum_capacitances(const Design *design, double *capacitance) {
    const Circuit *circuit = design->circuit;
    const Crossbar *terminals = &circuit->by_gate;
    for (int node = 0; node < circuit->nodes; node++)
        capacitance[node] =
            circuit_is_coupled(circuit) ? circuit->coupled_node[node].capacitance : 0;
    for (int gate = 0; gate < circuit->gates; gate++) {
        const double per_weight =
            design_sizing(design, gate)->conductance / (double)circuit->scale[gate];
        for (int k = terminals->start[gate]; k < terminals->start[gate + 1]; k++) {
            __builtin_prefetch(&capacitance[terminals->other[terminal_ahead(circuit, k)]]);
            capacitance[terminals->other[k]] += per_weight * fabs((double)terminals->weight[k]);
        }
    }
}

static double gates_per_node(const Circuit *circuit) {
    const Circuit *whole = circuit->whole ? circuit->whole : circuit;
    const double ratio = fmax(whole->gates, 1) / fmax(whole->nodes, 1);
    return circuit_is_coupled(whole) ? pow(ratio, 1 - whole->coupled_share) : ratio;
}

static void size_nodes(Design *design) {
    const Circuit *circuit = design->circuit;
    design->drive = design->params.gain * sqrt(gates_per_node(circuit));
    design->start_span = fmin(1, gates_per_node(circuit));
    const uint64_t pattern = (uint64_t)llround(design->params.pattern);
    sum_capacitances(design, design->elastance);
    for (int node = 0; node < circuit->nodes; node++) {
        Random draw = random_after(pattern, circuit->whole ? circuit->whole_node[node] : node);
        const double capacitance = fmax(design->elastance[node], 1.0 / 64);
        // Nodes that are wired alike would otherwise move in lockstep for ever.
        const double scatter = exp2(design->params.spread * (random_uniform(&draw) - 0.5));
        design->elastance[node] = design->drive * scatter / capacitance;
    }
}

void design_resize(Design *design, const Params *params) {
    design->params = *params;
    design->most_g = circuit_is_coupled(design->circuit) ? params->g0 : G_MOST;
    size_gates(design);
    size_nodes(design);
}

Design *design_new_unsized(const Circuit *circuit, Error *error) {
    Design *design = calloc(1, sizeof *design);
    if (design) {
        design->circuit = circuit;
        design->shape = POOL_NEW(&design->pool, GateSizing, circuit->shapes);
        design->elastance = POOL_NEW(&design->pool, double, circuit->nodes);
    }
    if (!design || design->pool.failed) {
        design_free(design);
        (void)FAIL_MEMORY(error);
        return NULL;
    }
    return design;
}

Design *design_new(const Circuit *circuit, const Params *params, Error *error) {
    Design *design = design_new_unsized(circuit, error);
    if (!design)
        return NULL;
    design->gate = POOL_NEW(&design->pool, GateSizing, circuit->gates);
    if (!design->gate) {
        design_free(design);
        (void)FAIL_MEMORY(error);
        return NULL;
    }
    design_resize(design, params);
    return design;
}

void design_free(Design *design) {
    if (design)
        pool_free(&design->pool);
    free(design);
}
