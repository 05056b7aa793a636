// Holds a datapath's built design, whose constants are rounded, to the design that was asked for.
// The windows take the built design as given, so they cannot see a constant that went in wrong.
#pragma once

#include "circuit/comparison.h"
#include "digital/fixed/datapath.h"

// `measure` receives each difference as a share of what rounding explains.
void judge_built_design(const Datapath *datapath, const Design *design, Comparison *comparison,
                        int measure);
