// One step of the dense kernel. Gates go in batches through three short loops, which the processor
// overlaps far better than one long one.
#pragma once

#include "kernel/cells.h"
#include "kernel/dense.h"

enum {
    BATCH_GATES = 32,
    BATCH_TERMINALS = 192
};

typedef struct Pin {
    Vec y, current;
} Pin;

typedef struct DenseNode {
    Vec p, z, elastance;
} DenseNode;

typedef struct DenseMemory {
    Vec mu, w;
} DenseMemory;

// weight.y and weight.q
typedef struct Sums {
    Vec analog, digital;
} Sums;

typedef struct DenseRates {
    const Sizing *shapes;
    Vec clip, beta, alpha, delta, mu_keep, w_keep;
} DenseRates;

typedef struct GateTotals {
    Vec broken, w_sum;
} GateTotals;

INLINE Sums add_terminal(Sums sums, const Pin *pins, DenseTerminal terminal) {
    const Vec y = pins[terminal.node].y, weight = splat(terminal.weight);
    return (Sums){fmadd(weight, y, sums.analog), add_if_high(sums.digital, y, weight)};
}

INLINE Sums sum_terminals(const Pin *pins, const DenseTerminal *terminal, int count) {
    const DenseTerminal *end = terminal + count;
    Sums even = {splat(0), splat(0)}, odd = even;
    if (count & 1)
        odd = add_terminal(odd, pins, *terminal++);
    for (; terminal < end; terminal += 2) {
        even = add_terminal(even, pins, terminal[0]);
        odd = add_terminal(odd, pins, terminal[1]);
    }
    return (Sums){even.analog + odd.analog, even.digital + odd.digital};
}

static TARGET Vec heavy_lack(const Circuit *circuit, const Pin *pins, int gate) {
    const Crossbar *terminals = &circuit->by_gate;
    const double threshold = (double)circuit->threshold[gate];
    Exact high = {{0}, {0}};
    for (int k = terminals->start[gate]; k < terminals->start[gate + 1]; k++)
        high = add_exact_if_high(high, pins[terminals->other[k]].y, (double)terminals->weight[k]);
    return narrow(threshold - high.low, threshold - high.high);
}

INLINE DenseRates dense_rates(const DenseCells *cells) {
    const Vec delta = load(cells->delta);
    return (DenseRates){.shapes = (const Sizing *)cells->shape,
                        .clip = load(cells->clip),
                        .beta = load(cells->beta),
                        .alpha = load(cells->alpha),
                        .delta = delta,
                        .mu_keep = 1 - load(cells->fade),
                        .w_keep = 1 - delta - load(cells->rho)};
}

// Moves a gate's memories, given its analog sum and what its read-out lacks. The output goes with
// the exact weights.
INLINE Output move_gate(const DenseRates *rates, const DenseGate *gate, DenseMemory *memory,
                        Vec sum, Vec lack, GateTotals *totals) {
    const Sizing *sizing = &rates->shapes[gate->shape];
    const Vec one = splat(1), floor = splat(gate->floor);
    const Vec v = vclamp(lack, vmax(floor, -one), one);
    const Vec s = vlimit((gate->centred_threshold - sum) * gate->inverse_scale, rates->clip);
    const Vec mu = next_mu(sizing, floor, rates->beta, rates->mu_keep, memory->mu, s, v);
    const Vec w = fmadd(rates->w_keep, memory->w, fmadd(rates->alpha, vabs(v), rates->delta));
    const Output unit = unit_output(sizing, floor, mu, s);
    const Vec strength = w * gate->inverse_scale;
    const Output output = {unit.pull * strength, unit.hold * (strength * gate->inverse_scale)};
    *memory = (DenseMemory){mu, w};
    totals->broken += vabs(v);
    totals->w_sum += w;
    return output;
}

INLINE void move_gates(const Pack *pack, int first, int count, const Sums *sums, Output *outputs,
                       GateTotals *totals) {
    const DenseCells *cells = pack->cells;
    const DenseRates rates = dense_rates(cells);
    const DenseGate *gate = cells->wiring->gate + first;
    DenseMemory *memory = (DenseMemory *)cells->gate + first;
    for (int index = 0; index < count; index++, gate++, memory++) {
        Vec lack = gate->threshold - sums[index].digital;
        if (__builtin_expect(gate->is_heavy, 0))
            lack = heavy_lack(pack->circuit, (const Pin *)cells->pin, gate->gate);
        outputs[index] = move_gate(&rates, gate, memory, sums[index].analog, lack, totals);
    }
}

INLINE void drive_terminals(Pin *pins, const DenseTerminal *terminal, int count, Output output) {
    for (int k = 0; k < count; k++) {
        Pin *pin = &pins[terminal[k].node];
        const Vec weight = splat(terminal[k].weight);
        pin->current =
            fmadd(weight, fmadd(weight * pin->y, output.hold, output.pull), pin->current);
    }
}

