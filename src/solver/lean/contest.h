// The lean circuit as the family tuner runs it, on the CPU kernel.
#pragma once

#include "circuit/lean/design.h"
#include "solver/family/evolve.h"

typedef struct LeanFamily {
    const Envelope *envelope;
    LeanPrecision precision;
    LeanLayout layout;
    int models;
    const Circuit *const *data; // of each model
    const double *offset;       // see Contest
    int64_t steps;

    // May be NULL. Whether the machine can be built with a design.
    bool (*admits)(const void *context, const LeanDesign *design);
    const void *context;
} LeanFamily;

// Begins from `*params`, and leaves the result there.
bool lean_tune(const LeanFamily *family, const EvolveOptions *options, LeanParams *params,
               Evolved *evolved, Error *error);
