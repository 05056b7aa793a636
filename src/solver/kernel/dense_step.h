// One step of the dense kernel.
#pragma once

#include "solver/kernel/dense_batch.h"

typedef struct DenseNode {
    Vec p, z, elastance;
} DenseNode;

// 1 where a > b, for whole numbers.
INLINE Vec exceeds(const double *a, const double *b) {
    const Exact first = load_exact(a), second = load_exact(b);
    return vclamp(narrow(first.low - second.low, first.high - second.high), splat(0), splat(1));
}

INLINE void read_out_lane(const Pack *pack, int lane, uint8_t *bits) {
    const DenseCells *cells = pack->cells;
    const int *place = cells->wiring->place;
    const size_t stride = (size_t)cells->wiring->pin_stride * (size_t)pack->lanes;
    for (int node = 0; node < pack->circuit->nodes; node++)
        bits[node] = cells->pin[(size_t)place[node] * stride + (size_t)lane] > 0;
}

static TARGET void note_solutions(Pack *pack, unsigned lanes) {
    const DenseCells *cells = pack->cells;
    for (; lanes; lanes &= lanes - 1) {
        const int lane = __builtin_ctz(lanes);
        if (pack->lane_bits[lane] && cells->cost[lane] < pack->record.least_cost[lane])
            read_out_lane(pack, lane, pack->lane_bits[lane]);
        if (pack_note_solution(pack, lane, cells->cost[lane]))
            read_out_lane(pack, lane, pack->best_bits);
    }
}

// Of the lanes from `first` on, as many as a vector has.
INLINE void step_objective_from(Pack *pack, int first, GateTotals totals) {
    DenseCells *cells = pack->cells;
    Record *record = &pack->record;
    const Vec zero = splat(0), one = splat(1), g = load(cells->g + first);
    const Vec feasible = vmax(one - totals.broken, zero),
              over = exceeds(cells->cost + first, pack->cost_limit + first);
    const Vec mean_w = totals.w_sum / (float)(pack->circuit->gates ? pack->circuit->gates : 1);
    const Vec rho = load(cells->rho + first);
    const Vec growth =
        load(cells->up + first) * feasible - (one - feasible) + load(cells->dive + first) * over;
    store(cells->g + first, vclamp(g + g * (load(cells->eta + first) * growth - rho),
                                   splat((float)G_LEAST), load(cells->most_g + first)));
    store(cells->rho + first, vclamp((mean_w - 1) * (float)RHO_GAIN, zero, splat(RHO_MOST)));

    store(pack->broken + first, totals.broken);
    store(record->least_broken + first, vmin(load(record->least_broken + first), totals.broken));
    store(record->broken_sum + first, load(record->broken_sum + first) + totals.broken);
    const Vec is_news = vmax(exceeds(record->least_cost + first, cells->cost + first), one - over);
    if (high_bits(feasible * is_news))
        note_solutions(pack, high_bits(feasible * is_news) << first);
}

INLINE void step_dense_objective(Pack *pack, GateTotals totals) {
    step_objective_from(pack, 0, totals);
}

INLINE void step_dense_nodes(const Pack *pack, bool is_light) {
    DenseCells *cells = pack->cells;
    const Vec minus_g = -load(cells->g), xi = load(cells->xi), drive = load(cells->drive);
    const Vec z_keep = 1 - load(cells->zeta), p_keep = 1 - load(cells->friction);
    const float *analog_cost = cells->wiring->analog_cost;
    const int64_t *exact_cost = pack->circuit->cost;
    const int nodes = pack->circuit->nodes;
    DenseNode *node = (DenseNode *)cells->node;
    Pin *pin = (Pin *)cells->pin;
    const float *light_cost = cells->wiring->light_cost;
    Exact cost = {{0}, {0}};
    Vec light = splat(0);
    for (int index = 0; index < nodes; index++, node++, pin++) {
        const Vec current = fmadd(minus_g, splat(analog_cost[index]), pin->current);
        node->z = next_z(z_keep, xi, node->z, pin->y);
        node->p =
            fmadd(p_keep, node->p, node_force(node->elastance, current, drive, node->z, pin->y));
        *pin = (Pin){next_y(pin->y, node->p), splat(0)};
        if (is_light)
            light = add_if_high(light, pin->y, splat(light_cost[index]));
        else
            cost = add_exact_if_high(cost, pin->y, (double)exact_cost[index]);
    }
    store_exact(cells->cost, is_light ? widen(light) : cost);
}

static TARGET void step_dense(Pack *pack) {
    const DenseCells *cells = pack->cells;
    step_dense_objective(pack, step_dense_gates(pack));
    if (cells->wiring->light_cost)
        step_dense_nodes(pack, true);
    else
        step_dense_nodes(pack, false);
    pack->work += cells->step_work;
}
