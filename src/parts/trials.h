// Runs many copies of a network, each from one random start and without restarts.
#pragma once

#include "base/deadline.h"
#include "base/tally.h"
#include "parts/variation.h"

// Trial k has the parts and the start of `seed` + k. Its result depends on nothing else.
typedef struct TrialPlan {
    const Network *network;
    Imperfections imperfections;
    uint64_t seed;
    int count;
    int64_t duration, target;
    int threads;
    Deadline deadline; // only its cancellation counts
} TrialPlan;

bool trials_run(const TrialPlan *plan, Trial *trial, Error *error);

// Judges a read-out in exact integers. True once the trial has met its target.
bool trial_read(Trial *trial, const Circuit *circuit, const uint8_t *bits, int64_t target,
                double time);
