// A graded circuit sized by one parameter set: every constant that a back end builds into a cell.
#pragma once

#include "circuit/graded/circuit.h"
#include "circuit/graded/params.h"

typedef struct GradedSizing {
    double conductance; // r
    double size;        // sigma: the gate's own unit of shortfall
    double beta, fade;
    double nu;        // what a broken read-out adds to the sensed shortfall
    double secant;    // h
    double veto;      // the current of a read-out that would break or mend it, over w
    double tolerance; // the most that it may lack and still hold
} GradedSizing;

typedef struct GradedDesign {
    const GradedCircuit *circuit; // borrowed
    GradedParams params;
    GradedSizing *gate;
    double *elastance; // of each narrow node
    double drive;      // k
    double start_span;
    Pool pool;
} GradedDesign;

// With room for this circuit, and any smaller one. It is unsized.
GradedDesign *graded_design_new(const GradedCircuit *room, Error *error);
void graded_design_free(GradedDesign *design); // takes NULL

// `pattern` decides which nodes the scatter makes quick, and which slow.
void graded_design_size(GradedDesign *design, const GradedCircuit *circuit,
                        const GradedParams *params, uint64_t pattern);
