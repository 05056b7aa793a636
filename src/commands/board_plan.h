// The design that `run` loads into a board's machine.
#pragma once

#include "commands/machine_spec.h"
#include "digital/fpga/device.h"

// Refuses, before any tuning, what the device cannot take, and a warm start or a deadline in
// `cycles` (0 for none) that it cannot make. Free the machine whether or not this succeeds.
bool board_plan(MachineSpec *spec, const MachineRequest *request, const Device *device,
                bool is_warm, uint64_t cycles, Error *error);
