// The part of a bench that reads the machine's state by its names.
#pragma once

#include "digital/blueprint.h"

#include <stdio.h>

// NODES and WORDS; the function solution_bit; and with SOAC_TRACE, the task sample_words, which is
// called at every clock and has filled `word` with the words of digital/fixed/probe.h at each
// step_done.
void verilog_probe(FILE *stream, const Blueprint *blueprint);
