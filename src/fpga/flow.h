// From Verilog to a bitstream: Yosys, nextpnr and the family's packer.
#pragma once

#include "base/deadline.h"
#include "base/observer.h"
#include "base/output.h"
#include "fpga/fit.h"

typedef struct Flow {
    const Board *board;
    BoardClock clock;
    Deadline deadline;
    const Observer *observer;
} Flow;

typedef struct Built {
    Resources used;        // as Yosys counts them
    double fmax_mhz;       // after routing; NAN where there is no open router
    const char *bitstream; // its name in the folder; NULL likewise
} Built;

// Fails now for a tool that would be missed later.
bool flow_probe(const Board *board, Error *error);

// Adds to rtl/ what soac_system needs.
bool flow_write_bridge(const Folder *folder, const Hardware *hardware, Error *error);

// The folder holds rtl/ already. Missing the clock is an ERROR_CHECK.
bool flow_run(const Flow *flow, const Folder *folder, Built *built, Error *error);
