#include "digital/check/built.h"

#include "base/numeric.h"
#include "digital/fixed/constants.h"

#define ARITHMETIC 1e-9 // of a constant that is not rounded

typedef struct BuiltJudge {
    const Datapath *datapath;
    const Design *design;
    Comparison *comparison;
    int measure;
} BuiltJudge;

// `value` is the built constant, and `expected` the design's.
static Reading constant(const char *name, CellKind cell, int index, double value, double expected) {
    return (Reading){name, cell, index, 0, value, expected};
}

static void judge_within(const BuiltJudge *judge, Reading reading, double rounding) {
    const double allowed = rounding + ARITHMETIC * (1 + fabs(reading.expected));
    comparison_judge(judge->comparison, judge->measure,
                     fabs(reading.value - reading.expected) / allowed, reading);
}

// A factor keeps a few significant bits, and stays within its word, whose last bit is `unit`.
static void judge_factor(const BuiltJudge *judge, Reading reading, double unit, int64_t most) {
    const double step = ldexp(2, -judge->datapath->hardware.precision.gain);
    reading.expected = fmin(reading.expected, unit * (double)most);
    judge_within(judge, reading, fmax(step * reading.expected, unit));
}

#define SHARED(field) constant(#field, CELL_NONE, 0, built->field, wanted->field)

// The parameters that the step reads itself. The others reach it through the gates and nodes.
static void judge_shared(const BuiltJudge *judge) {
    const WordFormats *f = &judge->datapath->formats;
    const Params *built = &judge->datapath->built->params, *wanted = &judge->design->params;
    const double drive = judge->datapath->built->drive, factor = word_value(1, f->factor);
    judge_within(judge, constant("k", CELL_NONE, 0, drive, judge->design->drive), 0);
    judge_factor(judge, SHARED(beta), factor, word_most(f->factor));
    judge_factor(judge, SHARED(fade), factor, word_most(f->factor));
    judge_factor(judge, SHARED(friction), factor, word_most(f->factor));
    judge_factor(judge, SHARED(zeta), word_value(1, f->zeta), word_most(f->zeta));
    judge_factor(judge, SHARED(xi), word_value(1, f->growth) / (2 * drive), word_most(f->growth));
    judge_within(judge, SHARED(alpha), word_value(1, f->w));
    judge_within(judge, SHARED(delta), word_value(1, f->w));
    const Reading unrounded[] = {SHARED(g0), SHARED(eta), SHARED(up), SHARED(dive), SHARED(clip)};
    for (int at = 0; at < COUNT_OF(unrounded); at++)
        judge_within(judge, unrounded[at], 0);
}

static void judge_gate(const BuiltJudge *judge, int gate) {
    const Datapath *datapath = judge->datapath;
    const WordFormats *f = &datapath->formats;
    const GateKind *words = &datapath->kind[datapath->gate_kind[gate]];
    const GateSizing *built = &datapath->built->gate[gate], *wanted = &judge->design->gate[gate];
    const double sense = gate_sense(judge->design->circuit, gate);
    judge_factor(judge, constant("r", CELL_GATE, gate, built->conductance, wanted->conductance),
                 built->conductance / (double)words->conductance, word_most(f->conductance));
    judge_within(judge, constant("d", CELL_GATE, gate, built->knee, wanted->knee),
                 word_value(1, f->s) * sense);
    // The slope makes up for the rounding of the knee.
    const double slope = wanted->hold * wanted->knee / built->knee;
    judge_factor(judge, constant("h", CELL_GATE, gate, built->hold, slope),
                 built->hold / (double)words->firm, word_most(f->firm));
    judge_within(judge, constant("nu", CELL_GATE, gate, built->nu, wanted->nu),
                 word_value(1, f->mu) * sense / datapath->built->params.beta);
}

// The capacitance follows the conductances as they were rounded.
static void judge_node(const BuiltJudge *judge, int node) {
    const Datapath *datapath = judge->datapath;
    const Design *built = datapath->built;
    const NodeConstants *words = &datapath->node[node];
    const int most_shift = (1 << ELASTANCE_SHIFT_BITS) - 1;
    const double wanted = judge->design->elastance[node] * node_capacitance(judge->design, node) /
                          node_capacitance(built, node);
    const int64_t word = words->mantissa << (most_shift - words->shift);
    judge_factor(judge, constant("e", CELL_NODE, node, built->elastance[node], wanted),
                 built->elastance[node] / (double)word,
                 ((int64_t)1 << (datapath->hardware.precision.gain + most_shift)) - 1);
}

void judge_built_design(const Datapath *datapath, const Design *design, Comparison *comparison,
                        int measure) {
    const BuiltJudge judge = {datapath, design, comparison, measure};
    judge_shared(&judge);
    for (int gate = 0; gate < design->circuit->gates; gate++)
        judge_gate(&judge, gate);
    for (int node = 0; node < design->circuit->nodes; node++)
        judge_node(&judge, node);
}
