// The digital machine in C: soac_top, bit for bit, at every step.
#pragma once

#include "circuit/state.h"
#include "fixed/cells.h"
#include "fixed/restart.h"

typedef struct Machine {
    const Datapath *datapath; // borrowed
    GateCell *gate;
    NodeCell *node;
    ObjectiveCell objective;

    Restart restart;
    uint64_t random;
    bool is_restarting; // the next step begins from a new start

    uint8_t *bits; // the read-out that the last step began with

    // The output ports.
    int broken;    // gates that `bits` breaks
    bool improved; // the last step latched `bits`
    bool found;
    uint8_t *solution;
    int64_t cost;

    Pool pool;
} Machine;

// Leaves the machine as a reset with this seed does, holding its first random start.
bool machine_init(Machine *machine, const Datapath *datapath, uint64_t seed, Error *error);
void machine_free(Machine *machine); // harmless on a zeroed one

void machine_step(Machine *machine);

// The values that the words stand for, exactly.
void machine_state(const Machine *machine, State *state);
