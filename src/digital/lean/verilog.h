// The body of a lean soac_top. verilog_top.c has what all copies share, and the other two files the
// cells and crossbars of one copy.
#pragma once

#include "digital/lean/datapath.h"

CellNames lean_cell_names(const LeanDatapath *datapath);
bool lean_write_body(FILE *stream, const LeanDatapath *datapath, const Labels *labels,
                     Deadline deadline, Error *error);

// These read q_N and q_late_N of each node, and give what its terminals need.
bool lean_write_gate(FILE *stream, const LeanDatapath *datapath, int gate, Error *error);
bool lean_write_node(FILE *stream, const LeanDatapath *datapath, int node, Error *error);

// A register for each bit of the wire IN_number, or with `cycles` 0 a wire, named OUT_number.
void lean_write_delay(FILE *stream, const char *in, const char *out, int number, int bits,
                      int cycles);
