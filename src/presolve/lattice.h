// Turns real coefficients into integers: the coarsest that say the same, or else the finest that
// fit within PROGRAM_MAX_SUM.
#pragma once

#include "model/check.h"

#include <math.h>

// The checker's tolerance would swallow tiny coefficients whole, which is not what their author
// meant. Beside those it shrinks.
static inline double tolerance_beside(double coefficient) {
    return fmin(CHECK_TOLERANCE, 1e-3 * coefficient);
}

// The sum of value[k] * y[k], where y[k] is an integer from 0 to range[k].
typedef struct Terms {
    int count;
    double *value, *range;
    int64_t *weight; // the result
} Terms;

typedef struct RealSides {
    long double lower, upper;
    double tolerance; // no assignment that misses a side by more may pass
    double promised;  // the row is exact if all that miss it by less do pass
} RealSides;

// Within the reach of the weights, or one beyond it for a side that cannot be met.
typedef struct WholeSides {
    int64_t lower, upper;
    bool is_exact;
    bool is_range; // of lattice_row_for_any_sides: these two may meet where others would not
} WholeSides;

// May shrink values whose size makes no difference.
WholeSides lattice_row(Terms *terms, RealSides sides);

// The weights do not depend on the sides.
WholeSides lattice_row_for_any_sides(Terms *terms, RealSides sides);

// weight = value * scale. False if rounding may have reordered sums further apart than a tolerance.
bool lattice_costs(Terms *terms, double *scale);
