// A small circuit with everything that a back end takes. What cannot be built fails the test.
#pragma once

#include "base/random.h"
#include "circuit/design.h"
#include "circuit/labels.h"

#define RIG_COLUMNS 24

// Such as {1, {1, 1, 0}, PROGRAM_NO_UPPER} for x0 + x1 >= 1.
typedef struct DenseRow {
    int64_t lower;
    int64_t weight[RIG_COLUMNS];
    int64_t upper;
} DenseRow;

typedef struct Rig {
    Program program;
    Circuit *circuit;
    Design *design; // with the default parameters
    Labels labels;  // nodes x0, x1, ... and gates r0, r1, ...
    Pool pool;
} Rig;

// `cost` may be NULL for no objective.
Rig *rig_from_rows(int columns, const int64_t *cost, int rows, const DenseRow *row);
Rig *rig_from_program(const Program *from); // copies it

// Feasible, with inequalities, equalities and ranges, and weights and costs of either sign up to
// `largest` in magnitude. Any size will do.
Rig *rig_random(uint64_t seed, int columns, int rows, int64_t largest);

// Anywhere in PARAM_INFO's ranges, and often at their ends.
void rig_shuffle_params(Rig *rig, Random *random);

void rig_set_fade(Rig *rig, double fade);
void rig_free(Rig *rig);

// By trying every assignment of up to RIG_COLUMNS nodes; INT64_MAX when none is feasible.
int64_t brute_force_cost(const Circuit *circuit);
