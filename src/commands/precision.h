// Finds the cheapest word lengths with which the fixed-point machine searches as well as with the
// longest.
#pragma once

#include "base/observer.h"
#include "commands/yardstick.h"
#include "digital/check/trials.h"
#include "digital/fpga/area.h"

#define MOST_POINTS 64
#define EVERY_WORD (-1)
#define PILOT_SHARE 0.75   // of the runs with the longest words reach the usual target
#define FINAL_SEEDS 3      // times as many as in the sweep
#define MOST_SLOWDOWN 1.25 // of the mean time, in the final

typedef enum PointVerdict {
    POINT_KEPT,
    POINT_SLOWER,
    POINT_INEXACT, // it fails cosim's check against double precision
    POINT_REFUSED, // the compiler cannot build it
} PointVerdict;

typedef struct PrecisionPoint {
    int word; // the one that is shorter than the longest; EVERY_WORD for a whole format
    Precision precision;
    Resources area;
    Tally tally;
    MachineLoad load;
    PointVerdict verdict;
} PrecisionPoint;

// Its first point has the longest words.
typedef struct PrecisionRound {
    int points;
    PrecisionPoint point[MOST_POINTS];
} PrecisionRound;

typedef struct PrecisionStudy {
    const Job *job;
    const Design *design;
    Hardware hardware;
    MachinePlan plan; // a target of NO_TARGET asks for the usual one
    Observer observer;

    PrecisionRound sweep, final;  // the final has seeds that took no part in the sweep
    const PrecisionPoint *chosen; // NULL if not even the longest words will do
    Yardstick yardstick;          // the caller measures it
} PrecisionStudy;

// Takes a zeroed study with its first five members set.
bool precision_study(PrecisionStudy *study, Error *error);

bool precision_is_slower(const Tally *tally, const Tally *longest, bool is_sweep);
const char *point_verdict_name(PointVerdict verdict);
