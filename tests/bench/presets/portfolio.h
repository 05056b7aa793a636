// A table of presets for one goal. A candidate is evolved on each model that the defaults find
// hard. All candidates then run on all of those models, and are taken one by one, each time the one
// that adds most to those before it. So any first part of the table is a portfolio too.
// A table for gates also says for which kind of gate each preset added most.
#pragma once

#include "bench/presets/trial.h"

bool print_portfolio(const Goal *goal, char *const *paths, int count, Error *error);
