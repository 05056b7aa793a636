// Analog against digital: how soon the continuous circuit and the fixed-point machine reach one
// target, over many seeds.
#pragma once

#include "base/deadline.h"
#include "base/tally.h"
#include "parts/network.h"

#define RACE_SEEDS 32

typedef enum Contender {
    RACE_ANALOG,
    RACE_DIGITAL,
    CONTENDERS
} Contender;

typedef struct RaceLane {
    const char *name;
    double step_seconds;
    Trial trial[RACE_SEEDS]; // in order of time, which is in steps
    Tally tally;
} RaceLane;

typedef struct Race {
    int64_t target, steps;
    double tau, clock;
    RaceLane lane[CONTENDERS];
} Race;

typedef struct RacePlan {
    const Design *design;
    uint64_t seed;
    double tau, clock; // seconds, and Hz
    Deadline deadline; // only its cancellation counts
} RacePlan;

// The target is the least cost that each of the two reaches from half of the seeds.
bool race_run(const RacePlan *plan, Race *race, Error *error);
