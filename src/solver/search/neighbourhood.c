#include "solver/search/neighbourhood.h"

#include "solver/constants.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

// In (0, 1).
static float draw(const Choice *choice) {
    return (float)(1e-6 + 0.999 * random_uniform(choice->random));
}

static const uint8_t *draw_mate(const Choice *choice) {
    return choice->elite->member[random_below(choice->random, choice->elite->size)].bits;
}

static bool leans_away(const Choice *choice, int node) {
    return (choice->samples->mean_x[node] > 0.5F) != choice->parent[node];
}

static void key_disputed(const Choice *choice, float *key) {
    const Elite *elite = choice->elite;
    const uint8_t *parent = choice->parent, *mate = draw_mate(choice);
    const int nodes = choice->samples->nodes;
    const float share = 1 / (float)elite->size;
    for (int node = 0; node < nodes; node++)
        key[node] = LEAST_DISPUTE + (float)(mate[node] != parent[node]) +
                    fabsf(choice->samples->mean_x[node] - (float)parent[node]);
    for (const Find *member = elite->member; member < elite->member + elite->size; member++)
        for (int node = 0; node < nodes; node++)
            key[node] += member->bits[node] != parent[node] ? share : 0;
    for (int node = 0; node < nodes; node++)
        key[node] /= -logf(draw(choice));
}

// Returns on how many nodes the mate differs.
static int key_unsettled(const Choice *choice, float *key) {
    const uint8_t *mate = draw_mate(choice);
    int differing = 0;
    for (int node = 0; node < choice->samples->nodes; node++) {
        const bool differs = mate[node] != choice->parent[node];
        differing += differs;
        key[node] =
            differs || leans_away(choice, node)
                ? 1 + draw(choice)
                : 1 / ((float)choice->samples->rank[node] * (draw(choice) + UNSETTLED_LEAST_DRAW));
    }
    return differing;
}

static void key_random(const Choice *choice, float *key) {
    const uint8_t *mate = draw_mate(choice);
    for (int node = 0; node < choice->samples->nodes; node++) {
        const int rank = leans_away(choice, node) ? 1 : choice->samples->rank[node];
        key[node] =
            (float)(mate[node] != choice->parent[node]) + 1 / (sqrtf((float)rank) * draw(choice));
    }
}

static void free_sampled(const Choice *choice, int count, bool *is_free) {
    Random *random = choice->random;
    const double mate_share = random_below(random, 2) * MATE_SHARE;
    const uint8_t *parent = choice->parent;
    const int nodes = choice->samples->nodes;
    is_free[random_below(random, nodes)] = true;
    for (int sample = 0, freed = 0; sample < MOST_SAMPLES_JOINED && freed < count; sample++) {
        const bool is_mate = random_uniform(random) < mate_share;
        const uint8_t *x = is_mate ? draw_mate(choice) : samples_draw(choice->samples, random);
        const int scale = is_mate ? 255 : 1;
        freed = 0;
        for (int node = 0; node < nodes; node++) {
            is_free[node] |= abs(scale * x[node] - 255 * parent[node]) > SAMPLED_SWAY;
            freed += is_free[node];
        }
    }
}

void choose_nodes(const Choice *choice, Rule rule, int count, bool *is_free) {
    Order *order = choice->scratch;
    memset(is_free, false, (size_t)order->count);
    if (rule == RULE_SAMPLED) {
        free_sampled(choice, count, is_free);
        return;
    }
    samples_rank(choice->samples, order);
    if (rule == RULE_DISPUTED)
        key_disputed(choice, order->key);
    else if (rule == RULE_UNSETTLED)
        count += key_unsettled(choice, order->key);
    else
        key_random(choice, order->key);
    order_sort(order);
    for (int place = 0; place < order->count && (place < count || place == 0); place++)
        is_free[order->sorted[place].index] = true;
}
