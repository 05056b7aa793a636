// The instances of soac_top, each with the crossbar sums that feed it.
#pragma once

#include "fixed/datapath.h"

#include <stdio.h>

// The macros SOAC_EVERY_GATE and SOAC_EVERY_NODE: the parameters that instances share.
void verilog_shared_parameters(FILE *stream, const Datapath *datapath);

void verilog_gate(FILE *stream, const Datapath *datapath, int gate);
void verilog_objective(FILE *stream, const Datapath *datapath);
void verilog_node(FILE *stream, const Datapath *datapath, int node);

// The latch, the random generator and the restart logic.
void verilog_control(FILE *stream, const Datapath *datapath);

// The width of the `solution` port: Verilog has no empty vector.
static inline int solution_bits(const Circuit *circuit) {
    return circuit->nodes ? circuit->nodes : 1;
}
