// The parameter sets that tuning begins with.
#pragma once

#include "base/random.h"
#include "circuit/circuit.h"
#include "circuit/params.h"

#define RANKED_PRESETS 24 // beyond this many, sets are variations of the first ones

// The likeliest come first.
void presets_for_circuit(const Circuit *circuit, Params *sets, int count, Random *random);
