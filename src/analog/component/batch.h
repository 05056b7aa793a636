// Integrates several copies of a network side by side, each with imperfections of its own, in
// single precision and fixed steps of the second-order Adams-Bashforth method.
#pragma once

#include "analog/component/variation.h"

#define BATCH_LANES 8
#define BATCH_RUN_STEPS 24    // in a time unit, for long runs
#define BATCH_CHECK_STEPS 500 // to follow one trajectory

typedef struct Lanes {
    float at[BATCH_LANES];
} Lanes;

typedef struct Batch {
    const Network *network;
    int steps_per_unit;
    int phase;                 // steps taken in this time unit
    int64_t time[BATCH_LANES]; // whole time units since the lane was loaded
    Variation variation[BATCH_LANES];
    Lanes *value; // of each stage
    Lanes *state; // what each capacitor and memristor holds

    struct BatchStage *stage;
    Lanes *weight, *last_rate;
    double *scratch;
    Pool pool;
} Batch;

// Call batch_free afterwards in any case.
bool batch_init(Batch *batch, const Network *network, const Imperfections *imperfections,
                int steps_per_unit, Error *error);
void batch_free(Batch *batch); // harmless on a zeroed one

// Puts the copy that `seed` stands for in a lane. The phase must be 0.
void batch_load(Batch *batch, int lane, uint64_t seed, const State *start);
void batch_step(Batch *batch);
