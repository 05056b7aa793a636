// Sorts a circuit's gates into shapes: gates of one shape are sized alike under any parameters.
#pragma once

#include "circuit/circuit.h"

bool circuit_find_shapes(Circuit *circuit, Error *error);
