// Writes a design as one self-contained folder: netlist, Verilog, test bench and manifest.
#pragma once

#include "analog/spice/netlist.h"
#include "digital/fixed/hardware.h"
#include "job/job.h"

#define USUAL_LANES 4 // of a stream

// The machine that a circuit gets when nothing is asked for.
Hardware hardware_for(const Circuit *circuit);

// `seed` sets the netlist's initial voltages. Nothing is published after a cancellation.
bool compile_folder(const Job *job, const Design *design, const Hardware *hardware,
                    Technology technology, uint64_t seed, const char *target, Deadline deadline,
                    Error *error);
