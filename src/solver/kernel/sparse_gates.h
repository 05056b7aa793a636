// The gates of the sparse kernel's step.
#pragma once

#include "solver/constants.h"
#include "solver/kernel/cells.h"
#include "solver/kernel/sparse_fetch.h"

// This step's constants, as floats.
typedef struct GateRates {
    float beta, mu_keep, clip, u_growth, w_scale, w_base;
} GateRates;

// Adds a change of what a gate gives to its nodes' intakes. Returns the work.
INLINE int send(const SparseWiring *wiring, Quad *intake, int slot, Quad change) {
    const Quad pull = {change[0], change[1], 0, 0}, hold = {0, 0, change[2], change[3]};
    const Link *first = wiring->gate_link + wiring->slot_start[slot];
    const Link *end = wiring->gate_link + wiring->slot_start[slot + 1];
    for (const Link *link = first; link < end; link++)
        intake[link->cell] += link->a * (pull + link->a * hold);
    return 2 * (int)(end - first);
}

// Empties the bitmap into the list.
INLINE int list_due_gates(SparseCells *cells) {
    const int words = cells->wiring->short_gates / 64 + 1;
    uint64_t *is_due = cells->is_due;
    int *due = cells->due, count = 0;
    for (int word = 0; word < words; word++) {
        for (uint64_t bits = is_due[word]; bits; bits &= bits - 1)
            due[count++] = 64 * word + __builtin_ctzll(bits);
        is_due[word] = 0;
    }
    return count;
}

typedef struct ShortBatch {
    Vec shortfall, mu, u, v, cutoff;
    Sizing sizing;
} ShortBatch;

INLINE void fetch_short_gates(const SparseCells *cells, const int *slots, int count,
                              ShortBatch *batch) {
    for (int lane = 0; lane < count; lane++) {
        const ShortGate *gate = &cells->short_gate[slots[lane]];
        const ShortKind *kind = &cells->kind[gate->kind];
        batch->shortfall[lane] = cells->sensor[slots[lane]].shortfall;
        batch->mu[lane] = gate->mu;
        batch->u[lane] = gate->u;
        batch->v[lane] = gate->v;
        batch->cutoff[lane] = kind->cutoff;
        batch->sizing.conductance[lane] = kind->conductance;
        batch->sizing.knee[lane] = kind->knee;
        batch->sizing.hold[lane] = kind->hold;
        batch->sizing.nu[lane] = kind->nu;
    }
}

INLINE void step_short_batch(Pack *pack, const GateRates *rates, const int *slots, int count,
                             const ShortBatch *batch) {
    SparseCells *cells = pack->cells;
    const Vec s = vclamp(batch->shortfall, splat(-rates->clip), splat(rates->clip));
    const Vec mu = next_mu(least_mu(batch->cutoff), splat(rates->beta), splat(rates->mu_keep),
                           batch->mu, fmadd(batch->sizing.nu, batch->v, s));
    const Vec u = fmadd(splat(rates->u_growth), vabs(batch->v), batch->u);
    const Output unit = output_of(&batch->sizing, batch->cutoff, mu, s, splat(1));
    // A gate that gives nothing has nothing to say until its shortfall reaches the knee.
    const Vec trigger = add_if_high(-batch->sizing.knee, unit.hold + vabs(mu), splat(-1e30F));
    const unsigned is_moving = high_bits(vabs(mu - batch->mu) + vabs(batch->v) - STILL_MU);
    int work = 0;
    for (int lane = 0; lane < count; lane++) {
        const int slot = slots[lane];
        ShortGate *gate = &cells->short_gate[slot];
        const Quad given =
            (Quad){unit.pull[lane], unit.pull[lane], unit.hold[lane], unit.hold[lane]} *
            (Quad){u[lane], 1, u[lane], 1};
        work += 16 + send(cells->wiring, cells->intake, slot, given - gate->sent);
        gate->sent = given;
        gate->mu = mu[lane];
        gate->u = u[lane];
        cells->sensor[slot].trigger = trigger[lane];
        cells->is_due[slot / 64] |= (uint64_t)(is_moving >> lane & 1) << slot % 64;
    }
    pack->work += work;
}

// One batch is fetched while the one before it is worked on.
static TARGET void step_short_gates(Pack *pack, const GateRates *rates) {
    SparseCells *cells = pack->cells;
    const int count = list_due_gates(cells);
    ShortBatch batch[2] = {0};
    pack->work += cells->wiring->short_gates / 64;
    fetch_short_gates(cells, cells->due, count < LANES ? count : LANES, &batch[0]);
    for (int first = 0, turn = 0; first < count; first += LANES, turn = !turn) {
        const int left = count - first, *slots = cells->due + first;
        fetch_short_gates(cells, slots + LANES, left < 2 * LANES ? left - LANES : LANES,
                          &batch[!turn]);
        step_short_batch(pack, rates, slots, left < LANES ? left : LANES, &batch[turn]);
    }
}

