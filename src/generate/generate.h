// Models to start from and to measure scaling with. A kind, size and seed give the same model on
// every machine, and must go on doing so.
#pragma once

#include "model/model.h"

// A size of 0 takes the kind's default.
Model *model_generate(const char *kind, uint64_t size, uint64_t seed, Error *error);
