// The full circuit as the family tuner runs it, in the bit-exact model of its machine.
#pragma once

#include "circuit/design.h"
#include "digital/fixed/hardware.h"
#include "solver/family/evolve.h"

typedef struct FullFamily {
    const Circuit *sized; // for the family, with the data of the first model
    int replicas;         // of the machine
    int models;
    const Circuit *const *data; // of each model
    const double *offset;       // see Contest
    int64_t steps;
    Precision precision;
    bool may_rehearse;  // it is a wide stream with a deadline
    int room_for_kinds; // of that stream, which bounds the stages of a cooling

    // The machine that is built with a design; false if there is none. It comes on any thread.
    bool (*hardware_of)(const void *context, const Design *design, Hardware *hardware);
    const void *context;
} FullFamily;

// `*params` is the set to beat, and then the result. Only rehearsals tune the restarts.
bool full_tune(const FullFamily *family, const EvolveOptions *options, Params *params,
               Restarts *restarts, Evolved *evolved, Error *error);
