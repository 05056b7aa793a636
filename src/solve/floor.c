#include "solve/floor.h"

#include "circuit/equations.h"

#include <float.h>

// For multipliers t y, the bound is t y.b + sum_j min(0, cost_j - t y.a_j): concave in t.
typedef struct Dual {
    double gain;        // y.b
    double size;        // the magnitudes that went into gain and load, for the rounding error
    const double *load; // y.a_j
} Dual;

static Dual dual_of(const Design *design, const State *state, double *load) {
    const Circuit *circuit = design->circuit;
    const Crossbar *terminals = &circuit->by_gate;
    Dual dual = {.load = load};
    for (int node = 0; node < circuit->nodes; node++)
        load[node] = 0;
    for (int gate = 0; gate < circuit->gates; gate++) {
        // In the units of the exact weights and costs. mu is never negative in an inequality.
        const double y = design->gate[gate].conductance * state->w[gate] * state->mu[gate] *
                         circuit->cost_scale / (state->g * (double)circuit->scale[gate]);
        if (y == 0)
            continue;
        dual.gain += y * (double)circuit->threshold[gate];
        dual.size += fabs(y * (double)circuit->threshold[gate]);
        for (int k = terminals->start[gate]; k < terminals->start[gate + 1]; k++) {
            load[terminals->other[k]] += y * (double)terminals->weight[k];
            dual.size += fabs(y * (double)terminals->weight[k]);
        }
    }
    return dual;
}

typedef struct Tangent {
    double value, slope;
} Tangent;

static Tangent evaluate(const Circuit *circuit, const Dual *dual, double t) {
    Tangent at = {t * dual->gain, dual->gain};
    double size = t * dual->size;
    for (int node = 0; node < circuit->nodes; node++) {
        const double reduced = (double)circuit->cost[node] - t * dual->load[node];
        size += fabs((double)circuit->cost[node]);
        if (reduced < 0) {
            at.value += reduced;
            at.slope -= dual->load[node];
        }
    }
    at.value -= size * DBL_EPSILON * (4.0 + circuit->gates + circuit->nodes);
    return at;
}

int64_t multiplier_floor(const Design *design, const State *state, double *scratch) {
    const Circuit *circuit = design->circuit;
    const Dual dual = dual_of(design, state, scratch);
    double best = (double)circuit->floor, low = 0, high = 4;
    for (int halving = 0; halving < 12; halving++) {
        const double t = (low + high) / 2;
        const Tangent at = evaluate(circuit, &dual, t);
        best = fmax(best, at.value);
        *(at.slope > 0 ? &low : &high) = t;
    }
    // Past the most that anything costs the circuit is infeasible, which is presolve's to say.
    return (int64_t)ceil(fmin(best, (double)circuit_most_cost(circuit)));
}
