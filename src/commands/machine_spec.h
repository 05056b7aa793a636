// Chooses the digital machine of a command, and the design that it runs.
#pragma once

#include "base/deadline.h"
#include "base/observer.h"
#include "digital/fpga/fit.h"
#include "job/params_file.h"

#define USUAL_LANES 4 // of a stream

// The machine that a circuit gets when nothing is asked for.
Hardware hardware_for(const Circuit *circuit);

typedef struct MachineRequest {
    const Circuit *circuit;
    const ParamsFile *given; // its word lengths hold; without parameters in it, they are tuned
    const char *board;       // NULL for none
    bool allows[2];          // each Architecture
    int lanes;               // 0 to choose
    double mhz;              // the most; 0 for the board's usual
    int threads;             // for tuning
    Deadline deadline;       // likewise
    const Observer *observer;
} MachineRequest;

typedef struct MachineSpec {
    Design *design;
    Board board;        // if the request names one
    Fit fit;            // without a board, only its hardware is set
    Datapath *datapath; // from spec_build
    bool exists;        // so its hardware is no matter of choice
} MachineSpec;

// The order is: plan, with the given or the default parameters; tune, unless the command has no use
// for it; build; free, whatever came of the others. Parameters barely change the size, so a plan
// for a board, or a build ahead of tuning, refuses what is too large before any time is spent.
bool spec_plan(MachineSpec *spec, const MachineRequest *request, Error *error);
bool spec_plan_on(MachineSpec *spec, const MachineRequest *request, const Hardware *existing,
                  Error *error);
bool spec_tune(MachineSpec *spec, const MachineRequest *request, Error *error);
bool spec_build(MachineSpec *spec, Error *error);
void spec_free(MachineSpec *spec);

// All but the last of those, for `sim --serve`: the machine of a given manifest, or else the one
// that the board would get, or else a stream.
bool spec_to_serve(MachineSpec *spec, const MachineRequest *asked, Error *error);
