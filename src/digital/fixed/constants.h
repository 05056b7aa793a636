// Rounds a design's constants to words, and notes in `built` what each then stands for.
#pragma once

#include "digital/fixed/datapath.h"

// Needs the formats of the cells. Also counts the kinds of gate, in `needs`.
bool constants_round(Datapath *datapath, Error *error);

// The least e such that no cost exceeds 2^e, nor does the room for them.
int cost_exponent(const Circuit *circuit);

double node_capacitance(const Design *design, int node); // C
