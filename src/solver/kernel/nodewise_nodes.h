// The nodes of the nodewise kernel's step. A visit is one short chain of instructions with no
// branch to predict, so that the processor overlaps several. Its time follows their number.
#pragma once

#include "solver/constants.h"
#include "solver/kernel/dense_step.h"
#include "solver/kernel/nodewise.h"

// Nodes of these degrees take a loop that is unrolled for them.
#define UNROLLED_DEGREES(DO) DO(1) DO(2) DO(3) DO(4) DO(5) DO(6) DO(7) DO(8)
#define MOST_UNROLLED 8
#define ANY_DEGREE 0

typedef struct NodewiseNode {
    Vec y;
    DenseNode inner;
} NodewiseNode;

typedef enum Visit {
    PLAIN,
    SCANNING,   // also takes the node's signs
    CATCHING_UP // scans a node that has missed steps
} Visit;

// What the steps that a node has missed and this one do to it, under the mean force of those steps.
typedef struct Stride {
    const Output *outputs;
    Vec z_keep, p_keep, force_gain;
} Stride;

INLINE const NodewiseWiring *nodewise_wiring(const NodewiseCells *cells) {
    return (const NodewiseWiring *)cells->dense.wiring;
}

// Without a mean, of this step alone.
INLINE Stride stride_of(const NodewiseCells *cells, const MeanOutput *mean) {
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

INLINE uint8_t signs_of(Vec y, Vec p, Vec force, Vec shallow) {
    const Vec rail = 2 * y, later_p = fmadd(splat(FORESIGHT), force, p);
    return (high_bits(vmax(1 - vabs(rail), shallow - rail * later_p)) ? STIRS : 0) |
           (high_bits(shallow - rail * p) ? IS_SHALLOW : 0);
}

INLINE int degree_at(const NodewiseWiring *wiring, int place) {
    return wiring->start[place + 1] - wiring->start[place];
}

INLINE void add_to_taps(const NodewiseWiring *wiring, int place, Vec *sums, Vec change) {
    const uint32_t *terminal = wiring->terminal + wiring->start[place];
    for (const uint32_t *end = terminal + degree_at(wiring, place); terminal < end; terminal++)
        ENTRY(sums, *terminal) += change;
}

INLINE void send_flip(NodewiseCells *cells, int place, Vec change) {
    const NodewiseWiring *wiring = nodewise_wiring(cells);
    const double cost = wiring->exact_cost[place];
    const Exact risen = add_exact_if_high(load_exact(cells->dense.cost), change, cost);
    store_exact(cells->dense.cost, add_exact_if_high(risen, -change, -cost));
    add_to_taps(wiring, place, (Vec *)cells->tap_high, change);
}

// The same address, unknown to the compiler. Each access to a tap then scales its own index, which
// is free, where two would share an instruction that is not.
INLINE void *disguised(const void *address) {
    __asm__ volatile("" : "+r"(address));
    return (void *)address;
}

INLINE void fetch_node(const NodewiseNode *node) {
    __builtin_prefetch(&node->y);
    __builtin_prefetch(&node->inner.p);
    __builtin_prefetch(&node->inner.z);
    __builtin_prefetch(&node->inner.elastance);
}

// Visits nodes that all have this degree. Returns the sum of their |p| in a scan.
INLINE Vec visit_nodes(Pack *pack, NodeList run, Stride stride, Visit visit, int degree) {
    NodewiseCells *cells = pack->cells;
    const NodewiseWiring wiring = *nodewise_wiring(cells);
    const Vec minus_g = -load(cells->dense.g), shallow = load(cells->shallow);
    const Vec xi = load(cells->dense.xi), drive = load(cells->dense.drive);
    const Output *pulls = stride.outputs, *holds = disguised(pulls);
    Vec *old_sums = (Vec *)cells->tap_x, *new_sums = disguised(old_sums), depth = splat(0);
    NodewiseNode *nodes = (NodewiseNode *)cells->dense.pin;
    uint8_t *signs = cells->signs;
    const ptrdiff_t lead = wiring.start[*run.place] - (ptrdiff_t)*run.place * degree;
    int64_t terminals = (int64_t)run.count * degree;
    for (const int *at = run.place, *end = at + run.count; at < end; at++) {
        const ptrdiff_t place = *at;
        const int count = degree == ANY_DEGREE ? degree_at(&wiring, *at) : degree;
        const uint32_t *terminal =
            wiring.terminal + (degree == ANY_DEGREE ? wiring.start[place] : lead + place * degree);
        size_t kept[MOST_UNROLLED]; // in registers, which no store can change
        DenseNode *node = &nodes[place].inner;
        fetch_node(&nodes[at[LIST_LOOKAHEAD]]);

        // Adding to -0 changes nothing, so the compiler may drop it.
        Output sum = {minus_g * wiring.dense.analog_cost[place], splat(-0.0F)};
#pragma GCC unroll 8
        for (int k = 0; k < count; k++) {
            const size_t tap = kept[k % MOST_UNROLLED] = terminal[k];
            sum = (Output){sum.pull + ENTRY(pulls, tap).pull, sum.hold + ENTRY(holds, tap).hold};
        }
        const Vec was = nodes[place].y, z = next_z(stride.z_keep, xi, node->z, was);
        const Vec force =
            node_force(node->elastance, fmadd(was, sum.hold, sum.pull), drive, z, was);
        const Vec gained = stride.force_gain * force;
        const Vec p = fmadd(stride.p_keep, node->p, visit == CATCHING_UP ? gained : force);
        const Vec y = next_y(was, p);
        node->z = z;
        node->p = p;
        if (visit != PLAIN) {
            signs[place] = signs_of(y, p, force, shallow);
            depth += vabs(p);
        }
        terminals += degree == ANY_DEGREE ? count : 0;

        // Most nodes that are awake do move, and it costs less to send a 0 than to mispredict.
        if (visit == CATCHING_UP && __builtin_expect(!high_bits(vabs(y - was)), 1))
            continue;
        nodes[place].y = y;
#pragma GCC unroll 8
        for (int k = 0; k < count; k++) {
            const size_t tap = degree == ANY_DEGREE ? terminal[k] : kept[k];
            ENTRY(new_sums, tap) = ENTRY(old_sums, tap) + (y - was);
        }
        if (__builtin_expect(high_bits(y) != high_bits(was), 0))
            send_flip(cells, (int)place, read_out(y) - read_out(was));
    }
    pack->work += NODE_WORK * (int64_t)run.count + TERMINAL_WORK * terminals;
    return depth;
}

// A function for each loop, which leaves it all the registers.
#define DEFINE_LOOP(visit, degree)                                                                 \
    static TARGET Vec visit##_##degree(Pack *pack, NodeList run, const Stride *stride) {           \
        return visit_nodes(pack, run, *stride, visit, degree);                                     \
    }
