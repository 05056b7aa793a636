// Holds the lean machine's bit-exact model to the plain equations. Both count in whole numbers, so
// they must be equal in every word of every step.
#pragma once

#include "digital/check/cross_check.h"
#include "digital/lean/datapath.h"

// Each replica in each copy has a reference of its own, of `design`, and gets the machine's noise.
// Only the check's seed, steps and deadline are read.
bool compare_lean(const LeanDatapath *datapath, const LeanDesign *design, const DigitalCheck *check,
                  Comparison *comparison, Error *error);

// The usual length of a check, lengthened to take in the first restart unless that is far off.
int64_t lean_check_steps(const LeanDatapath *datapath, int64_t usual);
