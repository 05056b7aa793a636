// Writes a datapath as Verilog-2005. docs/verilog.md describes the files and the ports.
#pragma once

#include "base/deadline.h"
#include "base/output.h"
#include "circuit/labels.h"
#include "digital/fixed/datapath.h"

#define VERILOG_TOP "soac_top"
#define VERILOG_BENCH "tb/soac_tb.v"

// rtl/: the top module and the cells that it needs, and nothing that cannot be synthesized.
// `labels` may be NULL. Here and below, only the deadline's cancellation counts.
bool verilog_write_rtl(const Folder *folder, const Datapath *datapath, const Labels *labels,
                       Deadline deadline, Error *error);

// VERILOG_BENCH: a test bench that holds rtl/ to the C model; and beside it, what it loads.
bool verilog_write_bench(const Folder *folder, const Datapath *datapath, Deadline deadline,
                         Error *error);

#define VERILOG_HARNESS "soac_harness.v"

// VERILOG_HARNESS: what the Verilator and Icarus engines wrap around rtl/.
bool verilog_write_harness(const Folder *folder, const Datapath *datapath, uint64_t seed,
                           Error *error);
