// Every word of the machine's state in one list, by its name in C and in Verilog.
#pragma once

#include "fixed/machine.h"

typedef enum ProbeScope {
    PROBE_MACHINE,
    PROBE_GATE,
    PROBE_NODE,
} ProbeScope;

typedef struct ProbeWord {
    const char *name;
    ProbeScope scope;
    int cell; // the gate or node
    // Within soac_top, the word is `before`, the cell's number if it has one, and `after`.
    const char *before, *after;
} ProbeWord;

// Words come in the order in which a step computes them, so the first to differ is a cause.
int probe_count(const Circuit *circuit);
ProbeWord probe_word(const Circuit *circuit, int index);

void probe_read(const Machine *machine, int64_t *words);
void probe_write(Machine *machine, const int64_t *words); // of the cells only
