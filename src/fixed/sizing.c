#include "fixed/sizing.h"

#include "circuit/equations.h"

#include <stdlib.h>

// The C model keeps every sum and product in 64 bits.
#define SUM_BITS 62
#define FACTOR_BITS 45

// A node with this much k z is thrown to a rail at full force, so more z would do nothing.
#define LATCH_ENOUGH 63.0

#define FIELD(name) #name, offsetof(WordFormats, name)

static const struct {
    const char *name;
    size_t offset;
    int most_bits;
} FORMAT_INFO[WORD_FORMAT_COUNT] = {
    {FIELD(coefficient), FACTOR_BITS}, {FIELD(shortfall), SUM_BITS},  {FIELD(lack), SUM_BITS},
    {FIELD(pull_sum), SUM_BITS},       {FIELD(hold_sum), SUM_BITS},   {FIELD(w_sum), FACTOR_BITS},
    {FIELD(cost), SUM_BITS},           {FIELD(count), FACTOR_BITS},   {FIELD(gain), FACTOR_BITS},
    {FIELD(s), FACTOR_BITS},           {FIELD(mu), FACTOR_BITS},      {FIELD(level), FACTOR_BITS},
    {FIELD(grip), FACTOR_BITS},        {FIELD(w), FACTOR_BITS},       {FIELD(w_top), FACTOR_BITS},
    {FIELD(pull), FACTOR_BITS},        {FIELD(hold), FACTOR_BITS},    {FIELD(rho), FACTOR_BITS},
    {FIELD(rate), FACTOR_BITS},        {FIELD(g_float), FACTOR_BITS}, {FIELD(g_top), FACTOR_BITS},
    {FIELD(g), FACTOR_BITS},           {FIELD(x), FACTOR_BITS},       {FIELD(p), FACTOR_BITS},
    {FIELD(z), FACTOR_BITS},           {FIELD(z_top), FACTOR_BITS},   {FIELD(current), FACTOR_BITS},
    {FIELD(held), FACTOR_BITS},        {FIELD(slope), FACTOR_BITS},   {FIELD(force), FACTOR_BITS},
};

const char *word_format_name(int index) {
    return FORMAT_INFO[index].name;
}

WordFormat word_format_at(const WordFormats *formats, int index) {
    return *(const WordFormat *)((const char *)formats + FORMAT_INFO[index].offset);
}

int exponent_above(double value) {
    int exponent = 0;
    return fabs(frexp(value, &exponent)) == 0.5 ? exponent - 1 : exponent;
}

double gate_sense(const Circuit *circuit, int gate) {
    const double scale = (double)circuit->scale[gate];
    return ldexp(1, exponent_above(scale)) / scale;
}

double rho_ceiling(const Params *params) {
    return fmin(RHO_MOST, 2 * params->alpha);
}

// Holds magnitudes up to `most`, with room for the rounding of the constants that led to it.
static WordFormat holding(double most, int fraction) {
    return (WordFormat){exponent_above(ldexp(most, fraction) * 1.002 + 2) + 1, fraction};
}

static WordFormat top_of(WordFormat format, int bits) {
    const int dropped = format.bits > bits ? format.bits - bits : 0;
    return (WordFormat){format.bits - dropped, format.fraction - dropped};
}

// The largest magnitude that fits.
static double reach_of(WordFormat format) {
    return ldexp(1, format.bits - 1 - format.fraction);
}

// A bound for `holding` that gives at most this many integer bits.
static double within_bits(double most, int bits) {
    return fmin(most, ldexp(0.9, bits));
}

// Enough for a step of the slowest memory to have `precision->rate` bits.
static int memory_fraction(const Params *params, const Precision *precision) {
    const double slowest = fmin(fmin(params->delta, params->eta), fmin(params->xi, params->zeta));
    return precision->rate - exponent_above(slowest);
}

// The extra fraction bits for a word whose rounding error is then multiplied by `gain`. A fourfold
// error is put up with.
static int guard_bits(double gain) {
    return (int)clamp(exponent_above(gain) - 2, 0, 6);
}

// The most force that a unit of one gate's pull puts on a node.
static double largest_leverage(const Design *design) {
    const Circuit *circuit = design->circuit;
    const Crossbar *terminals = &circuit->by_node;
    double leverage = 0;
    for (int node = 0; node < circuit->nodes; node++)
        for (int k = terminals->start[node]; k < terminals->start[node + 1]; k++) {
            const double a = gate_analog(circuit, terminals->other[k], terminals->weight[k]);
            leverage = fmax(leverage, design->elastance[node] * fabs(a));
        }
    return leverage;
}

