// Every voltage of the analog circuit that has a name, laid out in one array of doubles.
#pragma once

#include "circuit/state.h"

typedef enum SignalKind {
    // States, each the voltage of a capacitor.
    SIGNAL_X,
    SIGNAL_P,
    SIGNAL_Z,
    SIGNAL_LOAD,
    SIGNAL_MU,
    SIGNAL_W,
    SIGNAL_ECHO,
    SIGNAL_LOG_G,
    SIGNAL_BOUND,
    // Wires between cells, which follow from the states. Causes come before their effects.
    SIGNAL_Q,
    SIGNAL_U,         // an integer node's output, which leans to its read-out
    SIGNAL_LEVEL,     // the level below it
    SIGNAL_SHORTFALL, // b - a.x
    SIGNAL_LACK,      // b - a.q
    SIGNAL_VIOLATION, // |v|
    SIGNAL_DRAIN,     // of a swinging gate's memories
    SIGNAL_TENSION,
    SIGNAL_PULL,
    SIGNAL_HOLD,
    SIGNAL_HIGH,
    SIGNAL_LOW,
    SIGNAL_DRAW, // how far a gate loads its nodes
    SIGNAL_MELT,
    SIGNAL_RHO,
    SIGNAL_UNDECIDED, // how far the comparators are, in all, from having decided
    SIGNAL_COST,      // f.q
    SIGNAL_G,
    SIGNAL_DEMAND,  // the load that a node's gates put on it now
    SIGNAL_CURRENT, // the force on a node over its elastance: I, and the latch memory's push
    SIGNAL_KINDS
} SignalKind;

#define FIRST_WIRE SIGNAL_Q

typedef enum SignalOwner {
    OWNER_CIRCUIT,
    OWNER_NODE,
    OWNER_GATE,
} SignalOwner;

typedef struct SignalInfo {
    const char *name; // its net's name, to which a node's or gate's number is added
    SignalOwner owner;
} SignalInfo;

extern const SignalInfo SIGNAL_INFO[SIGNAL_KINDS];

// Signals of one kind lie together, from start[kind] up to start[kind + 1]. A circuit has
// none of the kinds that are another's alone.
typedef struct Signals {
    const Circuit *circuit;
    int start[SIGNAL_KINDS + 1];
    int first[SIGNAL_KINDS]; // the cell that a kind begins at
    const double *stride;    // of each node, the volts that count as one; NULL for 1
    int states, count;       // the states come first
} Signals;

Signals signals_of(const Circuit *circuit);
Signals signals_of_lean(const Circuit *circuit);
// So many of its first nodes are narrow, and so many integers.
Signals signals_of_graded(const Circuit *outline, int narrow, int integers, const double *stride);

static inline int signals_count(const Signals *signals, SignalKind kind) {
    return signals->start[kind + 1] - signals->start[kind];
}

// A State's objective bound is a whole cost, so the way back rounds it. Wires are not touched.
void signals_from_state(const Signals *signals, const State *state, double *values);
void signals_to_state(const Signals *signals, const double *values, State *state);

typedef struct NetName {
    char text[32];
} NetName;

// Such as "x12" or "bound"; `cell` is ignored for a signal of the whole circuit.
NetName net_name(SignalKind kind, int cell);
NetName signal_net_name(const Signals *signals, int index);

// A net to read from a simulator.
typedef struct Probe {
    NetName net;
    double scale; // volts per unit
} Probe;
