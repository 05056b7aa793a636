// Writes a design as one self-contained folder: netlist, Verilog, test bench and manifest.
#pragma once

#include "commands/design_folder.h"
#include "commands/machine_spec.h"

// `seed` sets the netlist's initial voltages. Nothing is published after a cancellation.
bool compile_folder(const Job *job, const Design *design, const Hardware *hardware,
                    Technology technology, uint64_t seed, const char *target, Deadline deadline,
                    Error *error);
