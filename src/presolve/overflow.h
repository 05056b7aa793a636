// How large the numbers of a solution can get, once every open column is a bounded integer.
#pragma once

#include "presolve/linear_system.h"

// Fills in the system's `reach`. Refuses, by name, a variable, a row or an objective that can go
// beyond what a double holds.
bool refuse_overflow(System *system, Error *error);