#define DEFINE_LOOPS(degree)                                                                       \
    DEFINE_LOOP(PLAIN, degree) DEFINE_LOOP(SCANNING, degree) DEFINE_LOOP(CATCHING_UP, degree)
#define NAME_LOOPS(degree) {PLAIN_##degree, SCANNING_##degree, CATCHING_UP_##degree},

DEFINE_LOOPS(0)
UNROLLED_DEGREES(DEFINE_LOOPS)

// By degree, ANY_DEGREE first, and then by visit.
static Vec (*const LOOPS[][3])(Pack *, NodeList,
                               const Stride *) = {NAME_LOOPS(0) UNROLLED_DEGREES(NAME_LOOPS)};

// How many of the list's first nodes have this degree, the least in it.
INLINE int count_of_degree(const NodewiseWiring *wiring, NodeList list, int degree) {
    int last = 0;
    for (int left = list.count; left > 1; left -= left / 2)
        last += degree_at(wiring, list.place[last + left / 2]) == degree ? left / 2 : 0;
    return last + 1;
}

// Returns the sum of their |p| in a scan.
static TARGET Vec step_listed_nodes(Pack *pack, NodeList list, const MeanOutput *mean,
                                    Visit visit) {
    const Stride stride = stride_of(pack->cells, mean);
    const NodewiseWiring *wiring = nodewise_wiring(pack->cells);
    Vec depth = splat(0);
    while (list.count > 0) {
        const int degree = degree_at(wiring, *list.place);
        const bool is_long = degree > MOST_UNROLLED;
        const int count = is_long ? list.count : count_of_degree(wiring, list, degree);
        depth += LOOPS[is_long ? ANY_DEGREE : degree][visit](pack, (NodeList){count, list.place},
                                                             &stride);
        list = (NodeList){list.count - count, list.place + count};
    }
    return depth;
}
