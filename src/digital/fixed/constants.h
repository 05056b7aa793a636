// Rounds a design's constants to words, and notes in `built` what each then stands for.
#pragma once

#include "digital/fixed/datapath.h"

// Needs the formats of the cells. Also counts the kinds of gate, in `needs`.
bool constants_round(Datapath *datapath, Error *error);

// Rounds the rates that all cells share, and leaves in `params` what they then stand for.
void round_rates(const Datapath *datapath, Params *params, Settings *settings);

// A gate's words, and what they stand for. `params` has rounded rates.
GateKind round_gate(const Datapath *datapath, const Params *params, const GateSizing *wanted,
                    int gate);
GateSizing kind_sizing(const Datapath *datapath, const Params *params, const GateKind *kind,
                       int gate);

// The least e such that no cost exceeds 2^e, nor does the room for them.
int cost_exponent(const Circuit *circuit);

double node_capacitance(const Design *design, int node); // C
