// Every word of a lean machine's last step in one list, from the C model and from the Verilog.
#pragma once

#include "digital/lean/machine.h"

int lean_word_count(const LeanDatapath *datapath);
ProbeWord lean_word_at(const LeanDatapath *datapath, int index);
void lean_read_words(const LeanMachine *machine, int64_t *words);

// Of the first copy. Voltages are scaled to lie in [0, 1], and memories by the highest level.
void lean_state_of_words(const LeanDatapath *datapath, const int64_t *words, State *state);

// The library cell that makes a word.
Culprit lean_maker_of(const LeanDatapath *datapath, int index);

void lean_write_probe(FILE *stream, const LeanDatapath *datapath);
