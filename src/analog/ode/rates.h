// The analog circuit as a system of differential equations: from its states to their rates.
#pragma once

#include "analog/ode/signals.h"
#include "analog/ode/softness.h"
#include "circuit/equations.h"

typedef struct Ode {
    const Design *design;
    Softness softness;
    Signals signals;
    GateOutput *outputs; // scratch
} Ode;

// Check `pool->failed` afterwards.
Ode ode_new(const Design *design, Softness softness, Pool *pool);

// Reads the states in `values` and fills in its wires. `rates` receives one value for each state.
void ode_evaluate(const Ode *ode, double *values, double *rates);
