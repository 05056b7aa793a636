// Reads what Yosys and nextpnr say of a design.
#pragma once

#include "base/output.h"
#include "digital/fpga/area.h"

#define CELL_REPORT "cells.txt"     // of Yosys's stat
#define TIMING_REPORT "timing.json" // of nextpnr's --report

bool read_cells(const Folder *folder, Resources *used, Error *error);
bool read_fmax(const Folder *folder, double *mhz, Error *error); // of the slowest clock
