// Ranks a few things, such as the replicas of a pack. Equals stay in the order that they have.
#pragma once

#include <stdbool.h>

typedef bool RanksBefore(const void *context, int a, int b);

static inline void rank_again(int *order, int count, RanksBefore *is_before, const void *context) {
    for (int next = 1; next < count; next++) {
        const int index = order[next];
        int place = next;
        for (; place > 0 && is_before(context, index, order[place - 1]); place--)
            order[place] = order[place - 1];
        order[place] = index;
    }
}

// Lists the indices from 0 to `count` - 1 in `order`.
static inline void rank_by(int *order, int count, RanksBefore *is_before, const void *context) {
    for (int index = 0; index < count; index++)
        order[index] = index;
    rank_again(order, count, is_before, context);
}

static inline bool has_lower_key(const void *keys, int a, int b) {
    return ((const double *)keys)[a] < ((const double *)keys)[b];
}