// A gate's hold at its fullest, for r w = 1.
static double full_grip(const GateSizing *gate) {
    return 2 * gate->knee * gate->hold;
}

static void size_gate_words(WordFormats *formats, const Design *design,
                            const Precision *precision) {
    const Circuit *circuit = design->circuit;
    const Params *params = &design->params;
    double conductance = 0, knee = 0, grip = 0, length = 0, exact_length = 0;
    for (int gate = 0; gate < circuit->gates; gate++) {
        const double sense = gate_sense(circuit, gate);
        const Crossbar *terminals = &circuit->by_gate;
        double sum = fabs((double)circuit->threshold[gate]);
        for (int k = terminals->start[gate]; k < terminals->start[gate + 1]; k++)
            sum += fabs((double)terminals->weight[k]);
        exact_length = fmax(exact_length, sum);
        // Rounding at most doubles a coefficient, and only one whose gate is this uneven.
        const bool is_rounded = circuit->scale[gate] > word_one(formats->coefficient);
        length = fmax(length, sum / (double)circuit->scale[gate] * (is_rounded ? 2 : 1));
        conductance = fmax(conductance, design->gate[gate].conductance * sense);
        knee = fmax(knee, design->gate[gate].knee);
        grip = fmax(grip, full_grip(&design->gate[gate]) * sense);
    }
    const double level = MU_LIMIT + params->clip + 2 * knee;
    // Decay bounds each w, and rho bounds their mean. Half of an operand is kept for the fraction.
    const double w_mean = 1 + sqrt(params->alpha / RHO_GAIN);
    const double w =
        within_bits(fmin(1 + params->alpha / params->delta, w_mean * fmax(circuit->gates, 1)),
                    precision->operand / 2 - 1);

    formats->shortfall = holding(length, precision->coefficient + precision->voltage);
    formats->lack = holding(exact_length, 0);
    formats->s = holding(params->clip + params->nu, precision->signal);
    formats->mu = holding(level, precision->signal);
    formats->level = top_of(formats->mu, precision->operand);
    // The grip saturates, so it needs no room for rounding. The knee's span has this format too.
    formats->grip = holding(fmax(0.997 * grip, 2 * knee), precision->signal);
    formats->w = holding(w, memory_fraction(params, precision));
    formats->w_top = top_of(formats->w, precision->operand);
    const int fine = precision->signal + guard_bits(largest_leverage(design));
    formats->pull = holding(conductance * within_bits(w * level, precision->range), fine);
    formats->hold = holding(conductance * within_bits(w * grip, precision->range), fine);
}

static void size_objective_words(WordFormats *formats, const Design *design,
                                 const Precision *precision) {
    const Circuit *circuit = design->circuit;
    const Params *params = &design->params;
    const int fraction = formats->w.fraction;
    const double rho = rho_ceiling(params);
    const int64_t cost_span = circuit_most_cost(circuit) - circuit_least_cost(circuit);
    formats->w_sum = holding(circuit->gates * reach_of(formats->w_top), formats->w_top.fraction);
    formats->cost = holding((double)cost_span + 1, 0);
    formats->count = holding(circuit->gates, 0);
    formats->rho = top_of(holding(rho + params->delta, fraction), precision->operand);
    formats->rate = holding(params->eta * (1 + params->up + params->dive) + rho, fraction);
    formats->g_float = (WordFormat){1 + G_EXPONENT_BITS + fraction, fraction};
    formats->g_top = top_of((WordFormat){2 + fraction, fraction}, precision->operand);
}

// The sum of a node's |a|, as rounding may have left them.
static double node_load(const Circuit *circuit, int node, WordFormat coefficient) {
    const Crossbar *terminals = &circuit->by_node;
    double load = 0;
    for (int k = terminals->start[node]; k < terminals->start[node + 1]; k++)
        load += fabs(gate_analog(circuit, terminals->other[k], terminals->weight[k])) +
                word_value(1, coefficient);
    return load;
}

// At least the force per volt that a node's gates can hold it with, for w = 1.
static double node_grip(const Design *design, int node) {
    const Crossbar *terminals = &design->circuit->by_node;
    double grip = 0;
    for (int k = terminals->start[node]; k < terminals->start[node + 1]; k++) {
        const int gate = terminals->other[k];
        grip += fabs(gate_analog(design->circuit, gate, terminals->weight[k])) *
                design->gate[gate].conductance * full_grip(&design->gate[gate]);
    }
    return design->elastance[node] * grip;
}

