#include "fixed/datapath.h"

#include "circuit/equations.h"

#include <stdlib.h>

// Past this shift a factor is too small to move any word, and is rounded toward 0.
#define MOST_SHIFT 56

// The least wait for an improvement before a restart, in steps.
#define LEAST_PATIENCE 2048

static Gain gain_of(const Datapath *datapath, double factor, WordFormat from, WordFormat to) {
    const double in_words = ldexp(factor, to.fraction - from.fraction);
    const int shift = (int)fmin(datapath->precision.gain - exponent_above(in_words), MOST_SHIFT);
    return (Gain){(int)lround(ldexp(in_words, shift)), shift};
}

// For a factor in [1/2, 2], whose shift is then the same in every cell.
static Gain gain_near_one(double factor, int shift) {
    return (Gain){(int)lround(ldexp(factor, shift)), shift};
}

static int64_t positive_word(double value, WordFormat format) {
    const int64_t word = word_of(value, format);
    return word > 0 ? word : 1;
}

static int64_t g_float_of(double g, WordFormat format) {
    const int exponent = ilogb(g);
    return (exponent + G_EXPONENT_BIAS) * word_one(format) +
           word_of(ldexp(g, -exponent) - 1, format);
}

double g_float_value(int64_t word, WordFormat format) {
    const int exponent = (int)(word >> format.fraction) - G_EXPONENT_BIAS;
    return ldexp(1 + word_value(word & (word_one(format) - 1), format), exponent);
}

// A weight or threshold as the crossbars carry it: without the gate's sense.
static double crossbar_value(const Circuit *circuit, int gate, int64_t weight) {
    return ldexp((double)weight, -exponent_above((double)circuit->scale[gate]));
}

static void quantise_crossbars(Datapath *datapath) {
    const Circuit *circuit = datapath->design->circuit;
    const WordFormat format = datapath->formats.coefficient;
    for (int gate = 0; gate < circuit->gates; gate++)
        for (int k = circuit->by_gate.start[gate]; k < circuit->by_gate.start[gate + 1]; k++) {
            const double a = crossbar_value(circuit, gate, circuit->by_gate.weight[k]);
            datapath->a_by_gate[k] = word_of(a, format);
        }
    for (int k = 0; k < circuit->terminals; k++) {
        const Crossbar *terminals = &circuit->by_node;
        const int64_t a =
            word_of(crossbar_value(circuit, terminals->other[k], terminals->weight[k]), format);
        datapath->a_by_node[k] = a;
        datapath->a_squared_by_node[k] = word_multiply(a, a, 2 * format.fraction, format);
    }
}

static GateConstants quantise_gate(const Datapath *datapath, int gate) {
    const WordFormats *formats = &datapath->formats;
    const Circuit *circuit = datapath->design->circuit;
    const GateSizing *sizing = &datapath->design->gate[gate];
    const double sense = gate_sense(circuit, gate);
    const double conductance = sizing->conductance * sense;
    const int exponent = exponent_above(conductance);
    const int64_t knee = positive_word(sizing->knee, formats->mu);
    // A narrow knee rounds coarsely. The grip makes up for it, so that the full hold is right.
    const double grip = sizing->hold * sense * sizing->knee / word_value(knee, formats->mu);
    return (GateConstants){
        .sense = gain_near_one(sense, datapath->precision.gain - 1),
        .conductance = gain_near_one(ldexp(conductance, -exponent), datapath->precision.gain),
        .conductance_exponent = exponent,
        .grip = gain_of(datapath, grip, formats->mu, formats->grip),
        .knee = knee,
        .nu = word_of(sizing->nu, formats->s),
        .offset =
            word_of(crossbar_value(circuit, gate, circuit->threshold[gate]), formats->shortfall),
    };
}

static void quantise_gates(Datapath *datapath) {
    const WordFormats *formats = &datapath->formats;
    const Params *params = &datapath->design->params;
    datapath->beta = gain_of(datapath, params->beta, formats->s, formats->mu);
    datapath->fade = gain_of(datapath, params->fade, formats->mu, formats->mu);
    datapath->clip = word_of(params->clip, formats->s);
    datapath->mu_limit = word_of(MU_LIMIT, formats->mu);
    datapath->alpha = word_of(params->alpha, formats->w);
    // The very delta that w leaks by, so that w rests at exactly 1.
    datapath->delta = word_convert(datapath->objective.delta, formats->rho, formats->w);
    for (int gate = 0; gate < datapath->design->circuit->gates; gate++)
        datapath->gate[gate] = quantise_gate(datapath, gate);
}

