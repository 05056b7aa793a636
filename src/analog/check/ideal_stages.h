// Holds the component level's wiring to the equations, with no simulator between them.
//
// In ngspice a stage is held to its own weights, so a wrong weight shows only in the trajectory,
// and that of a slow memory hardly moves it within a window. With ideal parts nothing hides it.
#pragma once

#include "analog/check/cross_check.h"

// Judges the rates and wires of the check's network, at every time unit of a run of the reference.
// Every other time, the gates are first moved into their knees.
bool judge_ideal_stages(const AnalogCheck *check, Comparison *comparison, Error *error);