static void size_node_words(WordFormats *formats, const Design *design,
                            const Precision *precision) {
    const Circuit *circuit = design->circuit;
    const Params *params = &design->params;
    double load = 1, cost = 0, elastance = 0, cost_gain = 0, grip = 0;
    for (int node = 0; node < circuit->nodes; node++) {
        const double f = fabs(node_analog_cost(circuit, node));
        load = fmax(load, node_load(circuit, node, formats->coefficient));
        cost = fmax(cost, f);
        elastance = fmax(elastance, design->elastance[node]);
        cost_gain = fmax(cost_gain, design->elastance[node] * f);
        grip = fmax(grip, node_grip(design, node));
    }
    const double pull = load * reach_of(formats->pull), hold = load * reach_of(formats->hold);
    const double z = fmin(params->xi / params->zeta, LATCH_ENOUGH / design->drive);
    const double slope = reach_of(formats->w) * grip + design->drive * z;
    const int fine = precision->signal + guard_bits(elastance);

    formats->g = holding(G_MOST, precision->signal + guard_bits(cost_gain));
    formats->pull_sum = holding(pull, precision->coefficient + formats->pull.fraction);
    formats->hold_sum = holding(hold, precision->coefficient + formats->hold.fraction);
    formats->x = holding(1, precision->voltage);
    formats->p = holding(1 / params->friction + 1, precision->voltage);
    formats->z = holding(z, formats->w.fraction);
    formats->z_top = top_of(formats->z, precision->operand);
    formats->current = holding(fmax(pull, cost * G_MOST), fine);
    formats->held = holding(hold, fine);
    formats->slope = holding(within_bits(slope, precision->range), precision->voltage - 1);
    // Where the push saturates, the slope cannot bring the force back within its clamp.
    formats->force =
        holding(fmax(reach_of(formats->slope) / 2, 1 / params->friction) + 1, precision->voltage);
}

static bool check_params(const Params *params, Error *error) {
    for (int index = 0; index < PARAM_COUNT; index++) {
        const ParamInfo *info = &PARAM_INFO[index];
        const double value = param_get(params, index), slack = 1e-6;
        if (!(value >= info->least - slack * fabs(info->least) &&
              value <= info->most + slack * fabs(info->most)))
            return FAIL(error, ERROR_INPUT, "the digital machine needs %s within [%g, %g], not %g",
                        info->name, info->least, info->most, value);
    }
    return true;
}

// Within these limits, the product of two words fits in 64 bits.
static bool check_precision(const Precision *precision, Error *error) {
    const struct {
        const char *name;
        int bits, least, most;
    } choices[] = {
        {"voltage", precision->voltage, 4, 20},
        {"signal", precision->signal, 4, 20},
        {"coefficient", precision->coefficient, 4, 20},
        {"gain", precision->gain, 3, 16},
        {"rate", precision->rate, 2, 16},
        {"operand", precision->operand, 12, 24},
        {"range", precision->range, 4, 16},
    };
    for (int k = 0; k < COUNT_OF(choices); k++)
        if (choices[k].bits < choices[k].least || choices[k].bits > choices[k].most)
            return FAIL(error, ERROR_INPUT, "the %s precision must be %d to %d bits, not %d",
                        choices[k].name, choices[k].least, choices[k].most, choices[k].bits);
    return true;
}

bool formats_choose(WordFormats *formats, const Design *design, const Precision *precision,
                    Error *error) {
    if (!check_params(&design->params, error) || !check_precision(precision, error))
        return false;
    formats->coefficient = holding(1, precision->coefficient);
    formats->gain = (WordFormat){precision->gain + 2, 0};
    size_gate_words(formats, design, precision);
    size_objective_words(formats, design, precision);
    size_node_words(formats, design, precision);
    for (int index = 0; index < WORD_FORMAT_COUNT; index++)
        if (word_format_at(formats, index).bits > FORMAT_INFO[index].most_bits)
            return FAIL(error, ERROR_INPUT,
                        "the digital machine would overflow: its %s word needs %d bits for this "
                        "model, and the most is %d",
                        word_format_name(index), word_format_at(formats, index).bits,
                        FORMAT_INFO[index].most_bits);
    return true;
}
