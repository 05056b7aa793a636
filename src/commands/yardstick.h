// What `solve` finds on a model, to judge a study's target by. A study takes its target from the
// circuit under test, so a circuit that searches badly would otherwise pass with high marks.
#pragma once

#include "base/deadline.h"
#include "job/job.h"

#define YARDSTICK_STEPS 20000
#define POOR_TARGET_GAP 0.02

typedef struct Yardstick {
    bool has_solution, is_optimal;
    double objective;
} Yardstick;

// As `soac solve --threads 1 --steps YARDSTICK_STEPS`: on the whole model, however the study's own
// circuit is folded or presolved. Only the deadline's cancellation counts.
bool yardstick_measure(Yardstick *yardstick, const Model *model, double integer_bound,
                       Deadline deadline, Error *error);

// How much worse a target is, as a share of the yardstick: below 0 if it is better, INFINITY if it
// is any solution or the yardstick is 0, and NAN if there is nothing to compare.
double yardstick_gap(const Yardstick *yardstick, const Job *job, int64_t target);

static inline bool gap_is_poor(double gap) {
    return gap > POOR_TARGET_GAP;
}
