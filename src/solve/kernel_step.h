// One step of a pack: gates, objective, nodes. Each kernel's file includes this once.
#pragma once

#include "solve/kernel_cells.h"
#include "solve/kernel_sleep.h"

static TARGET void latch_lane(Pack *pack, int lane) {
    const double cost = pack->cost[lane];
    if (cost <= pack->bound[lane])
        pack->bound[lane] = cost - 1;
    if (cost < pack->record.least_cost[lane]) {
        pack->record.least_cost[lane] = cost;
        pack->record.found_step[lane] = pack->steps;
    }
    if ((int64_t)cost >= pack->best_cost)
        return;
    const Pin *pins = (const Pin *)pack->pin;
    for (int node = 0; node < pack->layout->circuit->nodes; node++)
        pack->best_bits[node] = pins[node].y[lane] > 0;
    pack->work += pack->layout->circuit->nodes;
    pack->best_cost = (int64_t)cost;
    pack->best_step = pack->steps;
    pack->best_lane = lane;
}

INLINE Vec difference(const double *a, const double *b) {
    const Exact first = load_exact(a), second = load_exact(b);
    return narrow(first.low - second.low, first.high - second.high);
}

INLINE void step_objective(Pack *pack, GateTotals totals) {
    Record *record = &pack->record;
    const int gates = pack->layout->wiring.gates;
    const Vec zero = splat(0), one = splat(1);
    const Vec feasible = vmax(one - totals.broken, zero);
    const Vec over = vclamp(difference(pack->cost, pack->bound), zero, one);
    const Vec mean_w = totals.w_sum / (float)(gates ? gates : 1);
    const Vec rho = vclamp((mean_w - 1) * (float)RHO_GAIN, zero, splat(RHO_MOST));
    const Vec growth = load(pack->up) * feasible - (one - feasible) + load(pack->dive) * over;
    const Vec g = load(pack->g) + load(pack->g) * (load(pack->eta) * growth - rho);
    store(pack->g, vclamp(g, splat((float)G_LEAST), splat(G_MOST)));
    store(pack->rho, rho);
    store(pack->broken, totals.broken);

    store(record->least_broken, vmin(load(record->least_broken), totals.broken));
    store(record->broken_sum, load(record->broken_sum) + totals.broken);
    store(record->feasible_steps, load(record->feasible_steps) + feasible);
    const Vec is_record = vclamp(difference(record->least_cost, pack->cost), zero, one);
    const Vec is_news = feasible * vmax(is_record, one - over);
    if (any_high(is_news))
        for (int lane = 0; lane < LANES; lane++)
            if (is_news[lane] > 0)
                latch_lane(pack, lane);
}

INLINE void step_cells(Pack *pack, Visit visit) {
    const Sleep *sleep = &pack->sleep;
    const Wiring *wiring = visit == VISIT_AWAKE ? &sleep->awake : &pack->layout->wiring;
    const int nodes = visit == VISIT_AWAKE ? sleep->awake_nodes : pack->layout->circuit->nodes;
    Span now;
    store(now.beta, load(pack->beta));
    store(now.w_keep, 1 - load(pack->delta) - load(pack->rho));
    store(now.w_feed, splat(1));
    store(now.z_keep, 1 - load(pack->zeta));
    store(now.p_keep, 1 - load(pack->friction));
    store(now.p_feed, splat(1));
    if (visit != VISIT_ALL)
        sleep_through(pack, &now);

    GateTotals totals = step_gates(pack, &now, visit);
    Exact cost = {{0}, {0}};
    if (visit == VISIT_AWAKE) {
        totals.broken += load(sleep->broken);
        totals.w_sum += load(sleep->w_sum);
        cost = load_exact(sleep->cost);
    }
    step_objective(pack, totals);
    store_exact(pack->cost, step_nodes(pack, &now, visit, cost));
    pack->work += step_work(wiring->gates, nodes, wiring->terminals);
    pack->steps++;
}

static TARGET void step(Pack *pack) {
    Sleep *sleep = &pack->sleep;
    const bool is_sweep = sleep->period && ++sleep->steps >= sleep->period;
    if (!sleep->is_deep)
        step_cells(pack, VISIT_ALL);
    else if (is_sweep)
        step_cells(pack, VISIT_SWEEP);
    else
        step_cells(pack, VISIT_AWAKE);
    if (is_sweep)
        fall_asleep(pack);
}
