// Tries a parameter set on the two circuits that get built: the continuous one and the fixed-point
// machine. The tuner's kernel is neither, and a set can owe its speed there to the kernel's step.
#pragma once

#include "base/deadline.h"
#include "base/error.h"
#include "circuit/design.h"

// What a circuit did in its runs. One that cannot be built has found no solution.
typedef struct Showing {
    int64_t usual_cost; // what three runs in four reach; for no solution, more than any costs
    double mean_time;   // to the target, in which a run that misses it counts in full
    bool is_reliable;   // every run reached the target
} Showing;

typedef struct Audition {
    Showing machine, continuous;
} Audition;

// The same for any threads. Only the deadline's cancellation counts.
bool audition_run(const Design *design, int64_t target, int threads, Deadline deadline,
                  Audition *audition, Error *error);

// Above 0 if `a` did better, below 0 if `b` did. `best_cost` is the least that is known.
int audition_compare(const Audition *a, const Audition *b, int64_t best_cost);
