// Keeps a solution file current from a thread of its own, so that neither a slow disk holds up the
// search nor a long step holds back a solution. A stream is written once, at the end.
#pragma once

#include "model/model.h"

typedef struct Keeper Keeper;

// Fails at once if the file cannot be written. Leaves it alone until there is a solution.
Keeper *keeper_start(const char *path, const Model *model, Error *error);
void keeper_update(Keeper *keeper, const double *values);

// False while the latest attempt to write has failed. The keeper goes on trying.
bool keeper_is_well(Keeper *keeper, Error *error);

// Writes what is still unwritten, and frees the keeper. Takes NULL.
bool keeper_finish(Keeper *keeper, Error *error);
