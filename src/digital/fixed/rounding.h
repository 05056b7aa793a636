// The most that rounding and saturation can put between one step of the machine and the exact step
// of its built design, from the same state. It is worked out from the exact step alone.
#pragma once

#include "circuit/equations.h"
#include "circuit/state.h"
#include "digital/fixed/datapath.h"

typedef struct ExactStep {
    const Design *design; // the built one, with the parameter set in force
    const State *before, *after;
    const GateOutput *outputs;
} ExactStep;

// Whether w, z and rho are clear of the limits of their words, which the equations do not have.
bool memories_fit(const Datapath *datapath, const State *state);

// Relative, of rho and so of w and g.
double rho_rounding(const Datapath *datapath, const Params *params);

// Fills in `of_drive`, with a value for each node's p. `of_outputs` is room for each gate.
void drive_rounding(const Datapath *datapath, const ExactStep *step, GateOutput *of_outputs,
                    double *of_drive);

// The most that rounding does to a gate's mu in one step, in the machine's units.
double fast_memory_rounding(const Datapath *datapath, const ExactStep *step, int gate);
