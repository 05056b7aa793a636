// The graded circuit's state in double precision, and its plain step.
#pragma once

#include "circuit/graded/equations.h"

typedef struct GradedState {
    double *x, *p, *z, *load; // of each node
    double *mu, *w, *echo;    // of each gate
    double g;
    Pool pool;
} GradedState;

// With room for this circuit, and any smaller one.
GradedState *graded_state_new(const GradedCircuit *room, Error *error);
void graded_state_free(GradedState *state); // takes NULL

// The start that a seed stands for. Integer nodes lie a little off their origins, at most `melt`
// of a level; the others are at theirs.
void graded_state_start(GradedState *state, const GradedDesign *design, double melt, uint64_t seed);

typedef struct GradedEuler {
    const GradedDesign *design;
    double *q; // the read-out that the last step began with; a continuous node's is its voltage
    int broken;
    double *output, *current, *load;
    Pool pool;
} GradedEuler;

bool graded_euler_init(GradedEuler *euler, const GradedDesign *design, Error *error);
void graded_euler_free(GradedEuler *euler);
void graded_euler_step(GradedEuler *euler, GradedState *state);
