// One run toward a target, as the analog and the digital studies both score it.
#pragma once

#include "base/tally.h"
#include "circuit/circuit.h"

// Judges a read-out in exact integers. True once the trial has met its target.
bool trial_read(Trial *trial, const Circuit *circuit, const uint8_t *bits, int64_t target,
                double time);
