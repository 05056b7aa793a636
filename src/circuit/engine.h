// The engines that run one replica of one design.
#pragma once

#include "circuit/design.h"
#include "circuit/run.h"

// Reaching a limit, with or without a solution, is not an error.
typedef bool EngineRun(const Design *design, const Run *run, Error *error);

EngineRun reference_run, fixed_run, ngspice_run, verilator_run, icarus_run;
