// Small circuits for the tests of the analog back end.
#pragma once

#include "analog/spice/netlist.h"
#include "support/rig.h"

// Six nodes, with a knapsack, a cover, an equality and a range.
Rig *rig_mixed_gates(void);

// No gates; no nodes; no objective and a node with no terminal; numbers that add up to 2^52.
#define EDGE_RIGS 4
Rig *rig_edge_case(int index);

Network *rig_network(const Rig *rig, Parts parts);

// A library that holds one cell of spice/, in which the first `from` has become `to`.
CellLibrary *library_with_fault(const char *cell, const char *from, const char *to,
                                bool is_component);

int count_of(const char *text, const char *part);
