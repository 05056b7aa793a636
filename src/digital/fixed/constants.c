#include "digital/fixed/constants.h"

#include "base/random.h"
#include "circuit/equations.h"
#include "digital/fixed/cooling.h"

#include <stdlib.h>
#include <string.h>

#define LEAST_PATIENCE 2048
#define USUAL_MELTS 2

// A constant costs an adder for each 1 after its first, so none is all 1s.
static bool is_cheap(int64_t word, int bits) {
    const int64_t odd = word >> __builtin_ctzll((uint64_t)word);
    return odd < ((int64_t)1 << bits) - (bits > 2);
}

// The nearest word of few significant bits, and at least 1.
static int64_t factor_of(const Datapath *datapath, double value, WordFormat format) {
    const int bits = datapath->hardware.precision.gain;
    const double wanted = clamp(ldexp(value, format.fraction), 1, (double)word_most(format));
    const int64_t stride = (int64_t)ldexp(1, (int)fmax(ilogb(wanted) + 1 - bits, 0));
    int64_t under = (int64_t)wanted / stride * stride, over = under + stride;
    under -= is_cheap(under, bits) ? 0 : stride;
    over += is_cheap(over, bits) ? 0 : stride;
    return over > word_most(format) || wanted * wanted < (double)(under * over) ? under : over;
}

// Rounds `*value` in place.
static int64_t take_factor(const Datapath *datapath, double *value, WordFormat format) {
    const int64_t word = word_of(*value, format) ? factor_of(datapath, *value, format) : 0;
    *value = word_value(word, format);
    return word;
}

int cost_exponent(const Circuit *circuit) {
    double most = fmax((double)circuit->cost_room, 1);
    for (int node = 0; node < circuit->nodes; node++)
        most = fmax(most, fabs((double)circuit->cost[node]));
    return exponent_above(most);
}

// The strongest gate gets a conductance of 1, as nearly as g_scale can follow.
static void scale_currents(Datapath *datapath) {
    const Circuit *circuit = datapath->design->circuit;
    const WordFormat format = datapath->formats.g_scale;
    double strongest = circuit->gates ? 0 : 1;
    for (int gate = 0; gate < circuit->gates; gate++)
        strongest = fmax(strongest, datapath->design->gate[gate].conductance *
                                        pow(gate_sense(circuit, gate), 2));
    const double unit_cost = ldexp(1, cost_exponent(circuit)) / circuit->cost_scale;
    datapath->settings.g_scale =
        word_saturate(word_of(log2(unit_cost / strongest), format), format);
    datapath->current_scale = exp2(word_value(datapath->settings.g_scale, format)) / unit_cost;
}

void round_rates(const Datapath *datapath, Params *params, Settings *settings) {
    const WordFormats *f = &datapath->formats;
    const Design *built = datapath->built;
    settings->beta = take_factor(datapath, &params->beta, f->factor);
    settings->fade = take_factor(datapath, &params->fade, f->factor);
    settings->friction = take_factor(datapath, &params->friction, f->factor);
    settings->zeta = take_factor(datapath, &params->zeta, f->zeta);
    settings->growth = factor_of(datapath, 2 * params->xi * built->drive, f->growth);
    params->xi = word_value(settings->growth, f->growth) / (2 * built->drive);
}

static void round_settings(Datapath *datapath) {
    const WordFormats *f = &datapath->formats;
    Design *built = datapath->built;
    Settings *settings = &datapath->settings;
    round_rates(datapath, &built->params, settings);

    // However few gates there are, some bits of a start stay random.
    const int span_bits = (int)fmax(f->x.fraction + round(log2(built->start_span)), 3);
    settings->start_mask = ((int64_t)1 << span_bits) - 1;
    built->start_span = word_value(settings->start_mask + 1, f->x);

    const double gates = fmax(built->circuit->gates, 1);
    settings->rho_shift = exponent_above(gates);
    settings->rho_gain = word_of(ldexp(RHO_GAIN, (int)settings->rho_shift) / gates, f->rho_gain);
}

