#include "solver/search/unrest.h"

#include "base/numeric.h"

#include <math.h>

#define MEAN_GLIMPSES 500
#define MOST_KEPT 256
#define MOST_KEPT_BYTES 8e6
#define LEAST_SWAY 1e-5F

void unrest_init(Unrest *unrest, int nodes, Pool *pool) {
    const int room = (int)clamp(MOST_KEPT_BYTES / (nodes + 1), 2, MOST_KEPT);
    *unrest = (Unrest){.nodes = nodes,
                       .mean_x = POOL_NEW(pool, float, nodes),
                       .mean_force = POOL_NEW(pool, float, nodes),
                       .rank = POOL_NEW(pool, int, nodes),
                       .room = room,
                       .kept_x = POOL_NEW(pool, uint8_t, (int64_t)room * nodes)};
}

static void add_glimpse(Unrest *unrest, const State *state, double friction, Random *random) {
    const int place =
        unrest->kept < unrest->room ? unrest->kept++ : random_below(random, unrest->room);
    uint8_t *kept_x = unrest->kept_x + (size_t)place * (size_t)unrest->nodes;
    const float rate = (float)(1 / fmin((double)++unrest->glimpses, MEAN_GLIMPSES));
    for (int node = 0; node < unrest->nodes; node++) {
        const float x = (float)state->x[node], force = (float)(friction * state->p[node]);
        kept_x[node] = (uint8_t)(255 * x);
        // Left to decay, the mean of a node at rest would become a slow subnormal number.
        unrest->mean_x[node] += rate * (x + 1e-20F - unrest->mean_x[node]);
        unrest->mean_force[node] += rate * (force - unrest->mean_force[node]);
    }
}

void unrest_watch(Unrest *unrest, Flock *flock, Random *random) {
    for (int replica = 0; replica < flock->size; replica++) {
        flock_get_state(flock, replica, flock->state);
        add_glimpse(unrest, flock->state, flock->params[replica].friction, random);
    }
}

// Each node takes the better of two places: by how lightly it is pressed against its rail, and by
// how far it sways from it.
void unrest_rank(Unrest *unrest, Order *scratch) {
    if (unrest->ranked_glimpses == unrest->glimpses)
        return;
    unrest->ranked_glimpses = unrest->glimpses;
    const float *x = unrest->mean_x, *force = unrest->mean_force;
    for (int node = 0; node < unrest->nodes; node++)
        scratch->key[node] = x[node] > 0.5F ? -force[node] : force[node];
    order_sort(scratch);
    for (int place = 0; place < unrest->nodes; place++)
        unrest->rank[scratch->sorted[place].index] = place + 1;
    for (int node = 0; node < unrest->nodes; node++)
        scratch->key[node] = fminf(x[node], 1 - x[node]);
    order_sort(scratch);
    for (int place = 0; place < unrest->nodes; place++) {
        const int node = scratch->sorted[place].index;
        if (scratch->key[node] > LEAST_SWAY && place < unrest->rank[node])
            unrest->rank[node] = place + 1;
    }
}

const uint8_t *unrest_recall(const Unrest *unrest, Random *random) {
    return unrest->kept_x + (size_t)random_below(random, unrest->kept) * (size_t)unrest->nodes;
}
