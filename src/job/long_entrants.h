// What long tuning tries: parameter sets, and habits of restarting.
#pragma once

#include "job/rehearsal.h"

#define LONG_FINALISTS 16

// It does not restart.
Rehearsal entrant_for_trial(Params params);

// Two sets that did well in trials of so many steps, and some whose worth shows only in longer
// runs, each with several habits. The first is `bred` as it was tried. None cools in more stages
// than `most_stages`.
void entrants_for_finals(const Circuit *circuit, Params bred, Params preset, int64_t trial_steps,
                         int most_stages, Rehearsal entrant[LONG_FINALISTS]);
