// Chooses the number formats of the digital machine. docs/verilog.md describes each.
#pragma once

#include "circuit/design.h"
#include "fixed/word.h"

// The word lengths that are a matter of choice. All others follow from them and the design.
typedef struct Precision {
    int voltage;     // fraction bits of x and p
    int signal;      // fraction bits of s and mu, and the least of pull, hold and g
    int coefficient; // fraction bits of the crossbars' coefficients
    int gain;        // significant bits of a constant factor
    int rate;        // significant bits of the slowest rate of w, z and g
    int operand;     // bits of a memory where it enters a multiplier
    int range;       // integer bits at which w times a signal saturates
} Precision;

#define PRECISION_DEFAULT                                                                          \
    ((Precision){.voltage = 12,                                                                    \
                 .signal = 12,                                                                     \
                 .coefficient = 14,                                                                \
                 .gain = 10,                                                                       \
                 .rate = 10,                                                                       \
                 .operand = 18,                                                                    \
                 .range = 12})

// g is kept in floating point: the word {e, f} stands for 1.f * 2^(e - G_EXPONENT_BIAS).
#define G_EXPONENT_BITS 6
#define G_EXPONENT_BIAS 16

// A name that ends in _top is the leading bits of another word.
typedef struct WordFormats {
    // The crossbars, whose sums are exact and so do not depend on the order of their terms.
    WordFormat coefficient, shortfall, lack, pull_sum, hold_sum, w_sum, cost, count;
    WordFormat gain; // the mantissa of a constant factor
    // A gate.
    WordFormat s, mu, level, grip, w, w_top, pull, hold;
    // The objective gate.
    WordFormat rho, rate, g_float, g_top, g;
    // A node.
    WordFormat x, p, z, z_top, current, held, slope, force;
} WordFormats;

#define WORD_FORMAT_COUNT ((int)(sizeof(WordFormats) / sizeof(WordFormat)))

const char *word_format_name(int index);
WordFormat word_format_at(const WordFormats *formats, int index);

// Refuses a design or a precision that the machine's arithmetic could not hold.
bool formats_choose(WordFormats *formats, const Design *design, const Precision *precision,
                    Error *error);

// The least e with |value| <= 2^e; 0 for 0.
int exponent_above(double value);

// The crossbars divide a gate's weights by a power of two, which keeps them exact, and leave this
// factor in [1, 2) to the gate's cell.
double gate_sense(const Circuit *circuit, int gate);

// More than rho ever reaches: w grows by at most alpha a step, and rho takes that back.
double rho_ceiling(const Params *params);
