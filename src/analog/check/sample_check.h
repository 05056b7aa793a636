// Runs one sampled circuit of a tolerance study again, in ngspice.
#pragma once

#include "analog/component/trials.h"
#include "base/deadline.h"
#include "base/tally.h"

typedef struct SampleCheck {
    // Over one window, from a state of the sample's own run:
    double window_time;
    double voltage; // the largest difference in any x
    double share;   // the largest difference in any state, as a share of its tolerance
    Trial trial;    // of the whole run in ngspice
} SampleCheck;

// For trial `sample` of the plan. The first fills in the window's figures, and the second the
// trial.
bool sample_check_window(const TrialPlan *plan, int sample, SampleCheck *check, Error *error);
bool sample_check_run(const TrialPlan *plan, int sample, SampleCheck *check, Error *error);

static inline bool sample_agrees(const SampleCheck *check) {
    return check->share <= 1;
}
