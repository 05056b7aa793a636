// The design that compile, sim and cosim build when they are given no parameters.
#pragma once

#include "base/observer.h"
#include "circuit/design.h"
#include "solver/tuning/tune.h"

// As tune_circuit, but for a small circuit it is the best of several runs, judged on the continuous
// circuit and the fixed-point machine.
bool tune_for_hardware(const Circuit *circuit, const TuneOptions *options, TuneOutcome *outcome,
                       Error *error);

// The same for the same circuit, whatever the user's seed and threads, unless the deadline cuts the
// tuning short, which is warned of. Only parameters come out: no answer and no start.
Design *design_tuned(const Circuit *circuit, int threads, Deadline deadline,
                     const Observer *observer, Error *error);

#define TUNING_CUT_SHORT                                                                           \
    "the time limit cut tuning short, so these parameters are not the usual ones and cannot be "   \
    "reproduced; allow more time, or save a set with `soac tune` and pass it with --params"
