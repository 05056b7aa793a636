// The stream kernel takes the dense kernel's step node by node, for circuits with few gates. Those
// stay in the nearest cache while the nodes stream past, and only nodes that move write to them.
//
// A tap stands for all terminals of one gate with one weight, so a terminal needs no multiplier.
#pragma once

#include "kernel/dense.h"

typedef struct Tap {
    int gate; // its place in the wiring
    float weight;
} Tap;

// Nodes with as many terminals lie together, which keeps branches predictable.
typedef struct StreamWiring {
    DenseWiring dense;
    int taps;
    Tap *tap;
    int *start;    // of each place's terminals
    int *terminal; // its tap
    double *exact_cost;
} StreamWiring;

typedef struct NodeList {
    int count;
    int *place;   // in order
    int64_t work; // of a step in which none moves
} NodeList;

typedef struct StreamCells {
    DenseCells dense;
    float *tap_output, *gate_output; // pull and hold
    float *tap_mean;                 // of its output since the last scan, as friction weighs it
    Lanes mean_weight;
    float *tap_x, *tap_high; // running sums of the voltages and of their read-outs
    float *gate_sums;
    int64_t next_recount; // the step at which the running sums are taken anew

    // A node sleeps from one scan to the next if it has lain still, and is pressed firmly against a
    // rail in every lane.
    NodeList awake, asleep;
    bool *is_awake; // by place, for the next lists
    Lanes shallow;  // a node whose p presses less than this stays awake
    int unscanned_steps, longest_sleep;
} StreamCells;

// Of a typical step of a whole pack; INT64_MAX where a float cannot hold a gate's sums exactly.
int64_t stream_step_work(const Circuit *circuit);

void stream_list_nodes(Pack *pack); // by is_awake, which it clears
