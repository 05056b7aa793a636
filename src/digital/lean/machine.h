// The lean machine in C: soac_top, bit for bit, at every step.
#pragma once

#include "digital/lean/datapath.h"

typedef struct LeanCells {
    int *x, *mu, *w;
} LeanCells;

// One copy of the cells, and the replicas that take turns in it.
typedef struct LeanCopy {
    LeanCells replica[LEAN_MOST_REPLICAS];
    uint32_t was_feasible; // bit t is of t + 1 steps ago, whichever replica took it

    // Of the last step.
    LeanCells began;
    int *sensed, *high, *low;
    uint8_t *q;
    int broken;
} LeanCopy;

typedef struct LeanMachine {
    const LeanDatapath *datapath; // borrowed
    int64_t steps;                // of all replicas of a copy together
    uint32_t random;
    LeanCopy copy[LEAN_MOST_COPIES];
    Ports ports;
    uint8_t *solution;
    Pool pool;
} LeanMachine;

// As a start leaves it.
LeanMachine *lean_machine_new(const LeanDatapath *datapath, uint64_t seed, Error *error);
void lean_machine_free(LeanMachine *machine); // takes NULL

// One clock: a step of the next replica in each copy.
void lean_machine_step(LeanMachine *machine);
