// After a sweep: decides what sleeps until the next one, and wires up the rest.
#pragma once

#include "solve/kernel_cells.h"

// Skipping pays for its bookkeeping only below this share of a full step's work.
#define DEEP_SLEEP_SHARE 0.7

// False when so much is awake that no step would be shorter.
INLINE bool choose_awake_nodes(Pack *pack) {
    const Circuit *circuit = pack->layout->circuit;
    const Pin *pins = (const Pin *)pack->pin;
    Sleep *sleep = &pack->sleep;
    int awake = 0, terminals = 0;
    for (int node = 0; node < circuit->nodes; node++) {
        const bool is_awake = sleep->alertness[node] != 0;
        sleep->alertness[node] >>= 1;
        sleep->node_sleeps[node] = !is_awake;
        sleep->awake_node[awake] = node;
        awake += is_awake;
        terminals += is_awake * (circuit->by_node.start[node + 1] - circuit->by_node.start[node]);
    }
    sleep->awake_nodes = awake;
    if (awake + terminals > DEEP_SLEEP_SHARE * (circuit->nodes + circuit->terminals))
        return false;
    Exact awake_cost = {{0}, {0}};
    for (int index = 0; index < awake; index++) {
        const int node = sleep->awake_node[index];
        awake_cost = add_exact_if_high(awake_cost, pins[node].y, pack->layout->exact_cost[node]);
    }
    const Exact cost = load_exact(pack->cost);
    store_exact(sleep->cost, (Exact){cost.low - awake_cost.low, cost.high - awake_cost.high});
    return true;
}

// Lists a heavy gate's awake weights, and sums the others where they are high.
INLINE Exact split_exact(Pack *pack, const Terminal *terminal, int count, const double *exact) {
    const Pin *pins = (const Pin *)pack->pin;
    Wiring *awake = &pack->sleep.awake;
    Exact high = {{0}, {0}};
    awake->exact[awake->exacts++] = exact[0];
    for (int k = 0; k < count; k++)
        if (pack->sleep.node_sleeps[terminal[k].node])
            high = add_exact_if_high(high, pins[terminal[k].node].y, exact[1 + k]);
        else
            awake->exact[awake->exacts++] = exact[1 + k];
    return high;
}

INLINE void choose_awake_gates(Pack *pack) {
    const Wiring *whole = &pack->layout->wiring;
    const GateState *states = (const GateState *)pack->gate;
    const Pin *pins = (const Pin *)pack->pin;
    const Terminal *terminal = whole->terminal;
    const double *exact = whole->exact;
    Sleep *sleep = &pack->sleep;
    const uint8_t *node_sleeps = sleep->node_sleeps;
    Wiring *awake = &sleep->awake;
    double *exact_offset = sleep->exact_offset;
    Vec broken = splat(0), w_sum = splat(0);
    awake->gates = awake->terminals = awake->exacts = 0;

    for (int slot = 0; slot < whole->gates; slot++) {
        WiredGate gate = whole->gate[slot];
        Terminal *kept = awake->terminal + awake->terminals;
        Vec high = splat(0);
        float kept_weight = 0;
        int count = 0;
        for (int k = 0; k < gate.count; k++) {
            const int sleeps = node_sleeps[terminal[k].node];
            const float sleeping_weight = terminal[k].weight * (float)sleeps;
            high = add_if_high(high, pins[terminal[k].node].y, splat(sleeping_weight));
            kept_weight += terminal[k].weight - sleeping_weight;
            kept[count] = terminal[k];
            count += !sleeps;
        }
        if (gate.is_heavy) {
            store_exact(exact_offset, split_exact(pack, terminal, gate.count, exact));
            exact += 1 + gate.count;
            exact_offset += LANES;
        }
        terminal += gate.count;
        sleep->gate_sleeps[slot] = count == 0 && !gate.is_heavy;
        if (sleep->gate_sleeps[slot]) {
            const Vec lack = gate.threshold - high;
            broken = add_if_high(broken, gate.is_equality ? vabs(lack) : lack, splat(1));
            w_sum += states[slot].w;
            continue;
        }
        gate.count = count;
        gate.centred_threshold = gate.threshold - kept_weight / 2;
        ((Vec *)sleep->offset)[awake->gates] = high;
        awake->gate[awake->gates++] = gate;
        awake->terminals += count;
    }
    store(sleep->broken, broken);
    store(sleep->w_sum, w_sum);
}

INLINE void fall_asleep(Pack *pack) {
    Sleep *sleep = &pack->sleep;
    Span *span = &sleep->span;
    sleep->steps = 0;
    sleep->is_deep = choose_awake_nodes(pack);
    if (!sleep->is_deep)
        return;
    choose_awake_gates(pack);
    pack->work += pack->layout->wiring.terminals + 2 * (int64_t)pack->layout->wiring.gates;
    *span = (Span){0};
    store(span->w_keep, splat(1));
    store(span->z_keep, splat(1));
    store(span->p_keep, splat(1));
}

// Adds this step to what the sleepers have missed.
INLINE void sleep_through(Pack *pack, const Span *now) {
    Sleep *sleep = &pack->sleep;
    Span *span = &sleep->span;
    const Vec w_keep = load(now->w_keep), p_keep = load(now->p_keep);
    const float gates = (float)(pack->layout->wiring.gates - sleep->awake.gates);
    store(span->beta, load(span->beta) + load(now->beta));
    store(span->w_keep, load(span->w_keep) * w_keep);
    store(span->w_feed, load(span->w_feed) * w_keep + 1);
    store(span->z_keep, load(span->z_keep) * load(now->z_keep));
    store(span->p_keep, load(span->p_keep) * p_keep);
    store(span->p_feed, load(span->p_feed) * p_keep + 1);
    store(sleep->w_sum, load(sleep->w_sum) * w_keep + load(pack->delta) * gates +
                            load(pack->alpha) * load(sleep->broken));
}