INLINE GateTotals step_dense_gates(const Pack *pack) {
    const DenseCells *cells = pack->cells;
    const DenseGate *gate = cells->wiring->gate;
    const DenseTerminal *terminal = cells->wiring->terminal;
    const int gates = pack->circuit->gates;
    Pin *pins = (Pin *)cells->pin;
    GateTotals totals = {splat(0), splat(0)};
    Sums sums[BATCH_GATES];
    Output outputs[BATCH_GATES];
    for (int first = 0, count = 0; first < gates; first += count) {
        const int most = gates - first < BATCH_GATES ? gates - first : BATCH_GATES;
        int sensed = 0;
        for (count = 0; count < most && sensed < BATCH_TERMINALS; count++) {
            sums[count] = sum_terminals(pins, terminal + sensed, gate[first + count].count);
            sensed += gate[first + count].count;
        }
        move_gates(pack, first, count, sums, outputs, &totals);
        for (int index = 0; index < count; index++) {
            drive_terminals(pins, terminal, gate[first + index].count, outputs[index]);
            terminal += gate[first + index].count;
        }
    }
    return totals;
}

// 1 where a > b, for whole numbers.
INLINE Vec exceeds(const double *a, const double *b) {
    const Exact first = load_exact(a), second = load_exact(b);
    return vclamp(narrow(first.low - second.low, first.high - second.high), splat(0), splat(1));
}

static TARGET void latch_lanes(Pack *pack, unsigned lanes) {
    const DenseCells *cells = pack->cells;
    const int *place = cells->wiring->place, stride = cells->wiring->pin_stride;
    for (; lanes; lanes &= lanes - 1) {
        const int lane = __builtin_ctz(lanes);
        if (pack_latch(pack, lane, cells->cost[lane]))
            for (int node = 0; node < pack->circuit->nodes; node++)
                pack->best_bits[node] =
                    ((const Vec *)cells->pin)[(size_t)place[node] * stride][lane] > 0;
    }
}

INLINE void step_dense_objective(Pack *pack, GateTotals totals) {
    DenseCells *cells = pack->cells;
    Record *record = &pack->record;
    const Vec zero = splat(0), one = splat(1), g = load(cells->g);
    const Vec feasible = vmax(one - totals.broken, zero), over = exceeds(cells->cost, pack->bound);
    const Vec mean_w = totals.w_sum / (float)(pack->circuit->gates ? pack->circuit->gates : 1);
    const Vec rho = load(cells->rho);
    const Vec growth = load(cells->up) * feasible - (one - feasible) + load(cells->dive) * over;
    store(cells->g,
          vclamp(g + g * (load(cells->eta) * growth - rho), splat((float)G_LEAST), splat(G_MOST)));
    store(cells->rho, vclamp((mean_w - 1) * (float)RHO_GAIN, zero, splat(RHO_MOST)));

    store(pack->broken, totals.broken);
    store(record->least_broken, vmin(load(record->least_broken), totals.broken));
    store(record->broken_sum, load(record->broken_sum) + totals.broken);
    const Vec is_news = vmax(exceeds(record->least_cost, cells->cost), one - over);
    if (high_bits(feasible * is_news))
        latch_lanes(pack, high_bits(feasible * is_news));
}

INLINE void step_dense_nodes(const Pack *pack) {
    DenseCells *cells = pack->cells;
    const Vec minus_g = -load(cells->g), xi = load(cells->xi), drive = load(cells->drive);
    const Vec z_keep = 1 - load(cells->zeta), p_keep = 1 - load(cells->friction);
    const float *analog_cost = cells->wiring->analog_cost;
    const int64_t *exact_cost = pack->circuit->cost;
    const int nodes = pack->circuit->nodes;
    DenseNode *node = (DenseNode *)cells->node;
    Pin *pin = (Pin *)cells->pin;
    Exact cost = {{0}, {0}};
    for (int index = 0; index < nodes; index++, node++, pin++) {
        const Vec current = fmadd(minus_g, splat(analog_cost[index]), pin->current);
        node->z = next_z(z_keep, xi, node->z, pin->y);
        node->p =
            fmadd(p_keep, node->p, node_force(node->elastance, current, drive, node->z, pin->y));
        *pin = (Pin){next_y(pin->y, node->p), splat(0)};
        cost = add_exact_if_high(cost, pin->y, (double)exact_cost[index]);
    }
    store_exact(cells->cost, cost);
}

static TARGET void step_dense(Pack *pack) {
    step_dense_objective(pack, step_dense_gates(pack));
    step_dense_nodes(pack);
    pack->work += ((const DenseCells *)pack->cells)->step_work;
}
