// The nodes of the stream kernel's step. They go in batches through short loops, which the
// processor overlaps far better than one long one.
#pragma once

#include "kernel/dense_step.h"
#include "kernel/stream.h"

#define BATCH_NODES 32
#define FORESIGHT 6.0F // in steps: a nap and a half, since a force may grow

// A batch whose nodes all have one of these degrees takes a loop that is unrolled for it.
#define UNROLLED_DEGREES(DO) DO(1) DO(2) DO(3) DO(4) DO(5) DO(6) DO(7) DO(8)
#define MOST_UNROLLED 8
#define ANY_DEGREE 0

typedef struct NodeBatch {
    const int *place;
    int count, degree;
    Vec depth; // the sum of |p|, in a scan
    Vec force[BATCH_NODES], was[BATCH_NODES];
} NodeBatch;

// What the steps that a node has missed and this one do to it, under the mean force of those steps.
typedef struct Stride {
    const Output *outputs;
    Vec z_keep, p_keep, force_gain;
} Stride;

INLINE const StreamWiring *stream_wiring(const StreamCells *cells) {
    return (const StreamWiring *)cells->dense.wiring;
}

// Without a mean, of this step alone.
INLINE Stride stride_of(const StreamCells *cells, const MeanOutput *mean) {
    const Vec z_keep = 1 - load(cells->dense.zeta), p_keep = 1 - load(cells->dense.friction);
    const Output *outputs = (const Output *)(mean ? mean->tap : cells->tap_output);
    Stride stride = {outputs, z_keep, p_keep, splat(1)};
    for (int step = 1; mean && step < mean->steps; step++)
        stride = (Stride){outputs, stride.z_keep * z_keep, stride.p_keep * p_keep,
                          stride.force_gain * p_keep + 1};
    return stride;
}

INLINE Vec read_out(Vec y) {
    return add_if_high(splat(0), y, splat(1));
}

INLINE int degree_at(const StreamWiring *wiring, int place, int degree) {
    return degree == ANY_DEGREE ? wiring->start[place + 1] - wiring->start[place] : degree;
}

INLINE void add_to_taps(const StreamWiring *wiring, int place, int degree, Vec *sums, Vec change) {
    const uint32_t *terminal = wiring->terminal + wiring->start[place];
    const int count = degree_at(wiring, place, degree);
#pragma GCC unroll 8
    for (int k = 0; k < count; k++)
        *(Vec *)((char *)sums + terminal[k] * (sizeof(Vec) / TAP_STRIDE)) += change;
}

INLINE Output add_output(Output sum, const Output *outputs, uint32_t terminal) {
    const Output *output =
        (const Output *)((const char *)outputs + terminal * (sizeof(Output) / TAP_STRIDE));
    return (Output){sum.pull + output->pull, sum.hold + output->hold};
}

INLINE Vec gather_current(const StreamWiring *wiring, const Output *outputs, int place, int degree,
                          Vec y, Vec minus_g) {
    const uint32_t *terminal = wiring->terminal + wiring->start[place];
    const int count = degree_at(wiring, place, degree);
    // Adding to -0 changes nothing, so the compiler may drop it.
    Output sum = {minus_g * wiring->dense.analog_cost[place], splat(-0.0F)};
#pragma GCC unroll 8
    for (int k = 0; k < count; k++)
        sum = add_output(sum, outputs, terminal[k]);
    return fmadd(y, sum.hold, sum.pull);
}

// Leaves each node's force in the batch.
INLINE void push_batch(const StreamCells *cells, NodeBatch *batch, Stride stride, int degree) {
    const StreamWiring wiring = *stream_wiring(cells);
    const Vec *y = (const Vec *)cells->dense.pin, minus_g = -load(cells->dense.g);
    const Vec xi = load(cells->dense.xi), drive = load(cells->dense.drive);
    const int *places = batch->place, count = batch->count;
    DenseNode *nodes = (DenseNode *)cells->dense.node;
    for (int index = 0; index < count; index++) {
        const int place = places[index], later = places[index + LIST_LOOKAHEAD];
        __builtin_prefetch(&nodes[later].p);
        __builtin_prefetch(&nodes[later].elastance);
        __builtin_prefetch(&y[later]);
        const Vec was = y[place], z = next_z(stride.z_keep, xi, nodes[place].z, was);
        const Vec current = gather_current(&wiring, stride.outputs, place, degree, was, minus_g);
        nodes[place].z = z;
        batch->was[index] = was;
        batch->force[index] = node_force(nodes[place].elastance, current, drive, z, was);
    }
}

INLINE uint8_t signs_of(Vec y, Vec p, Vec force, Vec shallow) {
    const Vec rail = 2 * y, later_p = fmadd(splat(FORESIGHT), force, p);
    return (high_bits(vmax(1 - vabs(rail), shallow - rail * later_p)) ? STIRS : 0) |
           (high_bits(shallow - rail * p) ? IS_SHALLOW : 0);
}

