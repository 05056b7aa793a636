// The nodes of the sparse kernel's step.
#pragma once

#include "solver/constants.h"
#include "solver/kernel/cells.h"
#include "solver/kernel/sparse_fetch.h"

INLINE void wake_node(SparseCells *cells, int node, float p, float z) {
    Awake *awake = &cells->awake;
    const int index = awake->count++;
    awake->node[index] = node;
    awake->y[index] = cells->y[node];
    awake->p[index] = p;
    awake->z[index] = z;
    awake->elastance[index] = cells->elastance[node];
    cells->y[node] = 0;
}

INLINE Vec intake_current(const SparseCells *cells, const float *intake, Vec y, Vec cost) {
    const Vec quads[4] = {load(intake), load(intake + LANES), load(intake + 2 * LANES),
                          load(intake + 3 * LANES)};
    const Vec w_scale = splat((float)cells->w_scale), w_base = splat((float)cells->w_base);
    const Vec first =
        fmadd(w_scale, even_lanes(quads[0], quads[1]), w_base * odd_lanes(quads[0], quads[1]));
    const Vec second =
        fmadd(w_scale, even_lanes(quads[2], quads[3]), w_base * odd_lanes(quads[2], quads[3]));
    return fmadd(y, odd_lanes(first, second),
                 fmadd(splat((float)-cells->g), cost, even_lanes(first, second)));
}

// Takes the sleepers through the steps they have missed as if their force had been today's. Those
// that it no longer presses against their rail wake in time for this step; the others take it here.
static TARGET void scan_sleepers(Pack *pack) {
    SparseCells *cells = pack->cells;
    const SparseCells seen = *cells;
    const float z_keep = (float)(1 - seen.params.zeta), p_keep = (float)(1 - seen.params.friction);
    float z_missed = 1, p_missed = 1, force_missed = 0;
    for (int step = 0; step < seen.unscanned_steps; step++) {
        z_missed *= z_keep;
        p_missed *= p_keep;
        force_missed = force_missed * p_keep + 1;
    }
    const int count = seen.wiring->node_slots;
    const float *analog_cost = seen.wiring->analog_cost;
    for (int at = 0; at < count; at += LANES) {
        const Vec y = load(seen.y + at), z = load(seen.z + at) * z_missed;
        const Vec current =
            intake_current(&seen, (const float *)(seen.intake + at), y, load(analog_cost + at));
        const Vec force =
            node_force(load(seen.elastance + at), current, splat(seen.drive), z * z_keep, y);
        const Vec p = fmadd(splat(p_missed), load(seen.p + at), force * force_missed);
        store(seen.z + at, z * z_keep);
        store(seen.p + at, fmadd(splat(p_keep), p, force));
        for (unsigned lanes = high_bits(-y * force); lanes; lanes &= lanes - 1)
            wake_node(cells, at + __builtin_ctz(lanes), p[__builtin_ctz(lanes)],
                      z[__builtin_ctz(lanes)]);
    }
    pack->work +=
        (int64_t)SCAN_WORK * count + 12 * (int64_t)(cells->awake.count - seen.awake.count);
}

// Each awake node's intake, with what its long gates have not sent.
INLINE void gather_currents(Pack *pack) {
    const SparseCells *cells = pack->cells;
    const SparseWiring wiring = *cells->wiring;
    const Awake awake = cells->awake;
    const float w_scale = (float)cells->w_scale, w_base = (float)cells->w_base, g = (float)cells->g;
    const float *unsent_pull = cells->long_gate.unsent_pull,
                *unsent_hold = cells->long_gate.unsent_hold;
    int64_t links = 0;
    for (int index = 0; index < awake.count; index++) {
        if (wiring.is_far)
            fetch_for_current(cells, index);
        const int node = awake.node[index], end = wiring.fanout[node + 1].first;
        const Quad intake = cells->intake[node];
        float pull = w_scale * intake[0] + w_base * intake[1] - g * wiring.analog_cost[node];
        float hold = w_scale * intake[2] + w_base * intake[3];
        for (int k = wiring.fanout[node].first_long; k < end; k++) {
            const Link link = wiring.node_link[k];
            pull += link.a * unsent_pull[link.cell - wiring.first_long];
            hold += link.a * link.a * unsent_hold[link.cell - wiring.first_long];
        }
        awake.current[index] = pull + awake.y[index] * hold;
        links += end - wiring.fanout[node].first_long;
    }
    pack->work += 12 * (int64_t)awake.count + 2 * links;
}