static void quantise_objective(Datapath *datapath) {
    const WordFormats *formats = &datapath->formats;
    const Circuit *circuit = datapath->design->circuit;
    const Params *params = &datapath->design->params;
    datapath->objective = (ObjectiveConstants){
        .rho_gain =
            gain_of(datapath, RHO_GAIN / fmax(circuit->gates, 1), formats->w_sum, formats->rho),
        .rho_most = word_of(rho_ceiling(params), formats->rho),
        .delta = positive_word(params->delta, formats->rho),
        .rate_feasible = word_of(params->eta * params->up, formats->rate),
        .rate_broken = word_of(-params->eta, formats->rate),
        .rate_over = word_of(params->eta * params->dive, formats->rate),
        .g_start = g_float_of(params->g0, formats->g_float),
        .g_least = g_float_of(G_LEAST, formats->g_float),
        .g_most = g_float_of(G_MOST, formats->g_float),
        .bound_start = circuit_most_cost(circuit),
    };
}

static void quantise_nodes(Datapath *datapath) {
    const WordFormats *formats = &datapath->formats;
    const Design *design = datapath->design;
    const Params *params = &design->params;
    datapath->growth = gain_of(datapath, 2 * params->xi, formats->x, formats->z);
    datapath->zeta = gain_of(datapath, params->zeta, formats->z_top, formats->z);
    datapath->drive = gain_of(datapath, design->drive, formats->z_top, formats->slope);
    datapath->friction = gain_of(datapath, params->friction, formats->p, formats->p);
    for (int node = 0; node < design->circuit->nodes; node++)
        datapath->node[node] = (NodeConstants){
            .cost = gain_of(datapath, node_analog_cost(design->circuit, node), formats->g,
                            formats->current),
            .elastance =
                gain_of(datapath, design->elastance[node], formats->current, formats->force),
        };
}

static void plan_restarts(Datapath *datapath) {
    const Design *design = datapath->design;
    const int nodes = design->circuit->nodes;
    datapath->start_span =
        gain_of(datapath, design->start_span, datapath->formats.x, datapath->formats.x);
    datapath->start_cycles = WARM_UP_CYCLES + nodes;
    // Long enough for g to move, and for starting to take a small share of the time.
    datapath->patience_bits =
        exponent_above(fmax(LEAST_PATIENCE, fmax(1 / design->params.eta, 4.0 * nodes)));
}

static bool allocate(Datapath *datapath, const Circuit *circuit, Error *error) {
    Pool *pool = &datapath->pool;
    datapath->gate = POOL_NEW(pool, GateConstants, circuit->gates);
    datapath->node = POOL_NEW(pool, NodeConstants, circuit->nodes);
    datapath->a_by_gate = POOL_NEW(pool, int64_t, circuit->terminals);
    datapath->a_by_node = POOL_NEW(pool, int64_t, circuit->terminals);
    datapath->a_squared_by_node = POOL_NEW(pool, int64_t, circuit->terminals);
    return !pool->failed || FAIL_MEMORY(error);
}

Datapath *datapath_new(const Design *design, const Precision *precision, Error *error) {
    Datapath *datapath = calloc(1, sizeof *datapath);
    if (!datapath) {
        (void)FAIL_MEMORY(error);
        return NULL;
    }
    datapath->design = design;
    datapath->precision = precision ? *precision : PRECISION_DEFAULT;
    if (!formats_choose(&datapath->formats, design, &datapath->precision, error) ||
        !allocate(datapath, design->circuit, error)) {
        datapath_free(datapath);
        return NULL;
    }
    quantise_crossbars(datapath);
    quantise_objective(datapath);
    quantise_gates(datapath);
    quantise_nodes(datapath);
    plan_restarts(datapath);
    return datapath;
}

void datapath_free(Datapath *datapath) {
    if (datapath)
        pool_free(&datapath->pool);
    free(datapath);
}
