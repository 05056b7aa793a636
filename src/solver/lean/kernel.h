// The lean circuit on a CPU: each lane of a vector is one replica, with its own data and seed.
// A lane takes the same steps as the reference does, whichever kernel runs it.
#pragma once

#include "base/deadline.h"
#include "circuit/lean/design.h"

typedef struct LeanRuns {
    const LeanDesign *design;
    int count;
    const Circuit *const *data; // of each run: its costs and thresholds, within the envelope
    const uint64_t *seed;       // likewise
    int64_t steps;
    Deadline deadline; // ends the runs early, which is no error

    // A run has a better solution than before. Steps count from 1. False ends all runs.
    bool (*improved)(void *context, int run, int64_t step, int64_t cost);
    void *context;
    int *least_broken; // may be NULL; gets the fewest gates that each run broke
} LeanRuns;

typedef struct LeanKernel {
    const char *name;
    int lanes, word_bits;
    bool (*is_supported)(void);
    bool (*run)(const LeanRuns *runs, Error *error);
} LeanKernel;

// The fastest first. It ends with NULL.
extern const LeanKernel *const LEAN_KERNELS[];

bool lean_kernel_suits(const LeanKernel *kernel, const LeanDesign *design);
const LeanKernel *lean_kernel_for(const LeanDesign *design);
