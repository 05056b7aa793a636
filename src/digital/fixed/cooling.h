// The stages of a wide stream's cooling. Every datapath has a stage 0, which is its design.
#pragma once

#include "digital/fixed/datapath.h"

// Gates that are sized alike by any parameters share a kind in every stage. `kind_of` gets each
// gate's, unless it is NULL.
bool cooling_sort_gates(const Circuit *circuit, int *kind_of, int *kinds, Error *error);

// So far from `params` to the last ones, as the tuners measure each: most by their logarithms.
Params cooling_params(const Cooling *cooling, Params params, double share);

// Rounds the constants of every stage, once those of the design are.
bool cooling_round(Datapath *datapath, Error *error);

// A borrowed view, with the settings and kinds of that stage.
Datapath datapath_in_stage(const Datapath *datapath, int stage);

// What the words of that stage stand for, as `built` and `set_params` say of the first.
Params stage_params(const Datapath *datapath, int stage, int set);
GateSizing stage_sizing(const Datapath *datapath, int stage, int gate);
