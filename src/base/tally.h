// Statistics of runs that either reach a target at some time, or are cut off before they do.
#pragma once

#include "base/error.h"

#include <stdint.h>

#define ANY_SOLUTION (INT64_MAX - 1) // targets
#define NO_TARGET INT64_MIN

typedef struct Trial {
    int64_t best; // the least cost of a solution; INT64_MAX for none
    double time;  // at which that first met the target; INFINITY if it did not
} Trial;

#define TRIAL_UNSOLVED ((Trial){INT64_MAX, INFINITY})

// With its 95% confidence interval.
typedef struct Estimate {
    double value, least, most;
} Estimate;

typedef struct Tally {
    int trials, hits;
    Estimate yield;     // by Wilson's score
    Estimate median;    // time, by order statistics; INFINITY where too few runs got there
    Estimate mean_time; // in which a run that is cut off counts as long as it ran
} Tally;

// Sorts the trials by time. There must be one.
Tally tally_of(Trial *trial, int count, double duration);

// The least cost that `share` of the trials reached, or ANY_SOLUTION. Sorts them by cost.
int64_t tally_common_cost(Trial *trial, int count, double share);

// By how many standard errors the mean time of one exceeds that of another.
double tally_lag(const Tally *tally, const Tally *baseline);
