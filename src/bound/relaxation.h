// Clp's duals, made into a proof.
#pragma once

#include "bound/clp.h"

// In this process, which Clp may abort. `reach` is as for dual_bound.
bool relaxation_bound(const Clp *clp, const Model *model, const double *reach, LpResult *result,
                      Error *error);
