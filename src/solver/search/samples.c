#include "solver/search/samples.h"

#include "base/numeric.h"
#include "solver/constants.h"

#include <math.h>

void samples_init(Samples *samples, int nodes, Pool *pool) {
    const int room = (int)clamp(MOST_KEPT_BYTES / (nodes + 1), 2, MOST_KEPT_SAMPLES);
    *samples = (Samples){.nodes = nodes,
                         .mean_x = POOL_NEW(pool, float, nodes),
                         .mean_force = POOL_NEW(pool, float, nodes),
                         .rank = POOL_NEW(pool, int, nodes),
                         .room = room,
                         .kept_x = POOL_NEW(pool, uint8_t, (int64_t)room * nodes)};
}

static void add_sample(Samples *samples, const State *state, double friction, Random *random) {
    const int place =
        samples->kept < samples->room ? samples->kept++ : random_below(random, samples->room);
    uint8_t *kept_x = samples->kept_x + (size_t)place * (size_t)samples->nodes;
    const float rate = (float)(1 / fmin((double)++samples->count, SAMPLE_MEMORY));
    for (int node = 0; node < samples->nodes; node++) {
        const float x = (float)state->x[node], force = (float)(friction * state->p[node]);
        kept_x[node] = (uint8_t)(255 * x);
        // Left to decay, the mean of a node at rest would become a slow subnormal number.
        samples->mean_x[node] += rate * (x + 1e-20F - samples->mean_x[node]);
        samples->mean_force[node] += rate * (force - samples->mean_force[node]);
    }
}

void samples_take(Samples *samples, Population *population, Random *random) {
    for (int replica = 0; replica < population->size; replica++) {
        population_get_state(population, replica, population->state);
        add_sample(samples, population->state, population->params[replica].friction, random);
    }
}

// Each node takes the better of two places: by how lightly it is pressed against its rail, and by
// how far it sways from it.
void samples_rank(Samples *samples, Order *scratch) {
    if (samples->ranked_count == samples->count)
        return;
    samples->ranked_count = samples->count;
    const float *x = samples->mean_x, *force = samples->mean_force;
    for (int node = 0; node < samples->nodes; node++)
        scratch->key[node] = x[node] > 0.5F ? -force[node] : force[node];
    order_sort(scratch);
    for (int place = 0; place < samples->nodes; place++)
        samples->rank[scratch->sorted[place].index] = place + 1;
    for (int node = 0; node < samples->nodes; node++)
        scratch->key[node] = fminf(x[node], 1 - x[node]);
    order_sort(scratch);
    for (int place = 0; place < samples->nodes; place++) {
        const int node = scratch->sorted[place].index;
        if (scratch->key[node] > LEAST_SWAY && place < samples->rank[node])
            samples->rank[node] = place + 1;
    }
}

const uint8_t *samples_draw(const Samples *samples, Random *random) {
    return samples->kept_x + (size_t)random_below(random, samples->kept) * (size_t)samples->nodes;
}
