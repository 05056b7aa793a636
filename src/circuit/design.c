#include "circuit/design.h"

#include <math.h>
#include <stdlib.h>

// Of a gate's |a_ij|.
typedef struct Shape {
    double sum, smallest;
} Shape;

static Shape shape_of(const Circuit *circuit, int gate) {
    const Crossbar *terminals = &circuit->by_gate;
    int64_t sum = 0, smallest = circuit->scale[gate];
    for (int k = terminals->start[gate]; k < terminals->start[gate + 1]; k++) {
        const int64_t size = llabs(terminals->weight[k]);
        sum += size;
        smallest = size < smallest ? size : smallest;
    }
    return (Shape){gate_analog(circuit, gate, sum), gate_analog(circuit, gate, smallest)};
}

static void size_gates(Design *design) {
    const Circuit *circuit = design->circuit;
    const Params *params = &design->params;
    double mean_length = 0;
    for (int gate = 0; gate < circuit->gates; gate++)
        mean_length += log(shape_of(circuit, gate).sum) / circuit->gates;
    for (int gate = 0; gate < circuit->gates; gate++) {
        const Shape shape = shape_of(circuit, gate);
        // The floor keeps the hold within a modest word length.
        const double narrowing = fmax(pow(shape.smallest, params->theta), 1.0 / 64);
        design->gate[gate] = (GateSizing){
            .conductance = exp(-params->balance * (log(shape.sum) - mean_length)),
            .knee = params->width / 2 * narrowing,
            .hold = 1 / narrowing,
            .nu = shape.smallest < 1 ? params->nu : 0,
        };
    }
}

static void size_nodes(Design *design) {
    const Circuit *circuit = design->circuit;
    const Crossbar *terminals = &circuit->by_node;
    const double ratio = fmax(circuit->gates, 1) / fmax(circuit->nodes, 1);
    design->drive = design->params.gain * sqrt(ratio);
    design->start_span = fmin(1, ratio);
    for (int node = 0; node < circuit->nodes; node++) {
        double capacitance = 0;
        for (int k = terminals->start[node]; k < terminals->start[node + 1]; k++) {
            const int gate = terminals->other[k];
            capacitance += design->gate[gate].conductance *
                           fabs(gate_analog(circuit, gate, terminals->weight[k]));
        }
        design->elastance[node] = design->drive / fmax(capacitance, 1.0 / 64);
    }
}

void design_resize(Design *design, const Params *params) {
    design->params = *params;
    size_gates(design);
    size_nodes(design);
}

Design *design_new(const Circuit *circuit, const Params *params, Error *error) {
    Design *design = calloc(1, sizeof *design);
    if (design) {
        design->circuit = circuit;
        design->gate = POOL_NEW(&design->pool, GateSizing, circuit->gates);
        design->elastance = POOL_NEW(&design->pool, double, circuit->nodes);
    }
    if (!design || design->pool.failed) {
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
