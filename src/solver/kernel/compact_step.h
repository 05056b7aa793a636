// One step of the compact kernel.
#pragma once

#include "solver/constants.h"
#include "solver/kernel/compact_gates.h"
#include "solver/kernel/dense_step.h"

// Of the lanes from `first` on.
INLINE GateTotals step_mean_w(const Pack *pack, int first, Vec broken) {
    CompactCells *cells = pack->cells;
    const Vec delta = load(cells->dense.delta + first);
    const Vec keep = 1 - delta - load(cells->dense.rho + first);
    const float gates = (float)(pack->circuit->gates ? pack->circuit->gates : 1);
    const Vec mean = fmadd(keep, load(cells->w_mean + first),
                           fmadd(load(cells->dense.alpha + first), broken / gates, delta));
    store(cells->w_scale + first, keep * load(cells->w_scale + first));
    store(cells->w_base + first, fmadd(keep, load(cells->w_base + first), delta));
    store(cells->w_mean + first, mean);
    return (GateTotals){broken, mean * gates};
}

INLINE Words words_rescaled(const int16_t *words, const Vec *factor, const Vec *base) {
    Vec parts[PARTS];
#pragma GCC unroll 2
    for (int part = 0; part < PARTS; part++)
        parts[part] = fmadd(floats_of(words + part * LANES), factor[part], base[part]);
    return words_rounded_up(parts);
}

static TARGET void renew_gates(CompactCells *cells) {
    const CompactWiring *wiring = compact_wiring(cells);
    Vec mu_factor[PARTS], strength_factor[PARTS], base[PARTS], nothing[PARTS] = {0};
    memcpy(mu_factor, cells->mu_factor, sizeof mu_factor);
    memcpy(strength_factor, cells->strength_factor, sizeof strength_factor);
    const bool moves_mu = high_bits(vabs(mu_factor[0] - 1) + vabs(mu_factor[PARTS - 1] - 1));
    Words mu_peak = words_of(0), strength_peak = words_of(0);
    CompactGate *gate = cells->gate;
    for (const CompactRun *run = wiring->run; run < wiring->run + wiring->runs; run++) {
        memcpy(base, cells->shape[run->shape].base, sizeof base);
        for (const CompactGate *end = gate + run->gates; gate < end; gate++) {
            const Words strength = words_rescaled(gate->strength, strength_factor, base);
            if (moves_mu)
                words_store(gate->mu, words_rescaled(gate->mu, mu_factor, nothing));
            words_store(gate->strength, strength);
            strength_peak = words_max(strength_peak, strength);
            mu_peak = words_peak(mu_peak, words_load(gate->mu));
        }
    }
    words_store(cells->peaks.mu, mu_peak);
    words_store(cells->peaks.strength, strength_peak);
}

// Pulls that cancel could saturate an intake on the way, and leave no sign of it. So their sizes
// are added up too, between steps, while the intakes are free.
static TARGET void measure_strain(const Pack *pack) {
    CompactCells *cells = pack->cells;
    const CompactWiring *wiring = compact_wiring(cells);
    const CompactGate *gate = cells->gate;
    const uint32_t *terminal = wiring->dense.terminal;
    CompactIntake *intake = cells->intake;
    for (const CompactRun *run = wiring->run; run < wiring->run + wiring->runs; run++)
        for (const CompactGate *end = gate + run->gates; gate < end; gate++) {
            const Words mu = words_peak(words_of(0), words_load(gate->mu));
            const Words quarter =
                words_times_fraction(words_halved(words_halved(mu)), words_load(gate->strength));
            for (const uint32_t *last = terminal + run->length; terminal < last; terminal++) {
                int16_t *sum = ENTRY(intake, *terminal).pull;
                words_store(sum, words_add(words_load(sum), quarter));
            }
        }
    Words peak = words_of(0);
    for (int node = 0; node < pack->circuit->nodes; node++) {
        peak = words_max(peak, words_load(intake[node].pull));
        words_store(intake[node].pull, words_of(0));
    }
    words_store(cells->peaks.strain, peak);
}

// Between the gates' part of a step and the nodes'.
static TARGET void renew(Pack *pack) {
    CompactCells *cells = pack->cells;
    Words peak = words_of(0);
    for (int node = 0; node < pack->circuit->nodes; node++)
        peak = words_max(words_peak(peak, words_load(cells->intake[node].pull)),
                         words_load(cells->intake[node].hold));
    words_store(cells->peaks.intake, peak);
    compact_begin_renewal(pack);
    renew_gates(cells);
}

typedef struct CompactNode {
    Vec y[PARTS], p[PARTS], z[PARTS], elastance[PARTS];
} CompactNode;

