// The digital cross-checks. Each initialises `comparison`, which the caller frees in any case.
// A mismatch is a result, not an error.
#pragma once

#include "circuit/comparison.h"
#include "digital/fixed/datapath.h"
#include "digital/verilog/rtl_sim.h"

#define VERILATOR_CHECK_STEPS 10000
#define ICARUS_CHECK_STEPS 500
#define FIXED_CHECK_STEPS 10000

typedef struct DigitalCheck {
    const Design *design;
    const Hardware *hardware; // NULL for the default
    uint64_t seed;
    int64_t steps;       // the length of the run, over all replicas
    Deadline deadline;   // passing it is an ERROR_TOOL: a check is never cut short in silence
    AmendRtl *amend_rtl; // may be NULL; replaces cells in the simulator's copy of rtl/
    void *context;
} DigitalCheck;

// The simulator against the bit-exact model, on every state word of every step.
bool compare_verilator(const DigitalCheck *check, Comparison *comparison, Error *error);
bool compare_icarus(const DigitalCheck *check, Comparison *comparison, Error *error);

// The same, for a machine of either circuit. The check's design and hardware are not read.
bool compare_blueprint(const Simulator *simulator, const Blueprint *blueprint,
                       const DigitalCheck *check, Comparison *comparison, Error *error);

// The bit-exact model against the plain step, over short windows along the run and from made-up
// states; and its rounded constants against the design's.
bool compare_fixed(const DigitalCheck *check, Comparison *comparison, Error *error);

// The same, for a given datapath of the check's design.
bool compare_datapath(const Datapath *datapath, const DigitalCheck *check, Comparison *comparison,
                      Error *error);
