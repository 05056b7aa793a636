// Holds each cell to what its own inputs in the simulator imply. That leaves chaos out of it, so a
// fault shows at once, and in the cell that has it.
#pragma once

#include "analog/ode/rates.h"
#include "analog/spice/netlist.h"
#include "circuit/comparison.h"

typedef struct CellJudge {
    Comparison *comparison;
    const Ode *ode;
    const Network *network; // NULL at the behavioural level

    int probes; // every signal, or every stage; the states come first
    Probe *probe;

    double time, settled, bucket_end;
    double *last, *last_rate, *last_slope, *drift; // of each state
    double *implied, *rate;
    struct Envelope *envelope; // of each stage
    Pool pool;
} CellJudge;

// Call cell_judge_free afterwards in any case.
bool cell_judge_init(CellJudge *judge, Comparison *comparison, const Ode *ode,
                     const Network *network, Error *error);
void cell_judge_free(CellJudge *judge); // harmless on a zeroed one

// `values` has one for each probe.
void cell_judge_start(CellJudge *judge, const State *start, double time);
void cell_judge_point(CellJudge *judge, double time, const double *values);
