// Amplitude scaling: gives each stage the volts per unit that keep it within the rails.
#pragma once

#include "analog/component/network.h"
#include "base/deadline.h"

// A finished network, scaled by the peaks of a few runs of the ideal circuit from fixed seeds.
// Of the deadline only the cancellation counts.
Network *network_new(const Design *design, const Parts *parts, Deadline deadline, Error *error);

// Scales a network fresh from network_build. `peak` has the largest magnitude of each stage.
void network_scale(Network *network, const double *peak);

// Refuses a circuit that is too large to build from parts.
bool network_accepts(const Circuit *circuit, Error *error);
