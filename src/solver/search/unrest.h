// Which nodes the circuit itself leaves in doubt, from glimpses of its replicas as they run.
#pragma once

#include "base/order.h"
#include "base/random.h"
#include "solver/replicas/flock.h"

typedef struct Unrest {
    int nodes;
    int64_t glimpses, ranked_glimpses;
    float *mean_x, *mean_force; // over the latest few hundred glimpses
    int *rank;                  // from 1, for the node most in doubt

    int kept, room;
    uint8_t *kept_x; // of a few glimpses, one after another, in 255ths
} Unrest;

void unrest_init(Unrest *unrest, int nodes, Pool *pool); // check `pool->failed` afterwards
void unrest_watch(Unrest *unrest, Flock *flock, Random *random);
void unrest_rank(Unrest *unrest, Order *scratch);
const uint8_t *unrest_recall(const Unrest *unrest, Random *random); // one of the kept glimpses
