// The nodewise kernel takes the dense kernel's step node by node, for circuits with few gates.
// Those stay in the nearest cache while the nodes go past, and only nodes that stir write to them.
//
// A tap stands for all terminals of one gate with one weight, so a terminal needs no multiplier.
#pragma once

#include "solver/constants.h"
#include "solver/kernel/dense.h"

// A list may be read this far past its end, where it has stale places, to fetch nodes early.
#define LIST_LOOKAHEAD 6

typedef struct NodeList {
    int count;
    int *place; // in order
} NodeList;

// Nodes with as many terminals lie together, which keeps branches predictable.
typedef struct NodewiseWiring {
    DenseWiring dense;
    int taps;
    int *first_tap; // of each gate, by its place in the wiring
    float *tap_weight;
    int *start;         // of each place's terminals
    uint32_t *terminal; // its tap, times ENTRY_STRIDE
    double *exact_cost;
    NodeList all;
} NodewiseWiring;

// The output of each tap since some step, as friction weighs it.
typedef struct MeanOutput {
    float *tap;
    Lanes weight;
    int steps;
} MeanOutput;

// Why a node is to be visited soon.
enum {
    STIRS = 1,     // in some lane it is off its rails, or may be within a nap
    IS_SHALLOW = 2 // in some lane it is pressed only lightly against a rail
};

typedef struct NodewiseCells {
    DenseCells dense;
    float *tap_output;       // pull and hold
    float *tap_x, *tap_high; // running sums of the voltages and of their read-outs
    int64_t next_recount;    // the step at which the running sums are taken anew

    // A node that lies still in every lane naps for a few steps, or sleeps for many if it is
    // pressed firmly against its rails. Then it catches up on the mean output of that time.
    NodeList awake, napping, asleep;
    NodeList near; // those awake or napping
    MeanOutput nap, sleep;
    uint8_t *signs; // by place, from its last scan
    Lanes shallow;  // what counts as a light p
    int longest_nap, longest_sleep;
} NodewiseCells;

// Of a typical step of a whole pack; INT64_MAX where a float cannot hold a gate's sums exactly.
int64_t nodewise_step_work(const Circuit *circuit);

// These sort the nodes by their signs: all of them, or only those that were not asleep.
void nodewise_begin_sleep(Pack *pack);
void nodewise_begin_nap(Pack *pack);
