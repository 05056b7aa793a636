// The bound of a model's LP relaxation, in a child process, beside whatever the caller does
// meanwhile. Clp, which is loaded at run time, only proposes duals: the proof is our own.
#pragma once

#include "base/deadline.h"
#include "model/model.h"

typedef enum LpStatus {
    LP_UNFINISHED, // the deadline came first; lp_bound_wait may be called again
    LP_OPTIMAL,
    LP_INFEASIBLE, // this and the next are Clp's word, and prove nothing
    LP_UNBOUNDED,
} LpStatus;

typedef struct LpResult {
    LpStatus status;
    double bound; // for LP_OPTIMAL: in the model's own sense, with its constant
} LpResult;

typedef struct LpBound LpBound;

// Forks, so call it before starting threads. A missing Clp is an ERROR_TOOL here already.
// `reach` is as for dual_bound.
LpBound *lp_bound_start(const Model *model, const double *reach, Error *error);
// A deadline in the past only looks whether the result is there. False if Clp failed or crashed.
bool lp_bound_wait(LpBound *job, Deadline deadline, LpResult *result, Error *error);
void lp_bound_close(LpBound *job); // stops Clp if it still runs; takes NULL
