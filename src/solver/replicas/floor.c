// For multipliers y, none negative in an inequality, no solution costs less than
// y.b + sum_j min(0, cost_j - y.a_j). All is in the units of the exact weights and costs.
// Couplings count as linear costs that are never more.
#include "solver/replicas/floor.h"

#include "circuit/coupling.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

FloorScratch floor_scratch(const Circuit *circuit, Pool *pool) {
    return (FloorScratch){POOL_NEW(pool, double, circuit->gates),
                          POOL_NEW(pool, double, circuit->nodes),
                          POOL_NEW(pool, Kink, circuit->nodes),
                          POOL_NEW(pool, int64_t, circuit->couplings ? circuit->nodes : 0)};
}

typedef struct Dual {
    double gain;        // y.b
    double size;        // the magnitudes that went into gain and load, for the rounding error
    const double *load; // y.a_j
} Dual;

static Dual dual_of(const Circuit *circuit, const FloorScratch *scratch) {
    const Crossbar *terminals = &circuit->by_gate;
    Dual dual = {.load = scratch->load};
    for (int node = 0; node < circuit->nodes; node++)
        scratch->load[node] = 0;
    for (int gate = 0; gate < circuit->gates; gate++) {
        const double y = scratch->multiplier[gate];
        if (y == 0)
            continue;
        dual.gain += y * (double)circuit->threshold[gate];
        dual.size += fabs(y * (double)circuit->threshold[gate]);
        for (int k = terminals->start[gate]; k < terminals->start[gate + 1]; k++) {
            scratch->load[terminals->other[k]] += y * (double)terminals->weight[k];
            dual.size += fabs(y * (double)terminals->weight[k]);
        }
    }
    return dual;
}

typedef struct Tangent {
    double value, slope;
} Tangent;

// The bound for multipliers t y, which is concave in t.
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

static void scale_multipliers(const Circuit *circuit, const FloorScratch *scratch) {
    const Dual dual = dual_of(circuit, scratch);
    double low = 0, high = 4;
    for (int halving = 0; halving < 12; halving++) {
        const double t = (low + high) / 2;
        *(evaluate(circuit, &dual, t).slope > 0 ? &low : &high) = t;
    }
    for (int gate = 0; gate < circuit->gates; gate++)
        scratch->multiplier[gate] *= low;
    for (int node = 0; node < circuit->nodes; node++)
        scratch->load[node] *= low;
}

static int compare_kinks(const void *left, const void *right) {
    const double a = ((const Kink *)left)->at, b = ((const Kink *)right)->at;
    return (a > b) - (a < b);
}

// On a flat top it takes the middle, which leaves the other gates room to move.
static void move_multiplier(const Circuit *circuit, int gate, const FloorScratch *scratch) {
    const int count = gate_length(circuit, gate);
    const int *node = circuit->by_gate.other + circuit->by_gate.start[gate];
    const int64_t *weight = circuit->by_gate.weight + circuit->by_gate.start[gate];
    Kink *kink = scratch->kink;
    double slope = (double)circuit->threshold[gate];
    for (int k = 0; k < count; k++) {
        const double reduced = (double)circuit->cost[node[k]] - scratch->load[node[k]];
        kink[k] = (Kink){reduced / (double)weight[k], fabs((double)weight[k])};
        slope += weight[k] < 0 ? kink[k].drop : 0;
    }
    qsort(kink, (size_t)count, sizeof *kink, compare_kinks);
    int top = 0;
    for (; top < count - 1 && slope > kink[top].drop; top++)
        slope -= kink[top].drop;
    const bool is_flat = top < count - 1 && slope == kink[top].drop;
    double change = (kink[top].at + kink[top + is_flat].at) / 2;
    if (!circuit->is_equality[gate])
        change = fmax(change, -scratch->multiplier[gate]);
    scratch->multiplier[gate] += change;
    for (int k = 0; k < count; k++)
        scratch->load[node[k]] += change * (double)weight[k];
}

int64_t multiplier_floor(const Design *design, const State *state, int sweeps,
                         const FloorScratch *scratch) {
    Circuit linear = *design->circuit;
    const Circuit *circuit = &linear;
    if (linear.couplings) {
        costs_below(design->circuit, scratch->cost);
        linear.cost = scratch->cost;
    }
    for (int gate = 0; gate < circuit->gates; gate++)
        scratch->multiplier[gate] = design_sizing(design, gate)->conductance * state->w[gate] *
                                    state->mu[gate] * circuit->cost_scale /
                                    (state->g * (double)circuit->scale[gate]);
    scale_multipliers(circuit, scratch);
    for (int sweep = 0; sweep < sweeps; sweep++)
        for (int gate = 0; gate < circuit->gates; gate++)
            move_multiplier(circuit, gate, scratch);
    // The proof needs this, whatever the state held.
    for (int gate = 0; gate < circuit->gates; gate++)
        if (!circuit->is_equality[gate])
            scratch->multiplier[gate] = fmax(scratch->multiplier[gate], 0);
    const Dual dual = dual_of(circuit, scratch);
    // After an overflow the value is NAN, which fmax passes over.
    const double bound = fmax(evaluate(circuit, &dual, 1).value, (double)circuit->floor);
    // Past the most that anything costs the circuit is infeasible, which is presolve's to say.
    return (int64_t)ceil(fmin(bound, (double)circuit_most_cost(design->circuit)));
}