static void plan_restarts(Datapath *datapath) {
    static const int MELTING[MOST_MELTS + 1] = {0x0, 0x8, 0xa, 0xe, 0xf};
    const Design *built = datapath->built;
    const Restarts *restarts = &datapath->hardware.restarts;
    const bool is_wide = datapath->hardware.architecture == ARCH_WIDE;
    Settings *settings = &datapath->settings;
    // Long enough for g to move, and for a large circuit to settle.
    const double wait =
        fmax(LEAST_PATIENCE, fmax(1 / built->params.eta, 4.0 * built->circuit->nodes));
    settings->is_steady = is_wide && restarts->patience > 0;
    settings->patience =
        settings->is_steady ? restarts->patience : (int64_t)fmin(wait, MOST_PATIENCE);
    settings->melting = MELTING[settings->is_steady ? restarts->melts : is_wide ? USUAL_MELTS : 0];
}

// The design's own set, a hotter and a cooler one, and one that leans harder on the cost.
static Params varied(Params params, int set) {
    static const struct {
        double alpha, eta, g0;
    } FACTORS[PARAMETER_SETS] = {{1, 1, 1}, {1.5, 2, 1}, {0.7, 0.5, 1}, {1, 1, 2.5}};
    Params changed = params;
    changed.alpha *= FACTORS[set].alpha;
    changed.eta *= FACTORS[set].eta;
    changed.g0 *= FACTORS[set].g0;
    for (int index = 0; index < PARAM_COUNT; index++)
        if (param_get(&changed, index) != param_get(&params, index))
            param_set(
                &params, index,
                clamp(param_get(&changed, index), PARAM_INFO[index].least, PARAM_INFO[index].most));
    return params;
}

static void round_set(Datapath *datapath, int set) {
    const WordFormats *f = &datapath->formats;
    Params *params = &datapath->set_params[set];
    int64_t *words = datapath->set[set];
    // Where the restarts were tuned, so was the first set, for just such fresh starts.
    const bool is_as_tuned =
        datapath->settings.is_steady && !(datapath->settings.melting >> set & 1);
    *params = varied(datapath->built->params, is_as_tuned ? 0 : set);
    for (int feasible = 0; feasible <= 1; feasible++)
        for (int over = 0; over <= 1; over++)
            words[SET_RATE + 2 * feasible + over] =
                word_of(log2(1 + g_rate(params, 1, feasible, over, 0)), f->log_g);
    words[SET_G_START] = word_of(log2(params->g0), f->log_g);
    words[SET_ALPHA] = word_of(params->alpha, f->w);
    words[SET_DELTA] = word_of(params->delta, f->w);
    params->alpha = word_value(words[SET_ALPHA], f->w);
    params->delta = word_value(words[SET_DELTA], f->w);
}

// What turns a gate's hold into `firm`.
static double to_firm(const WordFormats *f, const GateKind *kind, double sense) {
    return word_value(kind->conductance, f->conductance) * ldexp(sense, 3 - (int)kind->reach_shift);
}

GateKind round_gate(const Datapath *datapath, const Params *params, const GateSizing *wanted,
                    int gate) {
    const WordFormats *f = &datapath->formats;
    const Circuit *circuit = datapath->design->circuit;
    const double sense = gate_sense(circuit, gate);
    const double to_conductance = sense * sense * datapath->current_scale;
    GateKind kind = {
        .is_equality = circuit->is_equality[gate],
        .clip = word_of(params->clip / sense, f->s),
        .limit = word_of(MU_LIMIT / sense, f->mu),
        .knee = word_clamp(word_of(wanted->knee / sense, f->s), 1, INT64_MAX),
        .nudge = word_of(params->beta * wanted->nu / sense, f->mu),
        .conductance = factor_of(datapath, wanted->conductance * to_conductance, f->conductance),
    };
    const int span_bits = f->s.fraction + 3;
    kind.reach_shift = span_bits - 1 - ilogb(2 * (double)kind.knee);
    const double knee = word_value(kind.knee, f->s) * sense;
    // A narrow knee rounds coarsely. `firm` makes up for it, so that the full hold is right.
    kind.firm =
        factor_of(datapath, wanted->hold * wanted->knee / knee * to_firm(f, &kind, sense), f->firm);
    return kind;
}

