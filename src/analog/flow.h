// The analog circuit as a system of differential equations: from its states to their rates.
#pragma once

#include "analog/signals.h"
#include "analog/softness.h"
#include "circuit/equations.h"

typedef struct Flow {
    const Design *design;
    Softness softness;
    Signals signals;
    GateOutput *outputs; // scratch
} Flow;

// Check `pool->failed` afterwards.
Flow flow_new(const Design *design, Softness softness, Pool *pool);

// Reads the states in `values` and fills in its wires. `rates` receives one value for each state.
void flow_evaluate(const Flow *flow, double *values, double *rates);
