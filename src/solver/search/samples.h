// Which nodes the circuit itself leaves in doubt, from samples of its replicas as they run.
#pragma once

#include "base/order.h"
#include "base/random.h"
#include "solver/replicas/population.h"

typedef struct Samples {
    int nodes;
    int64_t count, ranked_count;
    float *mean_x, *mean_force; // over the latest few hundred samples
    int *rank;                  // from 1, for the node most in doubt

    int kept, room;
    uint8_t *kept_x; // of a few samples, one after another, in 255ths
} Samples;

void samples_init(Samples *samples, int nodes, Pool *pool); // check `pool->failed` afterwards
void samples_take(Samples *samples, Population *population, Random *random);
void samples_rank(Samples *samples, Order *scratch);
const uint8_t *samples_draw(const Samples *samples, Random *random); // one of the kept samples