GateSizing kind_sizing(const Datapath *datapath, const Params *params, const GateKind *kind,
                       int gate) {
    const WordFormats *f = &datapath->formats;
    const double sense = gate_sense(datapath->design->circuit, gate);
    const double to_conductance = sense * sense * datapath->current_scale;
    return (GateSizing){.conductance =
                            word_value(kind->conductance, f->conductance) / to_conductance,
                        .knee = word_value(kind->knee, f->s) * sense,
                        .hold = word_value(kind->firm, f->firm) / to_firm(f, kind, sense),
                        .nu = word_value(kind->nudge, f->mu) * sense / params->beta};
}

static int compare_kinds(const void *a, const void *b) {
    return memcmp(a, b, sizeof(GateKind));
}

static void round_gates(Datapath *datapath, GateKind *of_gate) {
    const int gates = datapath->design->circuit->gates;
    GateKind *kind = datapath->kind;
    Design *built = datapath->built;
    for (int gate = 0; gate < gates; gate++) {
        kind[gate] = of_gate[gate] =
            round_gate(datapath, &built->params, &datapath->design->gate[gate], gate);
        built->gate[gate] = kind_sizing(datapath, &built->params, &kind[gate], gate);
    }
    qsort(kind, (size_t)gates, sizeof *kind, compare_kinds);
    int kinds = 0;
    for (int gate = 0; gate < gates; gate++)
        if (kinds == 0 || compare_kinds(&kind[gate], &kind[kinds - 1]) != 0)
            kind[kinds++] = kind[gate];
    for (int gate = 0; gate < gates; gate++) {
        const GateKind *found =
            bsearch(&of_gate[gate], kind, (size_t)kinds, sizeof *kind, compare_kinds);
        datapath->gate_kind[gate] = (int)(found - kind);
    }
    datapath->needs.kinds = datapath->kinds = kinds;
}

double node_capacitance(const Design *design, int node) {
    const Crossbar *terminals = &design->circuit->by_node;
    double sum = 0;
    for (int k = terminals->start[node]; k < terminals->start[node + 1]; k++) {
        const int gate = terminals->other[k];
        sum += design->gate[gate].conductance *
               fabs(gate_analog(design->circuit, gate, terminals->weight[k]));
    }
    return fmax(sum, 1.0 / 64);
}

// The capacitance follows the conductances as they were rounded.
static void round_node(Datapath *datapath, int node, Random *patterns) {
    const int bits = datapath->hardware.precision.gain;
    const double wanted = datapath->design->elastance[node] *
                          node_capacitance(datapath->design, node) /
                          node_capacitance(datapath->built, node) / datapath->current_scale;
    const int most_shift = (1 << ELASTANCE_SHIFT_BITS) - 1;
    const WordFormat whole = {bits + most_shift + 1, bits + most_shift - ELASTANCE_BITS};
    const int64_t word = factor_of(datapath, wanted, whole);
    const int raised = (int)fmax(ilogb((double)word) + 1 - bits, 0);
    // Neighbours take different windows of the random number; the other bits are scrambled.
    const int64_t noise = (int64_t)(random_bits(patterns) >> 32) * 32 + node % 32;
    datapath->node[node] = (NodeConstants){.mantissa = word >> raised,
                                           .shift = most_shift - raised,
                                           .pattern = noise % word_one(datapath->formats.x)};
    datapath->built->elastance[node] = word_value(word, whole) * datapath->current_scale;
}

bool constants_round(Datapath *datapath, Error *error) {
    const Circuit *circuit = datapath->design->circuit;
    GateKind *of_gate = POOL_NEW(&datapath->pool, GateKind, circuit->gates);
    datapath->kind = POOL_NEW(&datapath->pool, GateKind, circuit->gates);
    datapath->gate_kind = POOL_NEW(&datapath->pool, int, circuit->gates);
    datapath->node = POOL_NEW(&datapath->pool, NodeConstants, circuit->nodes);
    datapath->built = design_new(circuit, &datapath->design->params, error);
    if (!datapath->built || datapath->pool.failed)
        return FAIL_MEMORY(error);
    scale_currents(datapath);
    round_settings(datapath);
    plan_restarts(datapath);
    for (int set = 0; set < PARAMETER_SETS; set++)
        round_set(datapath, set);
    datapath->built->params = datapath->set_params[0];
    round_gates(datapath, of_gate);
    Random patterns = {0};
    for (int node = 0; node < circuit->nodes; node++)
        round_node(datapath, node, &patterns);
    return cooling_round(datapath, error);
}
