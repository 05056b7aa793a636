#include "digital/fixed/probe.h"

typedef enum Signal {
    SIGNAL_MU,
    SIGNAL_W,
    SIGNAL_PULL,
    SIGNAL_HOLD,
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
    SIGNAL_TICKS,
    SIGNAL_WAITS,
    SIGNAL_ROUND,
    SIGNAL_REACH,
    SIGNAL_FLAGS,
    SIGNAL_RANDOM,
} Signal;

#define LANE "dut.core.lanes[@].lane."
#define JUDGE(bits) 1, "dut.core.judge_4" bits, "dut.core.judge_state" bits, NULL

// MU, W, P, PULL, HOLD and COST_SUM are the widths of those words. A wide stream keeps no
// gate's outputs for long, so the bench copies them to `outputs`.
const ProbeSignal PROBE_SIGNAL[PROBE_SIGNALS] = {
    {"mu", CELL_GATE, 0, "dut.gate_#.mu", "$signed(" LANE "gates.words[%][W+:MU])",
     "$signed(" WIDE_LANE "gates.gates.words[%][W+:MU])"},
    {"w", CELL_GATE, 0, "dut.gate_#.w", LANE "gates.words[%][W-1:0]",
     WIDE_LANE "gates.gates.words[%][W-1:0]"},
    {"pull", CELL_GATE, 2, "dut.pull_#", "$signed(" LANE "outputs.words[%][HOLD+:PULL])",
     "$signed(outputs[%*LANES+@][HOLD+:PULL])"},
    {"hold", CELL_GATE, 2, "dut.hold_#", LANE "outputs.words[%][HOLD-1:0]",
     "outputs[%*LANES+@][HOLD-1:0]"},
    {"broken", CELL_NONE, 0, "broken", "broken", NULL},
    {"rho", CELL_NONE, 1, "dut.core.rho_4", "dut.core.rho", NULL},
    {"g", CELL_NONE, 2, "dut.core.log_g_3", "dut.core.log_g", NULL},
    {"bound", CELL_NONE, 1, "$signed(dut.core.judge_4[45+:COST_SUM])",
     "$signed(dut.core.judge_state[45+:COST_SUM])", NULL},
    {"z", CELL_NODE, 0, "dut.node_#.z", LANE "nodes.words[%][W-1:0]",
     WIDE_LANE "nodes.nodes.words[%][W-1:0]"},
    {"p", CELL_NODE, 0, "dut.node_#.p", "$signed(" LANE "nodes.words[%][W+:P])",
     "$signed(" WIDE_LANE "nodes.nodes.words[%][W+:P])"},
    {"x", CELL_NODE, 0, "dut.node_#.x", LANE "voltages.words[%]",
     WIDE_LANE "voltages.copies[0].copy.slices[0].words[%]"},
    {"improved", CELL_NONE, 0, "improved", "improved", NULL},
    {"found", CELL_NONE, 0, "found", "found", NULL},
    {"cost", CELL_NONE, 0, "cost", "cost", NULL},
    {"solution", CELL_NODE, 0, "dut.solution[#]", LANE "solution.words[%]",
     "dut.core.widened.wide.solution.words[%][@]"},
    {"ticks", CELL_NONE, JUDGE("[44:29]")},
    {"waits", CELL_NONE, JUDGE("[28:21]")},
    {"round", CELL_NONE, JUDGE("[20:13]")},
    {"reach", CELL_NONE, JUDGE("[12:5]")},
    {"flags", CELL_NONE, JUDGE("[4:0]")},
    {"random", CELL_NONE, 0, "dut.core.random_4", "dut.core.random", NULL},
};

const char *probe_stream_path(const Hardware *hardware, int signal) {
    const ProbeSignal *own = &PROBE_SIGNAL[signal];
    return hardware->architecture == ARCH_WIDE && own->in_wide ? own->in_wide : own->in_stream;
}

const char *probe_solution_path(const Hardware *hardware) {
    return probe_stream_path(hardware, SIGNAL_SOLUTION);
}

int probe_cells(const Circuit *circuit, int signal) {
    const CellKind scope = PROBE_SIGNAL[signal].scope;
    return scope == CELL_GATE ? circuit->gates : scope == CELL_NODE ? circuit->nodes : 1;
}

int probe_count(const Circuit *circuit) {
    int count = 0;
    for (int signal = 0; signal < PROBE_SIGNALS; signal++)
        count += probe_cells(circuit, signal);
    return count;
}

ProbeWord probe_word(const Circuit *circuit, int index) {
    int signal = 0;
    while (signal < PROBE_SIGNALS - 1 && index >= probe_cells(circuit, signal))
        index -= probe_cells(circuit, signal++);
    return (ProbeWord){PROBE_SIGNAL[signal].name, PROBE_SIGNAL[signal].scope, index};
}

// The register of a cell that holds a signal; NULL for the latch and the restart logic.
static int64_t *cell_register(Replica *replica, int signal, int cell) {
    switch (signal) {
    case SIGNAL_MU:
        return &replica->gate[cell].mu;
    case SIGNAL_W:
        return &replica->gate[cell].w;
    case SIGNAL_PULL:
        return &replica->gate[cell].pull;
    case SIGNAL_HOLD:
        return &replica->gate[cell].hold;
    case SIGNAL_RHO:
        return &replica->objective.rho;
    case SIGNAL_G:
        return &replica->objective.log_g;
    case SIGNAL_BOUND:
        return &replica->judge.bound;
    case SIGNAL_Z:
        return &replica->node[cell].z;
    case SIGNAL_P:
        return &replica->node[cell].p;
    case SIGNAL_X:
        return &replica->node[cell].x;
    default:
        return NULL;
    }
}

static int64_t signal_value(const Machine *machine, int signal, int cell) {
    const Judge *judge = &machine->last->judge;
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
    case SIGNAL_TICKS:
        return judge->ticks;
    case SIGNAL_WAITS:
        return judge->waits;
    case SIGNAL_ROUND:
        return judge->round;
    case SIGNAL_REACH:
        return judge->reach;
    case SIGNAL_FLAGS:
        return judge->has_bound << 4 | judge->is_priced << 3 | judge->set << 1 | judge->is_starting;
    case SIGNAL_RANDOM:
        return machine->random;
    default:
        return *cell_register(machine->last, signal, cell);
    }
}

void probe_read(const Machine *machine, int64_t *words) {
    const Circuit *circuit = machine->datapath->design->circuit;
    for (int signal = 0; signal < PROBE_SIGNALS; signal++)
        for (int cell = 0; cell < probe_cells(circuit, signal); cell++)
            *words++ = signal_value(machine, signal, cell);
}

void probe_write(Machine *machine, const int64_t *words) {
    const Circuit *circuit = machine->datapath->design->circuit;
    for (int signal = 0; signal < PROBE_SIGNALS; signal++)
        for (int cell = 0; cell < probe_cells(circuit, signal); cell++, words++) {
            int64_t *target = cell_register(machine->last, signal, cell);
            if (target)
                *target = *words;
            if (signal == SIGNAL_FLAGS)
                machine->last->judge.has_bound = *words >> 4 & 1;
        }
}
