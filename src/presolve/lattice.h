// Turns real coefficients into integers: the coarsest that say the same, or else the finest that
// fit within PROGRAM_MAX_SUM.
#pragma once

#include "model/check.h"
#include "model/precise.h"

#include <math.h>

// The checker's tolerance would swallow tiny coefficients whole, which is not what their author
// meant. Beside those it shrinks.
static inline double tolerance_beside(double coefficient) {
    return fmin(CHECK_TOLERANCE, 1e-3 * coefficient);
}

// The sum of value[k] * y[k], where y[k] is an integer from 0 to range[k].
typedef struct Terms {
    int count;
    Precise *value;
    double *range;
    int64_t *weight; // the result
} Terms;

typedef struct RealSides {
    Precise lower, upper;
    double tolerance; // no assignment that misses a side by more may pass
} RealSides;

// Within the reach of the weights, or one beyond it for a side that cannot be met.
typedef struct WholeSides {
    int64_t lower, upper;
    bool is_exact; // they let pass all that the check does, and all that may truly meet the row
    bool is_range; // of lattice_row_for_any_sides: these two may meet where others would not
} WholeSides;

// May shrink values whose size makes no difference.
WholeSides lattice_row(Terms *terms, RealSides sides);

// The weights do not depend on the sides.
WholeSides lattice_row_for_any_sides(Terms *terms, RealSides sides);

// weight = value * scale, rounded.
typedef struct WholeCosts {
    double scale;
    double error;      // of any sum, and of the difference of any two, in the values' units
    double negligible; // the most error that still counts as exact
} WholeCosts;

WholeCosts lattice_costs(Terms *terms);
