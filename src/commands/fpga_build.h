// From a job to a board's bitstream, or only to the estimate of whether it fits.
#pragma once

#include "commands/machine_spec.h"
#include "digital/fpga/tool_chain.h"
#include "job/job.h"

typedef struct FpgaBuild {
    MachineSpec spec;
    Built built;                           // of an estimate: what is predicted
    char bitstream[PATH_MAX];              // empty for none
    char load_command[4 * PATH_MAX + 128]; // for a user to paste into a shell
} FpgaBuild;

// The request names a board. Free the build's machine whether or not these succeed.
bool fpga_estimate(FpgaBuild *build, const MachineRequest *request, Error *error);
bool fpga_build(FpgaBuild *build, const MachineRequest *request, const char *target, Error *error);
