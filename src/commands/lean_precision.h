// Finds the cheapest word lengths with which a lean machine searches as well as with the longest.
#pragma once

#include "commands/machine_spec.h"
#include "commands/precision.h"

typedef struct LeanPoint {
    LeanPrecision precision;
    int luts;
    bool fits; // the board, if there is one
    Tally tally;
    PointVerdict verdict; // kept or slower
} LeanPoint;

// Its first point has the longest words.
typedef struct LeanRound {
    int points;
    LeanPoint point[MOST_POINTS];
} LeanRound;

typedef struct LeanStudy {
    const MachineSpec *spec; // built; its parameters and layout hold for every point
    MachinePlan plan;        // a target is a cost of that machine; NO_TARGET asks for the usual one
    Observer observer;

    LeanRound sweep, final;  // the final has seeds that took no part in the sweep
    const LeanPoint *chosen; // NULL if none that fits will do
    int64_t job_target;      // the plan's, as a cost of the job's own circuit
    Yardstick yardstick;     // the caller measures it
} LeanStudy;

// Takes a zeroed study with its first three members set.
bool lean_study(LeanStudy *study, Error *error);

// The machine of the study with the chosen words. It borrows `*given`, which this fills in and
// which needs no freeing. Free the spec even after a failure.
bool lean_study_build(const LeanStudy *study, MachineRequest request, ParamsFile *given,
                      MachineSpec *spec, Error *error);
