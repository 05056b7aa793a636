#include "solver/search/neighbourhood.h"

#include "solver/constants.h"

#include <math.h>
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

void choose_nodes(const Choice *choice, Rule rule, int count, bool *is_free) {
    Order *order = choice->scratch;
    memset(is_free, false, (size_t)order->count);
    if (rule == RULE_DISPUTED) {
        key_disputed(choice, order->key);
    } else {
        samples_rank(choice->samples, order);
        count += key_unsettled(choice, order->key);
    }
    order_sort(order);
    for (int place = 0; place < order->count && (place < count || place == 0); place++)
        is_free[order->sorted[place].index] = true;
}
