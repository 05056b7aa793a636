// A full circuit's gates and currents are sized by its costs. These give one that holds the costs
// and thresholds of `data`, which it borrows, but is sized as a machine that was built for other
// costs. Free its pool even after a failure.
#pragma once

#include "circuit/envelope.h"

// By the family's usual costs. The data must be on the family's scale, and within its range.
bool size_as_family(Circuit *sized, const Circuit *data, const Envelope *envelope, Error *error);

// By the costs of one model. The data is shifted to fill the word that those filled.
bool size_as_built(Circuit *sized, const Circuit *data, const int64_t *cost, Error *error);
