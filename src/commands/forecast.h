// Says before a long run how long it is likely to take. Most are guesses from a circuit's
// size, good to a factor of about three.
#pragma once

#include "analog/component/trials.h"
#include "analog/spice/netlist.h"
#include "base/observer.h"

#define CHECK_SLOWDOWN 25 // of ngspice in a window of a cross-check, against a search

void forecast_seconds(const Observer *observer, const char *task, double seconds);

void forecast_ngspice(const Observer *observer, const char *task, const Circuit *circuit,
                      Technology technology, double time_units);

// For a run that ends at `steps`, or after `seconds`; either may have no limit.
void forecast_search(const Observer *observer, const Circuit *circuit, Technology technology,
                     int64_t steps, double seconds);

void forecast_trials(const Observer *observer, const TrialPlan *plan, int trials);