// Returns a bit for each node that moved in any lane.
INLINE uint32_t move_batch(const StreamCells *cells, NodeBatch *batch, Stride stride, bool scans) {
    DenseNode *nodes = (DenseNode *)cells->dense.node;
    Vec *y = (Vec *)cells->dense.pin;
    uint8_t *signs = cells->signs;
    const int *places = batch->place;
    const Vec shallow = load(cells->shallow);
    Vec depth = batch->depth;
    uint32_t moved = 0;
    for (int index = batch->count - 1; index >= 0; index--) {
        const int place = places[index];
        const Vec was = batch->was[index], force = batch->force[index];
        const Vec p = fmadd(stride.p_keep, nodes[place].p, stride.force_gain * force);
        const Vec next = next_y(was, p);
        nodes[place].p = p;
        y[place] = next;
        moved = 2 * moved + (high_bits(vabs(next - was)) != 0);
        if (scans) {
            signs[place] = signs_of(next, p, force, shallow);
            depth += vabs(p);
        }
    }
    batch->depth = depth;
    return moved;
}

// Returns a bit for each node whose read-out flipped in any lane.
INLINE uint32_t send_moves(Pack *pack, const NodeBatch *batch, uint32_t moved, int degree) {
    const StreamCells *cells = pack->cells;
    const StreamWiring wiring = *stream_wiring(cells);
    const Vec *y = (const Vec *)cells->dense.pin;
    const int *places = batch->place;
    Vec *tap_x = (Vec *)cells->tap_x;
    uint32_t flipped = 0;
    int work = 0;
    for (; moved; moved &= moved - 1) {
        const int index = __builtin_ctz(moved), place = places[index];
        const Vec next = y[place], was = batch->was[index];
        work += MOVE_WORK * (2 + degree_at(&wiring, place, degree));
        flipped |= (uint32_t)(high_bits(next) != high_bits(was)) << index;
        add_to_taps(&wiring, place, degree, tap_x, next - was);
    }
    pack->work += work;
    return flipped;
}

INLINE void send_flips(StreamCells *cells, const NodeBatch *batch, uint32_t flipped) {
    const StreamWiring *wiring = stream_wiring(cells);
    const Vec *y = (const Vec *)cells->dense.pin;
    for (; flipped; flipped &= flipped - 1) {
        const int index = __builtin_ctz(flipped), place = batch->place[index];
        const Vec change = read_out(y[place]) - read_out(batch->was[index]);
        const double cost = wiring->exact_cost[place];
        const Exact risen = add_exact_if_high(load_exact(cells->dense.cost), change, cost);
        store_exact(cells->dense.cost, add_exact_if_high(risen, -change, -cost));
        add_to_taps(wiring, place, ANY_DEGREE, (Vec *)cells->tap_high, change);
    }
}

INLINE void step_batch(Pack *pack, NodeBatch *batch, const Stride *stride, bool scans) {
    StreamCells *cells = pack->cells;
    switch (batch->degree) {
#define PUSH(degree)                                                                               \
    case degree:                                                                                   \
        push_batch(cells, batch, *stride, degree);                                                 \
        break;
        UNROLLED_DEGREES(PUSH)
    default:
        push_batch(cells, batch, *stride, ANY_DEGREE);
    }
    const uint32_t moved =
        scans ? move_batch(cells, batch, *stride, true) : move_batch(cells, batch, *stride, false);
    uint32_t flipped = 0;
    switch (batch->degree) {
#define SEND(degree)                                                                               \
    case degree:                                                                                   \
        flipped = send_moves(pack, batch, moved, degree);                                          \
        break;
        UNROLLED_DEGREES(SEND)
    default:
        flipped = send_moves(pack, batch, moved, ANY_DEGREE);
    }
    send_flips(cells, batch, flipped);
}

// Places are in order of degree, so a batch ends early where an unrolled degree does.
INLINE void fill_batch(NodeBatch *batch, const StreamWiring *wiring, const int *places, int left) {
    int count = left < BATCH_NODES ? left : BATCH_NODES;
    batch->place = places;
    batch->degree = degree_at(wiring, places[0], ANY_DEGREE);
    if (batch->degree <= MOST_UNROLLED)
        while (degree_at(wiring, places[count - 1], ANY_DEGREE) != batch->degree)
            count--;
    batch->count = count;
}

// Returns the sum of their |p| in a scan.
static TARGET Vec step_listed_nodes(Pack *pack, const NodeList *list, const MeanOutput *mean,
                                    bool scans) {
    const Stride stride = stride_of(pack->cells, mean);
    const StreamWiring *wiring = stream_wiring(pack->cells);
    NodeBatch batch;
    batch.depth = splat(0);
    for (int first = 0; first < list->count; first += batch.count) {
        fill_batch(&batch, wiring, list->place + first, list->count - first);
        step_batch(pack, &batch, &stride, scans);
        const int middle = degree_at(wiring, batch.place[batch.count / 2], ANY_DEGREE);
        pack->work += batch.count * (NODE_WORK + TERMINAL_WORK * (int64_t)middle);
    }
    return batch.depth;
}
