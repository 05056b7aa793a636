// A bound that holds whatever the duals are: good ones only make it tight.
#pragma once

#include "model/model.h"

// No solution has a lower objective in the minimising sense; -INFINITY if the duals prove nothing.
// That covers rows missed within the check's tolerance. `reach` is NULL, or gives for each column
// a magnitude that some optimum stays within.
bool dual_bound(const Model *model, const double *reach, const double *dual, double *bound,
                Error *error);
