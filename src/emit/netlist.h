// The circuit as a SPICE netlist: the cells of spice/, and their wiring.
// A node's voltage is on net_name(SIGNAL_X, node), and its digital output on SIGNAL_Q.
#pragma once

#include "analog/signals.h"
#include "analog/softness.h"
#include "base/deadline.h"
#include "base/output.h"
#include "circuit/labels.h"

#define NETLIST_FILE "circuit.cir"
#define NETLIST_VERSION 1 // of the cells' ports and the nets' names

typedef enum Accuracy {
    ACCURACY_SEARCH, // enough to keep the character of the search
    ACCURACY_CHECK,  // enough to follow one trajectory
} Accuracy;

typedef struct Netlist {
    const Design *design;
    const State *start;
    const Labels *labels; // may be NULL
    double duration;      // in time units, which are seconds in the netlist
    Accuracy accuracy;
    bool prints_summary; // for a batch run
    Deadline deadline;   // only its cancellation counts
} Netlist;

// The caller frees the text.
char *netlist_text(const Netlist *netlist, Error *error);

// Writes NETLIST_FILE: a short batch run from the seed's start.
bool netlist_emit(const Design *design, const Labels *labels, uint64_t seed, const Folder *folder,
                  Deadline deadline, Error *error);
