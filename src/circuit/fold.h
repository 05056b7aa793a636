// A fold wires groups of nodes together. Its solutions are those of the whole circuit that give
// each group one value, at the same cost. Folded along a symmetry, most gates fall on others and
// go.
#pragma once

#include "circuit/circuit.h"

// Node j becomes node `orbit[j]`, of `orbits`. Gives a NULL circuit, and no error, if some gate
// could then never hold. A gate's row is that of the first gate that fell on it.
bool circuit_fold(const Circuit *whole, const int *orbit, int orbits, Circuit **folded,
                  Error *error);
