// The nodes of the stream kernel's step. They go in batches through short loops, which the
// processor overlaps far better than one long one.
#pragma once

#include "kernel/dense_step.h"
#include "kernel/stream.h"

#define BATCH_NODES 32
#define MOVE_WORK 3 // for each terminal of a node that moved

INLINE const StreamWiring *stream_wiring(const StreamCells *cells) {
    return (const StreamWiring *)cells->dense.wiring;
}

INLINE Vec read_out(Vec y) {
    return add_if_high(splat(0), y, splat(1));
}

INLINE void add_to_taps(const StreamWiring *wiring, int place, Vec *sums, Vec change) {
    const int *terminal = wiring->terminal + wiring->start[place];
    for (const int *end = wiring->terminal + wiring->start[place + 1]; terminal < end; terminal++)
        sums[*terminal] += change;
}

INLINE Vec gather_current(const StreamWiring *wiring, const Output *outputs, int place, Vec y,
                          Vec minus_g) {
    const int *terminal = wiring->terminal + wiring->start[place];
    const int *end = wiring->terminal + wiring->start[place + 1];
    Output even = {minus_g * wiring->dense.analog_cost[place], splat(0)},
           odd = {splat(0), splat(0)};
    if ((end - terminal) & 1)
        odd = outputs[*terminal++];
    for (; terminal < end; terminal += 2) {
        const Output *first = &outputs[terminal[0]], *second = &outputs[terminal[1]];
        even = (Output){even.pull + first->pull, even.hold + first->hold};
        odd = (Output){odd.pull + second->pull, odd.hold + second->hold};
    }
    return fmadd(y, even.hold + odd.hold, even.pull + odd.pull);
}

// What the steps that a node has missed and this one do to it, under the mean force of those steps.
typedef struct Stride {
    const Output *outputs;
    Vec z_keep, p_keep, force_gain;
} Stride;

INLINE Stride stride_of(const StreamCells *cells, int missed) {
    const Vec z_keep = 1 - load(cells->dense.zeta), p_keep = 1 - load(cells->dense.friction);
    const Output *outputs = (const Output *)(missed ? cells->tap_mean : cells->tap_output);
    Stride stride = {outputs, z_keep, p_keep, splat(1)};
    for (int step = 0; step < missed; step++)
        stride = (Stride){outputs, stride.z_keep * z_keep, stride.p_keep * p_keep,
                          stride.force_gain * p_keep + 1};
    return stride;
}

typedef struct NodeBatch {
    const int *place;
    int count;
    Vec depth; // the sum of |p|, in a scan
    Vec force[BATCH_NODES], was[BATCH_NODES];
} NodeBatch;

// Leaves each node's force in the batch.
INLINE void push_batch(const Pack *pack, NodeBatch *batch, const Stride *stride) {
    const StreamCells *cells = pack->cells;
    const StreamWiring wiring = *stream_wiring(cells);
    const Output *outputs = stride->outputs;
    const Vec *y = (const Vec *)cells->dense.pin;
    const Vec minus_g = -load(cells->dense.g), xi = load(cells->dense.xi);
    const Vec drive = load(cells->dense.drive), z_keep = stride->z_keep;
    const int *place = batch->place, count = batch->count;
    DenseNode *nodes = (DenseNode *)cells->dense.node;
    for (int index = 0; index < count; index++) {
        batch->was[index] = y[place[index]];
        batch->force[index] =
            gather_current(&wiring, outputs, place[index], batch->was[index], minus_g);
    }
    for (int index = 0; index < count; index++) {
        DenseNode *node = &nodes[place[index]];
        node->z = next_z(z_keep, xi, node->z, batch->was[index]);
        batch->force[index] =
            node_force(node->elastance, batch->force[index], drive, node->z, batch->was[index]);
    }
}

// Returns a bit for each node that moved in any lane.
INLINE uint32_t move_batch(const Pack *pack, NodeBatch *batch, Stride stride, bool scans) {
    const StreamCells *cells = pack->cells;
    DenseNode *nodes = (DenseNode *)cells->dense.node;
    Vec *y = (Vec *)cells->dense.pin;
    bool *is_awake = cells->is_awake;
    const int *places = batch->place, count = batch->count;
    const Vec shallow = load(cells->shallow);
    Vec depth = batch->depth;
    uint32_t moved = 0;
    for (int index = 0; index < count; index++) {
        const int place = places[index];
        const Vec was = batch->was[index], force = batch->force[index];
        const Vec p = fmadd(stride.p_keep, nodes[place].p, stride.force_gain * force);
        const Vec next = next_y(was, p), change = vabs(next - was);
        nodes[place].p = p;
        y[place] = next;
        moved |= (uint32_t)(high_bits(change) != 0) << index;
        if (scans) {
            is_awake[place] |= high_bits(vmax(0.5F - vabs(was), shallow - 2 * was * p)) != 0;
            depth += vabs(p);
        }
    }
    batch->depth = depth;
    return moved;
}

// Brings the running sums and the cost up to date.
INLINE void send_moves(Pack *pack, const NodeBatch *batch, uint32_t moved) {
    StreamCells *cells = pack->cells;
    const StreamWiring wiring = *stream_wiring(cells);
    const Vec *y = (const Vec *)cells->dense.pin;
    Vec *tap_x = (Vec *)cells->tap_x;
    uint32_t flipped = 0;
    int work = 0;
    for (; moved; moved &= moved - 1) {
        const int index = __builtin_ctz(moved), place = batch->place[index];
        cells->is_awake[place] = true;
        work += MOVE_WORK * (2 + wiring.start[place + 1] - wiring.start[place]);
        flipped |= (uint32_t)(high_bits(y[place]) != high_bits(batch->was[index])) << index;
        add_to_taps(&wiring, place, tap_x, y[place] - batch->was[index]);
    }
    for (; flipped; flipped &= flipped - 1) {
        const int index = __builtin_ctz(flipped), place = batch->place[index];
        const Vec change = read_out(y[place]) - read_out(batch->was[index]);
        const double cost = wiring.exact_cost[place];
        const Exact risen = add_exact_if_high(load_exact(cells->dense.cost), change, cost);
        store_exact(cells->dense.cost, add_exact_if_high(risen, -change, -cost));
        add_to_taps(&wiring, place, (Vec *)cells->tap_high, change);
    }
    pack->work += work;
}

// Returns the sum of their |p| in a scan.
INLINE Vec step_listed_nodes(Pack *pack, const NodeList *list, int missed, bool scans) {
    const Stride stride = stride_of(pack->cells, missed);
    NodeBatch batch;
    batch.depth = splat(0);
    for (int first = 0; first < list->count; first += BATCH_NODES) {
        batch.place = list->place + first;
        batch.count = list->count - first < BATCH_NODES ? list->count - first : BATCH_NODES;
        push_batch(pack, &batch, &stride);
        send_moves(pack, &batch, move_batch(pack, &batch, stride, scans));
    }
    pack->work += list->work;
    return batch.depth;
}
