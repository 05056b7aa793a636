#include "fixed/probe.h"

typedef enum Signal {
    SIGNAL_MU,
    SIGNAL_W,
    SIGNAL_BROKEN,
    SIGNAL_RHO,
    SIGNAL_G,
    SIGNAL_BOUND,
    SIGNAL_Z,
    SIGNAL_P,
    SIGNAL_X,
    SIGNAL_IMPROVED,
    SIGNAL_FOUND,
    SIGNAL_COST,
    SIGNAL_SOLUTION,
    SIGNAL_IDLE,
    SIGNAL_ROUND,
    SIGNAL_REACH,
    SIGNAL_RANDOM,
    SIGNAL_COUNT,
} Signal;

static const ProbeWord SIGNALS[SIGNAL_COUNT] = {
    [SIGNAL_MU] = {"mu", PROBE_GATE, 0, "gate_", ".mu"},
    [SIGNAL_W] = {"w", PROBE_GATE, 0, "gate_", ".w"},
    [SIGNAL_BROKEN] = {"broken", PROBE_MACHINE, 0, "broken", ""},
    [SIGNAL_RHO] = {"rho", PROBE_MACHINE, 0, "objective", ".rho"},
    [SIGNAL_G] = {"g", PROBE_MACHINE, 0, "objective", ".g_float"},
    [SIGNAL_BOUND] = {"bound", PROBE_MACHINE, 0, "objective", ".bound"},
    [SIGNAL_Z] = {"z", PROBE_NODE, 0, "node_", ".z"},
    [SIGNAL_P] = {"p", PROBE_NODE, 0, "node_", ".p"},
    [SIGNAL_X] = {"x", PROBE_NODE, 0, "node_", ".x"},
    [SIGNAL_IMPROVED] = {"improved", PROBE_MACHINE, 0, "improved", ""},
    [SIGNAL_FOUND] = {"found", PROBE_MACHINE, 0, "found", ""},
    [SIGNAL_COST] = {"cost", PROBE_MACHINE, 0, "cost", ""},
    [SIGNAL_SOLUTION] = {"solution", PROBE_NODE, 0, "solution[", "]"},
    [SIGNAL_IDLE] = {"idle", PROBE_MACHINE, 0, "restart", ".idle"},
    [SIGNAL_ROUND] = {"round", PROBE_MACHINE, 0, "restart", ".round"},
    [SIGNAL_REACH] = {"reach", PROBE_MACHINE, 0, "restart", ".reach"},
    [SIGNAL_RANDOM] = {"random", PROBE_MACHINE, 0, "random", ".state"},
};

static int cells_with(const Circuit *circuit, int signal) {
    const ProbeScope scope = SIGNALS[signal].scope;
    return scope == PROBE_GATE ? circuit->gates : scope == PROBE_NODE ? circuit->nodes : 1;
}

// Where the words of a signal begin.
static int first_word(const Circuit *circuit, Signal signal) {
    int index = 0;
    for (int earlier = 0; earlier < (int)signal; earlier++)
        index += cells_with(circuit, earlier);
    return index;
}

int probe_count(const Circuit *circuit) {
    return first_word(circuit, SIGNAL_COUNT);
}

ProbeWord probe_word(const Circuit *circuit, int index) {
    int signal = 0;
    while (signal < SIGNAL_COUNT - 1 && index >= cells_with(circuit, signal))
        index -= cells_with(circuit, signal++);
    ProbeWord word = SIGNALS[signal];
    word.cell = index;
    return word;
}

// The register of a cell that holds a signal; NULL for the latch and the restart logic.
static int64_t *cell_register(Machine *machine, int signal, int cell) {
    switch (signal) {
    case SIGNAL_MU:
        return &machine->gate[cell].mu;
    case SIGNAL_W:
        return &machine->gate[cell].w;
    case SIGNAL_RHO:
        return &machine->objective.rho;
    case SIGNAL_G:
        return &machine->objective.g_float;
    case SIGNAL_BOUND:
        return &machine->objective.bound;
    case SIGNAL_Z:
        return &machine->node[cell].z;
    case SIGNAL_P:
        return &machine->node[cell].p;
    case SIGNAL_X:
        return &machine->node[cell].x;
    default:
        return NULL;
    }
}

static int64_t signal_value(Machine *machine, int signal, int cell) {
    switch (signal) {
    case SIGNAL_BROKEN:
        return machine->broken;
    case SIGNAL_IMPROVED:
        return machine->improved;
    case SIGNAL_FOUND:
        return machine->found;
    case SIGNAL_COST:
        return machine->cost;
    case SIGNAL_SOLUTION:
        return machine->solution[cell];
    case SIGNAL_IDLE:
        return machine->restart.idle;
    case SIGNAL_ROUND:
        return machine->restart.round;
    case SIGNAL_REACH:
        return machine->restart.reach;
    case SIGNAL_RANDOM:
        return (int64_t)machine->random;
    default:
        return *cell_register(machine, signal, cell);
    }
}

void probe_read(const Machine *machine, int64_t *words) {
    const Circuit *circuit = machine->datapath->design->circuit;
    Machine view = *machine;
    for (int signal = 0; signal < SIGNAL_COUNT; signal++)
        for (int cell = 0; cell < cells_with(circuit, signal); cell++)
            *words++ = signal_value(&view, signal, cell);
}

void probe_write(Machine *machine, const int64_t *words) {
    const Circuit *circuit = machine->datapath->design->circuit;
    for (int signal = 0; signal < SIGNAL_COUNT; signal++)
        for (int cell = 0; cell < cells_with(circuit, signal); cell++, words++) {
            int64_t *target = cell_register(machine, signal, cell);
            if (target)
                *target = *words;
        }
}
