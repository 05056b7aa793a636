// The lean circuit's equations as docs/lean.md states them: one replica, and nothing done for
// speed.
#pragma once

#include "circuit/lean/design.h"
#include "circuit/run.h"

// x is a whole number of a level's last bits, and the memories are in the same unit.
typedef struct LeanReference {
    const LeanDesign *design; // borrowed
    int64_t steps;
    double *x, *mu, *w;

    // Of the last step.
    uint8_t *q;
    double *lack, *high, *low;
    int broken;

    bool was_feasible[LEAN_MELT_DELAY]; // the latest first
    Pool pool;
} LeanReference;

// Free it even after a failure.
bool lean_reference_init(LeanReference *replica, const LeanDesign *design, Error *error);
void lean_reference_free(LeanReference *replica);

// Node j takes bit j % 32 of the noise.
void lean_reference_step(LeanReference *replica, uint32_t noise);

bool lean_reference_run(const LeanDesign *design, const Run *run, Error *error);
