// In a circuit too large for the caches, each cell that the sparse kernel visits leads through two
// or three misses in a row. These start them early, one stage for each few cells of lead.
#pragma once

#include "solver/kernel/sparse.h"
#include "solver/kernel/vector.h"

#define FETCH_LEAD 4

INLINE void fetch_links(const Link *first, const Link *end) {
    for (const Link *link = first; link < end && link < first + 32; link += 8)
        __builtin_prefetch(link);
    __builtin_prefetch(end - (first < end));
}

// Returns the fanout of the awake node whose links have arrived by now, if there is one.
INLINE const Fanout *fetch_awake_links(const SparseCells *cells, int index) {
    const SparseWiring *wiring = cells->wiring;
    const int *node = cells->awake.node + index;
    if (index + 3 * FETCH_LEAD >= cells->awake.count)
        return NULL;
    const Fanout *next = &wiring->fanout[node[2 * FETCH_LEAD]];
    __builtin_prefetch(&wiring->fanout[node[3 * FETCH_LEAD]]);
    fetch_links(wiring->node_link + next[0].first, wiring->node_link + next[1].first);
    return &wiring->fanout[node[FETCH_LEAD]];
}

INLINE void fetch_for_current(const SparseCells *cells, int index) {
    const SparseWiring *wiring = cells->wiring;
    const Fanout *fanout = fetch_awake_links(cells, index);
    if (!fanout)
        return;
    __builtin_prefetch(&cells->intake[fanout - wiring->fanout]);
    __builtin_prefetch(&wiring->analog_cost[fanout - wiring->fanout]);
    for (int k = fanout[0].first_long; k < fanout[1].first; k++) {
        const int gate = wiring->node_link[k].cell - wiring->first_long;
        __builtin_prefetch(&cells->long_gate.unsent_pull[gate]);
        __builtin_prefetch(&cells->long_gate.unsent_hold[gate]);
    }
}

INLINE void fetch_for_move(const SparseCells *cells, int index) {
    const Fanout *fanout = fetch_awake_links(cells, index);
    for (int k = fanout ? fanout[0].first : 0; fanout && k < fanout[1].first; k++)
        __builtin_prefetch(&cells->sensor[cells->wiring->node_link[k].cell]);
}

INLINE void fetch_gate_links(const SparseWiring *wiring, int slot) {
    fetch_links(wiring->gate_link + wiring->slot_start[slot],
                wiring->gate_link + wiring->slot_start[slot + 1]);
}

INLINE void fetch_intakes(const SparseCells *cells, int slot) {
    const SparseWiring *wiring = cells->wiring;
    for (int k = wiring->slot_start[slot]; k < wiring->slot_start[slot + 1]; k++)
        __builtin_prefetch(&cells->intake[wiring->gate_link[k].cell]);
}