// Changes that long gates have yet to send, while what they will touch is being fetched.
typedef struct Outbox {
    int posted, sent;
    int slot[2 * FETCH_LEAD];
    Quad change[2 * FETCH_LEAD];
} Outbox;

INLINE void send_oldest(Pack *pack, Outbox *outbox) {
    const SparseCells *cells = pack->cells;
    const int at = outbox->sent++ % (2 * FETCH_LEAD);
    pack->work += 20 + send(cells->wiring, cells->intake, outbox->slot[at], outbox->change[at]);
}

INLINE void post(Pack *pack, Outbox *outbox, int slot, Quad change) {
    const SparseCells *cells = pack->cells;
    const bool is_far = cells->wiring->is_far;
    const int at = outbox->posted++ % (2 * FETCH_LEAD);
    outbox->slot[at] = slot;
    outbox->change[at] = change;
    if (is_far)
        fetch_gate_links(cells->wiring, slot);
    if (is_far && outbox->posted > FETCH_LEAD)
        fetch_intakes(cells, outbox->slot[(at + FETCH_LEAD) % (2 * FETCH_LEAD)]);
    if (!is_far || outbox->posted - outbox->sent == 2 * FETCH_LEAD)
        send_oldest(pack, outbox);
}

INLINE void tell_nodes(Pack *pack, Outbox *outbox, int index, Quad given) {
    SparseCells *cells = pack->cells;
    LongGates *gates = &cells->long_gate;
    Quad sent = {0};
    for (int term = 0; term < 4; term++) {
        sent[term] = gates->sent[term][index];
        gates->sent[term][index] = given[term];
    }
    gates->unsent_pull[index] = gates->unsent_hold[index] = 0;
    post(pack, outbox, cells->wiring->first_long + index, given - sent);
}

static TARGET void step_long_gates(Pack *pack, const GateRates *rates) {
    const SparseCells *cells = pack->cells;
    const LongGates gates = cells->long_gate;
    const int count = cells->wiring->slots - cells->wiring->first_long;
    const float *sensor = &cells->sensor[cells->wiring->first_long].shortfall;
    const Vec clip = splat(rates->clip), w_scale = splat(rates->w_scale),
              w_base = splat(rates->w_base);
    Outbox outbox = {0};
    for (int at = 0; at < count; at += LANES) {
        const Sizing sizing = {load(gates.conductance + at), load(gates.knee + at),
                               load(gates.hold + at), load(gates.nu + at)};
        const Vec shortfall = even_lanes(load(sensor + 2 * at), load(sensor + 2 * at + LANES));
        const Vec s = vclamp(shortfall, -clip, clip), v = load(gates.v + at);
        const Vec cutoff = load(gates.cutoff + at);
        const Vec mu = next_mu(least_mu(cutoff), splat(rates->beta), splat(rates->mu_keep),
                               load(gates.mu + at), fmadd(sizing.nu, v, s));
        const Vec u = fmadd(splat(rates->u_growth), vabs(v), load(gates.u + at));
        const Vec w = fmadd(w_scale, u, w_base);
        const Output unit = output_of(&sizing, cutoff, mu, s, splat(1));
        const Vec pull = w * unit.pull - fmadd(w_scale, load(gates.sent[0] + at),
                                               w_base * load(gates.sent[1] + at));
        const Vec hold = w * unit.hold - fmadd(w_scale, load(gates.sent[2] + at),
                                               w_base * load(gates.sent[3] + at));
        store(gates.mu + at, mu);
        store(gates.u + at, u);
        store(gates.unsent_pull + at, pull);
        store(gates.unsent_hold + at, hold);
        const Vec excess =
            fmadd(vabs(hold), splat(0.5F), vabs(pull)) - w * load(gates.quantum + at);
        for (unsigned lanes = high_bits(excess); lanes; lanes &= lanes - 1) {
            const int lane = __builtin_ctz(lanes);
            tell_nodes(pack, &outbox, at + lane,
                       (Quad){u[lane] * unit.pull[lane], unit.pull[lane], u[lane] * unit.hold[lane],
                              unit.hold[lane]});
        }
    }
    while (outbox.sent < outbox.posted)
        send_oldest(pack, &outbox);
    pack->work += 3 * (int64_t)count / 2;
}
