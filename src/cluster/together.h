// What all ranks do at the same point, each waiting for the others.
#pragma once

#include "analog/component/trials.h"
#include "cluster/ranks.h"

// True if `ok` is on every rank, and `fingerprint` the same. Otherwise it fails on all; a rank
// that had failed by itself keeps its own error.
bool ranks_agree(Ranks *ranks, bool ok, uint64_t fingerprint, Error *error);

// As trials_run, with a share of the trials on each rank. `ranks` points to a Ranks.
bool ranks_run_trials(void *ranks, const TrialPlan *plan, Trial *trial, Error *error);
