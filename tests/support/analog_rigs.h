// Small circuits for the tests of the analog back end.
#pragma once

#include "support/rig.h"

// Six nodes, with a knapsack, a cover, an equality and a range.
Rig *rig_mixed_gates(void);

// No gates; no nodes; no objective and a node with no terminal; numbers that add up to 2^52.
#define EDGE_RIGS 4
Rig *rig_edge_case(int index);
