// From Verilog to a bitstream: Yosys, nextpnr and the family's packer.
#pragma once

#include "base/deadline.h"
#include "base/observer.h"
#include "base/output.h"
#include "digital/fpga/fit.h"

typedef struct ToolChain {
    const Board *board;
    BoardClock clock;
    Deadline deadline;
    const Observer *observer;
} ToolChain;

typedef struct Built {
    Resources used;        // as Yosys counts them
    double fmax_mhz;       // after routing; NAN where there is no open router
    const char *bitstream; // its name in the folder; NULL likewise
} Built;

// Fails now for a tool that would be missed later.
bool tool_chain_probe(const Board *board, Error *error);

// Adds to rtl/ what soac_system needs.
bool tool_chain_write_bridge(const Folder *folder, const Hardware *hardware, Error *error);

// Adds those, board/ and the script.
bool tool_chain_write_sources(const ToolChain *chain, const Folder *folder,
                              const Hardware *hardware, Error *error);

// What the tools write, and the part of it that explains a failure. Both end with NULL.
typedef struct Products {
    const char *name[8];
} Products;

Products tool_chain_products(const Board *board);
extern const char *const TOOL_LOGS[];

// The folder holds the sources already. Missing the clock is an ERROR_CHECK.
bool tool_chain_run(const ToolChain *chain, const Folder *folder, Built *built, Error *error);
