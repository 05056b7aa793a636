// The gates and nodes of engine/euler.c, a vector of replicas at a time.
#pragma once

#include "circuit/equations.h"
#include "solve/kernel_vector.h"
#include "solve/pack.h"

typedef struct Pin {
    Vec y, current;
} Pin;

typedef struct NodeState {
    Vec p, z, elastance;
} NodeState;

typedef struct GateState {
    Vec mu, w;
} GateState;

typedef struct ShapeSizing {
    Vec conductance, knee, hold, nu;
} ShapeSizing;

// Which cells a step visits.
typedef enum Visit {
    VISIT_ALL,   // nothing sleeps
    VISIT_AWAKE, // sleepers are left out
    VISIT_SWEEP, // all, and the sleepers catch up
} Visit;

// Sweeps that a node stays awake for after it was last about to move.
#define ALERT_SWEEPS 2
#define WAKE_MARGIN 0.0F

typedef struct GateRates {
    Vec beta, w_keep, w_rest, w_broken;
} GateRates;

INLINE GateRates gate_rates(const Pack *pack, const Span *span) {
    const Vec feed = load(span->w_feed);
    return (GateRates){load(span->beta), load(span->w_keep), feed * load(pack->delta),
                       feed * load(pack->alpha)};
}

typedef struct GateTotals {
    Vec broken, w_sum;
} GateTotals;

// threshold - weight.q of a heavy gate, with `high` already summed over its sleeping terminals.
INLINE Vec exact_lack(const Pin *pins, const Terminal *terminal, int count, const double *exact,
                      Exact high) {
    for (int k = 0; k < count; k++)
        high = add_exact_if_high(high, pins[terminal[k].node].y, exact[1 + k]);
    return narrow(exact[0] - high.low, exact[0] - high.high);
}

// Each gate senses its terminals, moves its memories, and adds its currents to its nodes.
INLINE GateTotals step_gates(Pack *pack, const Span *now, Visit visit) {
    const Sleep *sleep = &pack->sleep;
    const Wiring *wiring = visit == VISIT_AWAKE ? &sleep->awake : &pack->layout->wiring;
    const GateRates rates[2] = {gate_rates(pack, now), gate_rates(pack, &sleep->span)};
    const ShapeSizing *shapes = (const ShapeSizing *)pack->shape;
    const Vec *offset = (const Vec *)sleep->offset;
    const Vec clip = load(pack->clip), zero = splat(0), one = splat(1);
    const double *exact = wiring->exact, *exact_offset = sleep->exact_offset;
    const Terminal *terminal = wiring->terminal;
    GateState *states = (GateState *)pack->gate;
    Pin *pins = (Pin *)pack->pin;
    GateTotals totals = {zero, zero};

    for (const WiredGate *gate = wiring->gate, *end = gate + wiring->gates; gate < end; gate++) {
        const int count = gate->count;
        Vec analog = visit == VISIT_AWAKE ? *offset++ : zero, digital = analog;
        for (int k = 0; k < count; k++) {
            const Vec y = pins[terminal[k].node].y, weight = splat(terminal[k].weight);
            analog = fmadd(weight, y, analog);
            digital = add_if_high(digital, y, weight);
        }
        Vec lack = gate->threshold - digital;
        if (__builtin_expect(gate->is_heavy, 0)) {
            const Exact high = visit == VISIT_AWAKE ? load_exact(exact_offset) : (Exact){{0}, {0}};
            lack = exact_lack(pins, terminal, count, exact, high);
            exact += 1 + count;
            exact_offset += LANES;
        }
        // An inequality's v, mu and rectifiers stop at 0; an equality's go on below it.
        const Vec floor = splat(gate->is_equality ? -1e30F : 0);
        const Vec v = vclamp(lack, vmax(floor, -one), one), broken = vabs(v);
        const Vec s = vclamp((gate->centred_threshold - analog) * gate->inverse_scale, -clip, clip);

        const ShapeSizing *shape = &shapes[gate->shape];
        const GateRates *rate = &rates[visit == VISIT_SWEEP ? sleep->gate_sleeps[gate->slot] : 0];
        GateState *state = &states[gate->slot];
        const Vec mu = vclamp(fmadd(rate->beta, fmadd(shape->nu, v, s), state->mu),
                              vmax(floor, splat(-MU_LIMIT)), splat(MU_LIMIT));
        const Vec w = fmadd(rate->w_keep, state->w, fmadd(rate->w_broken, broken, rate->w_rest));
        *state = (GateState){mu, w};
        totals.broken += broken;
        totals.w_sum += w;

        const Vec above = vmax(mu + s + shape->knee, floor);
        const Vec below = vmax(mu + s - shape->knee, floor);
        const Vec strength = shape->conductance * w * gate->inverse_scale;
        const Vec pull = strength * (above + below) * 0.5F;
        const Vec hold = strength * (above - below) * (shape->hold * gate->inverse_scale);
        // A gate that is slack in every lane has nothing to add, but short ones are not worth a
        // test.
        if (count < 8 || any_high(hold))
            for (int k = 0; k < count; k++) {
                Pin *pin = &pins[terminal[k].node];
                const Vec weight = splat(terminal[k].weight);
                pin->current = fmadd(weight, fmadd(weight * pin->y, hold, pull), pin->current);
            }
        terminal += count;
    }
    return totals;
}

