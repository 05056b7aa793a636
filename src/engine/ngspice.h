// One transient analysis by the ngspice shared library, read point by point as it runs.
// The library is global state and may crash, so it lives in a child process.
#pragma once

#include "analog/signals.h"
#include "base/output.h"
#include "base/process.h"

typedef struct Transient {
    const char *netlist; // the text
    double duration;     // at which the netlist's analysis ends
    const Signals *signals;
    int first, count;    // the signals to read
    const char *library; // NULL for the system's
    double patience;     // seconds without progress that count as a hang; 0 for the usual
} Transient;

typedef struct Ngspice {
    double time;
    const double *values; // at `time`; values[0] is signal `first`

    double duration, patience;
    double mark_time, mark_clock; // when it last made progress, by both clocks
    double *frame;
    size_t frame_bytes;
    Process *process;
    Folder folder;
} Ngspice;

// Refuses a circuit that ngspice could not integrate in any useful time.
bool ngspice_accepts(const Circuit *circuit, Error *error);

// Call ngspice_close afterwards in any case.
bool ngspice_start(Ngspice *ngspice, const Transient *transient, Error *error);
void ngspice_close(Ngspice *ngspice); // harmless on a zeroed one

typedef enum NgspiceEvent {
    NGSPICE_POINT,  // `time` and `values` are new
    NGSPICE_BUSY,   // nothing came for a moment; ask again
    NGSPICE_DONE,   // the analysis ran to its end
    NGSPICE_FAILED, // see the error
} NgspiceEvent;

NgspiceEvent ngspice_next(Ngspice *ngspice, Error *error);
