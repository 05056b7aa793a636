// sim --vcd: the digital machine is run again, with its signals recorded.
#pragma once

#include "digital/verilog/rtl_sim.h"

// `job` lacks its datapath, and its steps are those of each replica.
bool waveform_write(RtlJob job, const Design *design, const Hardware *hardware, const char *path,
                    Error *error);
