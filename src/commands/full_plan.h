// Which full machine a request means, and which costs it is sized for: those of a family, those of
// a manifest, or else the job's own.
#pragma once

#include "commands/machine_spec.h"

bool full_plan(MachineSpec *spec, const MachineRequest *request, Error *error);

// Again, once the spec has another design.
bool full_choose_hardware(MachineSpec *spec, const MachineRequest *request, Error *error);

// The machine that a design gets among those that the request allows. The board may have no name.
bool full_fit(Fit *fit, const Board *board, const Design *design, const MachineRequest *request,
              Error *error);

// The request, narrowed to one kind of machine.
MachineRequest request_for(MachineRequest request, Architecture architecture, int lanes);
