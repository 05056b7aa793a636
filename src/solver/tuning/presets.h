// The parameter sets that tuning begins with.
#pragma once

#include "base/random.h"
#include "circuit/circuit.h"
#include "circuit/params.h"

#define GUESSES 24 // beyond this many, sets are variations of the first ones

// The likeliest come first.
void guess_params(const Circuit *circuit, Params *sets, int count, Random *random);
