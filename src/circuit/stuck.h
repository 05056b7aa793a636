// Holding some nodes at a solution leaves others no choice, as presolve would find by propagation.
#pragma once

#include "circuit/circuit.h"

// Clears `is_free` of nodes that cannot leave their `bits`, a solution, while those not free keep
// theirs. No solution is lost. Returns the terminals visited, or -1 when memory runs out.
int64_t hold_stuck_nodes(const Circuit *circuit, const uint8_t *bits, bool *is_free);
