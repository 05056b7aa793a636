// A waveform of every signal of the digital machine, as a VCD file.
#pragma once

#include "digital/verilog/rtl_sim.h"

// Runs the job to its last step. Only the deadline's cancellation counts.
bool rtl_write_wave(const RtlJob *job, const char *path, Error *error);
