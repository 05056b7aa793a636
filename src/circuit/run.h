// What a run of the circuit is given, and how it reports: the same for every engine and the solver.
#pragma once

#include "base/deadline.h"
#include "circuit/circuit.h"
#include "circuit/technology.h"

#include <stdint.h>

typedef struct Progress {
    int64_t steps; // of one replica; a step is one unit of the analog circuit's time
    int broken;    // gates that the read-out breaks now, in the best replica
    int64_t floor; // proved: no feasible assignment costs less. INT64_MIN when unknown
} Progress;

// Callbacks come on the calling thread, and return false to end the run.
typedef struct Run {
    uint64_t seed;
    int64_t steps; // INT64_MAX for no limit
    Deadline deadline;
    Technology technology; // of ngspice's netlist
    // The circuit's latch holds a new assignment, one byte for each node. The caller checks it.
    bool (*latched)(void *context, const uint8_t *bits, int64_t step);
    // Comes several times a second where steps allow, and once at the end.
    bool (*progress)(void *context, const Progress *progress);
    void *context;
    const struct Hardware *hardware; // that the digital engines build; NULL for the default
} Run;

// What one step of one replica came to.
typedef struct Stride {
    int broken;
    const uint8_t *latched; // a better assignment than any before, or NULL
} Stride;

// Has so many replicas of a circuit take steps in turn, until the run's limits or its callbacks end
// it.
void run_steps(const Run *run, const Circuit *circuit, int replicas, Stride (*step)(void *context),
               void *context);
