// Models to start from and to measure scaling with. A kind, size and seed give the same model on
// every machine, and must go on doing so.
#pragma once

#include "model/model.h"

#define NO_DATA_SEED UINT64_MAX
#define USUAL_DATA_SEED 1

// Only a family takes a data seed, and has it in its model's name. A size of 0 takes the kind's
// default.
Model *model_generate(const char *kind, uint64_t size, uint64_t seed, uint64_t data_seed,
                      Error *error);
