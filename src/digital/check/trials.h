// Runs the fixed-point machine from many seeds. A step is one of each of its replicas.
#pragma once

#include "base/deadline.h"
#include "base/tally.h"
#include "digital/fixed/cells.h"
#include "digital/fixed/datapath.h"

// Trial k has `seed` + k.
typedef struct MachinePlan {
    uint64_t seed;
    int count;
    int64_t steps, target;
    int threads;
    Deadline deadline; // only its cancellation counts
} MachinePlan;

typedef struct MachineLoad {
    int64_t steps; // of all trials together
    int64_t saturations[SATURATIONS];
} MachineLoad;

// `load` may be NULL.
bool machine_trials(const Datapath *datapath, const MachinePlan *plan, Trial *trial,
                    MachineLoad *load, Error *error);