// Of some of the lanes.
typedef struct NodeRates {
    Vec minus_g, per_pull, per_hold, xi, minus_two_xi, z_keep, p_keep, drive, level_unit;
} NodeRates;

INLINE NodeRates node_rates(const CompactCells *cells, int first, Vec per_pull) {
    const DenseCells *dense = &cells->dense;
    return (NodeRates){.minus_g = -load(dense->g + first),
                       .per_pull = per_pull,
                       .per_hold = per_pull * load(cells->most_hold + first),
                       .xi = load(dense->xi + first),
                       .minus_two_xi = -2 * load(dense->xi + first),
                       .z_keep = 1 - load(dense->zeta + first),
                       .p_keep = 1 - load(dense->friction + first),
                       .drive = load(dense->drive + first),
                       .level_unit = load(cells->level_unit + first)};
}

// Moves z and p, and empties the intake.
INLINE void push_node(CompactNode *node, CompactIntake *intake, float cost,
                      const NodeRates *rates) {
#pragma GCC unroll 2
    for (int part = 0; part < PARTS; part++) {
        const NodeRates *rate = &rates[part];
        const Vec y = node->y[part];
        const Vec current = fmadd(
            floats_of(intake->hold + part * LANES), rate->per_hold * y,
            fmadd(floats_of(intake->pull + part * LANES), rate->per_pull, rate->minus_g * cost));
        const Vec z = node->z[part] =
            fmadd(rate->z_keep, node->z[part], fmadd(vabs(y), rate->minus_two_xi, rate->xi));
        node->p[part] = fmadd(rate->p_keep, node->p[part],
                              node_force(node->elastance[part], current, rate->drive, z, y));
    }
    words_store(intake->pull, words_of(0));
    words_store(intake->hold, words_of(0));
}

// A node's step is a longer chain than a processor can overlap with the next node's, so each is
// pushed this many nodes before it moves.
#define PUSH_LEAD 4

INLINE void step_compact_nodes(const Pack *pack, const NodeRates *rates, bool is_light) {
    CompactCells *cells = pack->cells;
    const float *analog_cost = cells->dense.wiring->analog_cost;
    const float *light_cost = cells->dense.wiring->light_cost;
    const int64_t *exact_cost = pack->circuit->cost;
    CompactNode *node = (CompactNode *)cells->dense.pin;
    CompactIntake *intake = cells->intake;
    WordLanes *level = cells->level;
    Exact cost[PARTS] = {0};
    Vec light[PARTS] = {0};
    for (ptrdiff_t index = -PUSH_LEAD, nodes = pack->circuit->nodes; index < nodes; index++) {
        const ptrdiff_t ahead = index + PUSH_LEAD;
        if (ahead < nodes)
            push_node(&node[ahead], &intake[ahead], analog_cost[ahead], rates);
        if (index < 0)
            continue;
        Vec levels[PARTS];
#pragma GCC unroll 2
        for (int part = 0; part < PARTS; part++) {
            const Vec y = node[index].y[part] = next_y(node[index].y[part], node[index].p[part]);
            levels[part] = y * rates[part].level_unit;
            if (is_light)
                light[part] = add_if_high(light[part], y, splat(light_cost[index]));
            else
                cost[part] = add_exact_if_high(cost[part], y, (double)exact_cost[index]);
        }
        words_store(level[index], words_rounded_up(levels));
    }
    for (int part = 0; part < PARTS; part++)
        store_exact(cells->dense.cost + part * LANES, is_light ? widen(light[part]) : cost[part]);
}

static TARGET void step_compact(Pack *pack) {
    const CompactCells *cells = pack->cells;
    if ((pack->steps + 1) % STRAIN_STEPS == 0 && compact_wiring(cells)->is_opposed)
        measure_strain(pack);
    WordLanes broken;
    words_store(broken, step_compact_gates(cells));
    Vec per_pull[PARTS]; // in the units that the gates have just used
    NodeRates rates[PARTS];
    for (int first = 0; first < MAX_LANES; first += LANES) {
        step_objective_from(pack, first, step_mean_w(pack, first, floats_of(broken + first)));
        per_pull[first / LANES] =
            WORD_RANGE / (load(cells->level_unit + first) * load(cells->strength_unit + first));
    }
    if ((pack->steps + 1) % RENEWAL_STEPS == 0)
        renew(pack);
    for (int part = 0; part < PARTS; part++)
        rates[part] = node_rates(cells, part * LANES, per_pull[part]);
    if (cells->dense.wiring->light_cost)
        step_compact_nodes(pack, rates, true);
    else
        step_compact_nodes(pack, rates, false);
    pack->work += cells->dense.step_work;
}
