// Writes a design as one self-contained folder: netlist, Verilog, test bench and manifest.
#pragma once

#include "commands/design_folder.h"
#include "commands/machine_spec.h"

// The contents lack their datapath and word lengths, which come from this hardware.
bool compile_folder(DesignFolder contents, const Hardware *hardware, const char *target,
                    Error *error);
