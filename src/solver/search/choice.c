#include "solver/search/choice.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define LEAST_DISPUTE 1e-3F // so that any node has a chance
#define MOST_GLIMPSES 30
#define GLIMPSED_SWAY 51 // in 255ths
#define MATE_SHARE 0.7   // of the glimpses, in every other choice

// In (0, 1).
static float draw(const Choice *choice) {
    return (float)(1e-6 + 0.999 * random_uniform(choice->random));
}

static const uint8_t *draw_mate(const Choice *choice) {
    return choice->elite->member[random_below(choice->random, choice->elite->size)].bits;
}

static bool leans_away(const Choice *choice, int node) {
    return (choice->unrest->mean_x[node] > 0.5F) != choice->parent[node];
}

static void key_disputed(const Choice *choice, float *key) {
    const Elite *elite = choice->elite;
    const uint8_t *parent = choice->parent, *mate = draw_mate(choice);
    const int nodes = choice->unrest->nodes;
    const float share = 1 / (float)elite->size;
    for (int node = 0; node < nodes; node++)
        key[node] = LEAST_DISPUTE + (float)(mate[node] != parent[node]) +
                    fabsf(choice->unrest->mean_x[node] - (float)parent[node]);
    for (const Find *member = elite->member; member < elite->member + elite->size; member++)
        for (int node = 0; node < nodes; node++)
            key[node] += member->bits[node] != parent[node] ? share : 0;
    for (int node = 0; node < nodes; node++)
        key[node] /= -logf(draw(choice));
}

// Returns on how many nodes the mate differs.
static int key_restless(const Choice *choice, float *key) {
    const uint8_t *mate = draw_mate(choice);
    int differing = 0;
    for (int node = 0; node < choice->unrest->nodes; node++) {
        const bool differs = mate[node] != choice->parent[node];
        differing += differs;
        key[node] = differs || leans_away(choice, node)
                        ? 1 + draw(choice)
                        : 1 / ((float)choice->unrest->rank[node] * (draw(choice) + 0.1F));
    }
    return differing;
}

static void key_scattered(const Choice *choice, float *key) {
    const uint8_t *mate = draw_mate(choice);
    for (int node = 0; node < choice->unrest->nodes; node++) {
        const int rank = leans_away(choice, node) ? 1 : choice->unrest->rank[node];
        key[node] =
            (float)(mate[node] != choice->parent[node]) + 1 / (sqrtf((float)rank) * draw(choice));
    }
}

static void free_glimpsed(const Choice *choice, int count, bool *is_free) {
    Random *random = choice->random;
    const double mate_share = random_below(random, 2) * MATE_SHARE;
    const uint8_t *parent = choice->parent;
    const int nodes = choice->unrest->nodes;
    is_free[random_below(random, nodes)] = true;
    for (int glimpse = 0, freed = 0; glimpse < MOST_GLIMPSES && freed < count; glimpse++) {
        const bool is_mate = random_uniform(random) < mate_share;
        const uint8_t *x = is_mate ? draw_mate(choice) : unrest_recall(choice->unrest, random);
        const int scale = is_mate ? 255 : 1;
        freed = 0;
        for (int node = 0; node < nodes; node++) {
            is_free[node] |= abs(scale * x[node] - 255 * parent[node]) > GLIMPSED_SWAY;
            freed += is_free[node];
        }
    }
}

void choose_nodes(const Choice *choice, Way way, int count, bool *is_free) {
    Order *order = choice->scratch;
    memset(is_free, false, (size_t)order->count);
    if (way == WAY_GLIMPSED) {
        free_glimpsed(choice, count, is_free);
        return;
    }
    unrest_rank(choice->unrest, order);
    if (way == WAY_DISPUTED)
        key_disputed(choice, order->key);
    else if (way == WAY_RESTLESS)
        count += key_restless(choice, order->key);
    else
        key_scattered(choice, order->key);
    order_sort(order);
    for (int place = 0; place < order->count && (place < count || place == 0); place++)
        is_free[order->sorted[place].index] = true;
}
