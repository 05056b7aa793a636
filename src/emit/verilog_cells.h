// The instances of soac_top, each with the crossbar sums that feed it.
#pragma once

#include "fixed/datapath.h"

#include <stdio.h>

// Of the cells' constant factors: the part that is a parameter. Each cell's port has the rest.
typedef struct SharedShifts {
    int sense, grip, conductance, conductance_exponent, cost, elastance;
} SharedShifts;

SharedShifts shared_shifts(const Datapath *datapath);

// The macros SOAC_EVERY_GATE and SOAC_EVERY_NODE: the parameters of all gates and of all nodes.
void verilog_shared_parameters(FILE *stream, const Datapath *datapath, const SharedShifts *shared);

void verilog_gate(FILE *stream, const Datapath *datapath, const SharedShifts *shared, int gate);
void verilog_objective(FILE *stream, const Datapath *datapath);
void verilog_node(FILE *stream, const Datapath *datapath, const SharedShifts *shared, int node);

// The latch, the random generator and the restart logic.
void verilog_control(FILE *stream, const Datapath *datapath);

// The width of the `solution` port: Verilog has no empty vector.
static inline int solution_bits(const Circuit *circuit) {
    return circuit->nodes ? circuit->nodes : 1;
}
