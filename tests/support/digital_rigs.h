// Circuits and faults for the tests of the digital machine.
#pragma once

#include "base/output.h"
#include "digital/fixed/datapath.h"
#include "support/rig.h"

Datapath *datapath_of(const Rig *rig);
Datapath *datapath_on(const Rig *rig, Hardware hardware);
Hardware stream_of(int lanes, Multipliers multipliers);
Hardware wide_of(int lanes);

// It moves every parameter that may move, and far.
Cooling brisk_cooling(int stages, int steps);

// Gates of every kind, and soon solved.
Rig *easy_rig(void);

// Knapsacks over RIG_COLUMNS items: feasible from the start, and improved many times.
Rig *knapsack_rig(uint64_t seed, int rows);

// `pairs` gates that each cover two of `columns` nodes, and amid them one over all nodes.
Rig *lopsided_rig(int columns, int pairs);

// No gates; no nodes; no objective and a node with no terminal; sums of 2^52.
#define EDGE_RIGS 4
Rig *edge_rig(int index);

// One piece of text in a cell of rtl/, and what replaces it.
typedef struct RtlFault {
    const char *file, *right, *wrong;
} RtlFault;

bool plant_rtl_fault(const Folder *folder, void *fault, Error *error);
