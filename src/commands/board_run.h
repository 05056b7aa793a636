// One run of a job on a board: load, start, watch, and check each solution against the model.
#pragma once

#include "base/observer.h"
#include "commands/machine_spec.h"
#include "job/incumbent.h"

typedef struct BoardRun {
    Device *device;
    const MachineSpec *spec; // for the device's hardware
    Incumbent *incumbent;
    const Observer *observer;
    uint64_t seed;
    uint32_t cycles; // the deadline; 0 for none
    double seconds;  // after which the host stops the machine; INFINITY for never
    double target;   // an objective; NAN for none
    bool is_warm;
    const atomic_bool *cancel;
} BoardRun;

typedef struct BoardOutcome {
    Glance last;
    const char *stopped_by; // "proof", "target", "cycles", "time" or "signal"
    bool has_met_target;
} BoardOutcome;

bool board_run(const BoardRun *run, BoardOutcome *outcome, Error *error);
