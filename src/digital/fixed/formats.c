#include "digital/fixed/formats.h"

#define MOST_BITS 63
#define MOST_SUM_BITS 20 // so that a node's current times its elastance fits too

#define FIELD(name)                                                                                \
    { #name, offsetof(WordFormats, name) }

// clang-format off
static const struct {
    const char *name;
    size_t offset;
} FORMAT_INFO[WORD_FORMAT_COUNT] = {
    FIELD(weight), FIELD(threshold), FIELD(lack), FIELD(cost), FIELD(cost_sum), FIELD(count),
    FIELD(coefficient), FIELD(square), FIELD(shortfall), FIELD(pull_sum), FIELD(hold_sum),
    FIELD(excess_sum), FIELD(factor), FIELD(conductance), FIELD(firm), FIELD(growth), FIELD(zeta),
    FIELD(rho_gain), FIELD(price), FIELD(s), FIELD(mu), FIELD(level), FIELD(reach), FIELD(w),
    FIELD(w_top), FIELD(excess), FIELD(pull), FIELD(hold), FIELD(rho), FIELD(log_g),
    FIELD(g_scale), FIELD(g), FIELD(x), FIELD(margin), FIELD(p), FIELD(z), FIELD(slope),
    FIELD(force),
};
// clang-format on

const char *word_format_name(int index) {
    return FORMAT_INFO[index].name;
}

WordFormat word_format_at(const WordFormats *formats, int index) {
    return *(const WordFormat *)((const char *)formats + FORMAT_INFO[index].offset);
}

// For magnitudes below 2^whole.
static WordFormat below(int whole, int fraction) {
    return (WordFormat){1 + whole + fraction, fraction};
}

static int lesser(int a, int b) {
    return a < b ? a : b;
}

static void choose_for_cells(WordFormats *f, const Precision *precision) {
    const int signal = precision->signal, slow = precision->rate, range = precision->range;
    const int top = precision->operand - 1 - range;
    f->factor = below(1, precision->gain + 3);
    f->conductance = below(1, precision->gain + 4);
    f->firm = below(5, precision->gain + 5);
    f->growth = below(-2, slow - 2);
    f->zeta = below(-5, slow - 4);
    f->rho_gain = below(-2, 11);

    f->s = below(5, signal);
    f->mu = below(7, signal);
    f->level = below(7, lesser(precision->operand - 8, signal));
    f->reach = below(0, signal - 2);
    f->w = f->z = below(range, slow);
    f->w_top = f->hold = below(range, top);
    f->excess = below(range, signal + 2);
    f->pull = below(range + 3, signal);

    f->rho = below(-4, slow);
    f->log_g = below(4, slow);
    f->g_scale = below(5, OCTAVE_BITS);
    f->g = below(range + 2, top);

    f->x = below(1, precision->voltage);
    f->margin = below(0, precision->voltage - 3);
    f->p = below(6, precision->voltage);
    f->slope = below(range + 1, top - 1);
    f->force = below(0, precision->voltage);
}

static void choose_for_crossbars(WordFormats *f, const Precision *precision, const Capacity *room) {
    const int sum = room->sum_bits, count = index_bits(room->gates + 1);
    const int coefficient = lesser(room->weight_bits, precision->coefficient);
    f->weight = below(1, room->weight_bits);
    f->threshold = below(sum, room->weight_bits);
    f->lack = below(sum + 1, room->weight_bits);
    f->cost = below(1, room->cost_bits);
    f->cost_sum = below(1 + index_bits(room->nodes), room->cost_bits);
    f->price = below(1, lesser(room->cost_bits, precision->operand - 2));
    f->count = below(count, 0);

    f->coefficient = below(1, coefficient);
    f->square = below(1, lesser(2 * coefficient, precision->coefficient));
    f->shortfall = below(sum + 1, coefficient + precision->voltage);
    f->pull_sum = below(sum + precision->range + 3, coefficient + f->pull.fraction);
    f->hold_sum = below(sum + precision->range, f->square.fraction + f->hold.fraction);
    f->excess_sum = below(count + precision->range, f->excess.fraction);
}

bool formats_choose(WordFormats *formats, const Hardware *hardware, Error *error) {
    choose_for_cells(formats, &hardware->precision);
    choose_for_crossbars(formats, &hardware->precision, &hardware->capacity);
    if (hardware->capacity.sum_bits > MOST_SUM_BITS)
        return FAIL(error, ERROR_INPUT,
                    "the digital machine would overflow: a gate or node of this model has "
                    "coefficients that add up to 2^%d or more",
                    MOST_SUM_BITS);
    for (int index = 0; index < WORD_FORMAT_COUNT; index++)
        if (word_format_at(formats, index).bits > MOST_BITS)
            return FAIL(error, ERROR_INPUT,
                        "the digital machine would overflow: its %s word needs %d bits for this "
                        "model, and the most is %d",
                        word_format_name(index), word_format_at(formats, index).bits, MOST_BITS);
    return true;
}
