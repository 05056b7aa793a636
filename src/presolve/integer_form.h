// Leaves a system with bounded integers alone, or refuses it, naming the columns in the way.
#pragma once

#include "presolve/linear_system.h"
#include "presolve/presolve.h"

bool reach_integer_form(System *system, const PresolveOptions *options, Error *error);
