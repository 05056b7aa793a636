// How the model's own numbers become the circuit's integers and back, in whole numbers at a decimal
// scale, so that a driver needs no floating point. What has no such rule is marked as not offered.
#pragma once

#include "job/job.h"

// The model's objective is offset + scale * the circuit's cost.
typedef struct Objective {
    double scale, offset;
} Objective;

typedef struct VariableUnits {
    bool is_readable; // it is a whole base plus whole weights of nodes
    bool is_priced;   // its cost can be set
    int64_t cost;
} VariableUnits;

// A side of base + step * t gives the gate the threshold t. The step is 0 if there is no such rule.
typedef struct SideUnits {
    int64_t base, step;
} SideUnits;

typedef struct Units {
    VariableUnits *variable;
    SideUnits *side; // of each gate
    int cost_decimals, side_decimals;
    int64_t cost_step, constant; // the objective's scale and offset
    bool rounds_costs;

    // Why not, in a few words; NULL where it is offered.
    const char *no_objective, *no_costs, *no_sides, *no_encoding;
    Pool pool;
} Units;

// `circuit` is the job's, with the costs that the machine is loaded with.
// Free the units even after a failure.
bool units_init(Units *units, const Job *job, const Circuit *circuit, Objective objective,
                Error *error);
void units_free(Units *units);