// Tells a node's gates that it has moved.
INLINE void spread_move(Pack *pack, int node, float change) {
    SparseCells *cells = pack->cells;
    const SparseWiring *wiring = cells->wiring;
    const Link *link = wiring->node_link + wiring->fanout[node].first;
    const Link *first_long = wiring->node_link + wiring->fanout[node].first_long;
    const Link *end = wiring->node_link + wiring->fanout[node + 1].first;
    Sensor *sensor = cells->sensor;
    uint64_t *is_due = cells->is_due;
    pack->work += 12 + 3 * (first_long - link) + (end - first_long);
    for (; link < first_long; link++) {
        const unsigned slot = (unsigned)link->cell;
        sensor[slot].shortfall -= link->a * change;
        is_due[slot / 64] |= (uint64_t)(sensor[slot].shortfall > sensor[slot].trigger) << slot % 64;
    }
    for (; link < end; link++)
        sensor[link->cell].shortfall -= link->a * change;
}

// Leaves each node's force in `current`.
static TARGET void step_awake_nodes(Pack *pack) {
    const SparseCells *cells = pack->cells;
    const Awake awake = cells->awake;
    const Vec z_keep = splat((float)(1 - cells->params.zeta)), xi = splat((float)cells->params.xi);
    const Vec p_keep = splat((float)(1 - cells->params.friction)), drive = splat(cells->drive);
    const bool is_far = cells->wiring->is_far;
    gather_currents(pack);
    for (int at = 0; at < awake.count; at += LANES) {
        const Vec was = load(awake.y + at), z = next_z(z_keep, xi, load(awake.z + at), was);
        const Vec force =
            node_force(load(awake.elastance + at), load(awake.current + at), drive, z, was);
        const Vec p = fmadd(p_keep, load(awake.p + at), force), y = next_y(was, p);
        store(awake.was + at, was);
        store(awake.current + at, force);
        store(awake.y + at, y);
        store(awake.p + at, p);
        store(awake.z + at, z);
        const unsigned present = awake.count - at < LANES ? (1U << (awake.count - at)) - 1 : ~0U;
        for (unsigned lanes = high_bits(vabs(y - was)) & present; lanes; lanes &= lanes - 1) {
            const int index = at + __builtin_ctz(lanes);
            if (is_far)
                fetch_for_move(cells, index);
            spread_move(pack, awake.node[index], awake.y[index] - awake.was[index]);
        }
        for (unsigned lanes = (high_bits(y) ^ high_bits(was)) & present; lanes; lanes &= lanes - 1)
            sparse_flip(pack, awake.node[at + __builtin_ctz(lanes)]);
    }
}

// Puts to sleep the nodes that stayed on a rail, with force and drive pressing them against it.
static TARGET void retire_rested_nodes(SparseCells *cells) {
    Awake *awake = &cells->awake;
    for (int at = (awake->count - 1) / LANES * LANES; at >= 0 && awake->count; at -= LANES) {
        const Vec y = load(awake->y + at);
        const Vec unrest = vmax(vmax(0.5F - vabs(y), vabs(y - load(awake->was + at))),
                                -y * load(awake->current + at));
        const int present = awake->count - at < LANES ? awake->count - at : LANES;
        for (unsigned lanes = ~high_bits(unrest) & ((1U << present) - 1); lanes;) {
            const int lane = 31 - __builtin_clz(lanes), index = at + lane;
            const int node = awake->node[index], last = --awake->count;
            lanes ^= 1U << lane;
            cells->y[node] = awake->y[index];
            cells->p[node] = awake->p[index];
            cells->z[node] = awake->z[index];
            awake->node[index] = awake->node[last];
            awake->y[index] = awake->y[last];
            awake->p[index] = awake->p[last];
            awake->z[index] = awake->z[last];
            awake->elastance[index] = awake->elastance[last];
        }
    }
}