typedef struct NodeRates {
    Vec z_keep, p_keep, p_feed;
} NodeRates;

INLINE NodeRates node_rates(const Span *span) {
    return (NodeRates){load(span->z_keep), load(span->p_keep), load(span->p_feed)};
}

// Each node moves by the current it was given. Returns `cost` plus that of the new read-out.
INLINE Exact step_nodes(Pack *pack, const Span *now, Visit visit, Exact cost) {
    const Layout *layout = pack->layout;
    const Sleep *sleep = &pack->sleep;
    const NodeRates rates[2] = {node_rates(now), node_rates(&sleep->span)};
    const Vec minus_g = -load(pack->g), xi = load(pack->xi), drive = load(pack->drive);
    const Vec one = splat(1), rail = splat(0.5F), margin = drive * WAKE_MARGIN;
    const int count = visit == VISIT_AWAKE ? sleep->awake_nodes : layout->circuit->nodes;
    const float *analog_cost = layout->analog_cost;
    const double *exact_cost = layout->exact_cost;
    const int *awake_node = sleep->awake_node;
    const uint8_t alert = ALERT_SWEEPS;
    uint8_t *alertness = sleep->alertness;
    NodeState *states = (NodeState *)pack->node;
    Pin *pins = (Pin *)pack->pin;

    for (int index = 0; index < count; index++) {
        const int node = visit == VISIT_AWAKE ? awake_node[index] : index;
        const NodeRates *rate = &rates[visit == VISIT_SWEEP ? sleep->node_sleeps[node] : 0];
        NodeState *state = &states[node];
        const Vec y = pins[node].y, off_rail = fmadd(vabs(y), splat(-2), one);
        const Vec current = fmadd(minus_g, splat(analog_cost[node]), pins[node].current);
        const Vec z = fmadd(rate->z_keep, state->z, xi * off_rail);
        const Vec force = fmadd(state->elastance, current, drive * z * y);
        const Vec p = fmadd(rate->p_keep, state->p, rate->p_feed * vclamp(force, -one, one));
        const Vec next = vclamp(y + p, -rail, rail);
        state->p = p;
        state->z = z;
        pins[node] = (Pin){next, splat(0)};
        cost = add_exact_if_high(cost, next, exact_cost[node]);
        // At rest: on a rail, staying there, and pressed against it by more than the margin.
        const Vec unrest = vmax(vmax(off_rail, vabs(next - y)), fmadd(force, -y, margin));
        alertness[node] |= (uint8_t)(any_high(unrest) << alert);
    }
    return cost;
}
