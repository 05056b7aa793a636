// Finds the one parameter set that solves a circuit soonest from fresh starts, for hardware.
#pragma once

#include "base/deadline.h"
#include "circuit/circuit.h"
#include "circuit/params.h"

typedef struct TuneOptions {
    uint64_t seed;
    int threads;       // changes the time taken, never the result
    double effort;     // a multiple of the short run that `compile` makes; INFINITY with a deadline
    Deadline deadline; // ends the search early with the best set so far
} TuneOptions;

typedef struct TuneOutcome {
    Params params;
    bool is_complete; // the deadline did not cut it short, so it can be reproduced
    // The chosen set, measured afterwards on seeds that had no say in choosing it:
    int trials, feasible_trials;
    int hits;             // trials that reached best_cost
    int64_t best_cost;    // the least seen in all of tuning; INT64_MAX if none was feasible
    int64_t trial_steps;  // the length of a trial
    int64_t median_steps; // to reach best_cost; -1 if half the trials did not
} TuneOutcome;

bool tune_circuit(const Circuit *circuit, const TuneOptions *options, TuneOutcome *outcome,
                  Error *error);

// How many runs on this circuit take as long as one on a large circuit, where work limits it.
double tune_affordable_runs(const Circuit *circuit);
