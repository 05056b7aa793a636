// The host's whole part in an analog run: it reads the nodes by threshold at each time point,
// passes on every better solution, and reports progress.
#pragma once

#include "circuit/circuit.h"
#include "engine/run.h"

typedef struct Watch {
    const Circuit *circuit;
    const Run *run;
    uint8_t *bits;
    int64_t best; // the least cost passed on
    Progress progress;
    double next_report; // in clock_seconds()
    bool is_stopped;    // by a callback
} Watch;

// Check `pool->failed` afterwards.
Watch watch_new(const Circuit *circuit, const Run *run, Pool *pool);

// `voltages` has one value for each node.
void watch_read(Watch *watch, double time, const double *voltages);

// Reports progress when it is due. False once a limit or a callback has ended the run.
bool watch_goes_on(Watch *watch);
void watch_finish(const Watch *watch);
