// Runs of a wide stream on the dense kernel, which is many times as quick as the bit-exact
// model. They have the machine's rounded constants, parameter sets, cooling, restarts and melts,
// but their signals are in single precision, so they agree with the machine's only in distribution.
#pragma once

#include "base/deadline.h"
#include "circuit/design.h"
#include "digital/fixed/hardware.h"

typedef struct Rehearsal {
    Params params;
    Restarts restarts;
    uint64_t seed;

    int64_t cost;       // of its best solution; INT64_MAX for none
    int64_t found_step; // of that
    double dips;        // the mean logarithm of the fewest broken gates in each stretch of the run
} Rehearsal;

// Once the deadline has passed, the results are not to be read.
bool rehearse(const Circuit *circuit, Precision precision, Rehearsal *run, int runs, int64_t steps,
              Deadline deadline, Error *error);
