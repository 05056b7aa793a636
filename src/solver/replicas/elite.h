// A few finds that are both good and unlike each other.
#pragma once

#include "base/random.h"
#include "solver/replicas/find.h"

#define MAX_ELITE 20

typedef struct Elite {
    int size, room;
    Find member[MAX_ELITE + 1]; // the best first; the one past `room` is spare
} Elite;

bool elite_init(Elite *elite, const Circuit *circuit, int room, Error *error);
void elite_free(Elite *elite);

// Copies the find in, and lets go of the member that then adds the least.
void elite_offer(Elite *elite, const Find *find, const Circuit *circuit);

// The best member, but for a share `spread` of the draws, which lean only a little toward it.
const Find *elite_draw(const Elite *elite, double spread, Random *random);

static inline int64_t elite_median_cost(const Elite *elite) {
    return elite->member[elite->size / 2].cost;
}

// What a find must cost less than to stand a chance.
int64_t elite_threshold(const Elite *elite);
