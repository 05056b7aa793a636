// The parameter sets that tuning begins with.
#pragma once

#include "base/random.h"
#include "circuit/circuit.h"
#include "circuit/params.h"

// The likeliest come first.
void guess_params(const Circuit *circuit, Params *sets, int count, Random *random);
