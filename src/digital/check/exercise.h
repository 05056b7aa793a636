// Holds the bit-exact model's start to the equations', and then single steps from made-up states.
//
// A run can keep w near 1, z near 0 and a gate out of its knee, and the terms that depend on them
// are then too small to judge. In these states every term is large enough.
#pragma once

#include "circuit/comparison.h"
#include "digital/fixed/datapath.h"

// `measure` receives each difference as a share of what rounding explains.
bool judge_exercises(const Datapath *datapath, uint64_t seed, Comparison *comparison, int measure,
                     Error *error);
