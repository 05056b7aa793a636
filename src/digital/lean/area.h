// Predicts what synthesis and routing will make of a lean machine, with the bridge that a board
// adds.
#pragma once

#include "digital/fpga/area.h"
#include "digital/lean/datapath.h"

Resources lean_area(const LeanDatapath *datapath, Family family);

// The longest path between registers, counted in adders. A rank of LUTs is about half of one.
double lean_path_length(const LeanDatapath *datapath);
