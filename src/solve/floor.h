// A lower bound on the cost from the gates' own multipliers, by Lagrangian duality.
// It is for reporting and for stopping at a proved optimum; it never steers the search.
#pragma once

#include "circuit/state.h"

// Valid for any state, with rounding errors allowed for. `scratch` has room for one value a node.
int64_t multiplier_floor(const Design *design, const State *state, double *scratch);
