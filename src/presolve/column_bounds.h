// Narrows the bounds of general integers and continuous columns. Both need system_index, set
// `changed` when they narrow one, and keep at least one optimum.
#pragma once

#include "presolve/linear_system.h"

// To what the rows allow.
bool propagate_bounds(System *system, bool *changed, Error *error);

// To what the objective can want: no further than it takes to meet every row.
bool cut_useless_values(System *system, bool *changed, Error *error);
