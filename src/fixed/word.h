// Fixed-point words and the operations on them. Each operation is also a module of rtl/.
#pragma once

#include <math.h>
#include <stdint.h>

// Two's complement: the word n stands for n / 2^fraction. `bits` counts the sign.
typedef struct WordFormat {
    int bits, fraction;
} WordFormat;

// A constant factor, mantissa / 2^shift, that takes a word of one format to another.
typedef struct Gain {
    int mantissa, shift;
} Gain;

static inline int64_t word_one(WordFormat format) {
    return (int64_t)1 << format.fraction;
}

static inline int64_t word_of(double value, WordFormat format) {
    return llround(ldexp(value, format.fraction));
}

static inline double word_value(int64_t word, WordFormat format) {
    return ldexp((double)word, -format.fraction);
}

// soac_clamp
static inline int64_t word_clamp(int64_t word, int64_t low, int64_t high) {
    return word < low ? low : word > high ? high : word;
}

static inline int64_t word_saturate(int64_t word, WordFormat to) {
    const int64_t most = ((int64_t)1 << (to.bits - 1)) - 1;
    return word_clamp(word, -most - 1, most);
}

// soac_round: word / 2^shift to the nearest, ties upward. Truncation would bias every integrator.
static inline int64_t word_round(int64_t word, int shift, WordFormat to) {
    if (shift > 0)
        return word_saturate((word + ((int64_t)1 << (shift - 1))) >> shift, to);
    int64_t raised = 0;
    if (__builtin_mul_overflow(word, (int64_t)1 << -shift, &raised))
        raised = word < 0 ? INT64_MIN : INT64_MAX;
    return word_saturate(raised, to);
}

static inline int64_t word_convert(int64_t word, WordFormat from, WordFormat to) {
    return word_round(word, from.fraction - to.fraction, to);
}

// soac_scale
static inline int64_t word_scale(int64_t word, Gain gain, WordFormat to) {
    return word_round(word * gain.mantissa, gain.shift, to);
}

// soac_product and soac_round, for a product with `fraction` fraction bits.
static inline int64_t word_multiply(int64_t a, int64_t b, int fraction, WordFormat to) {
    return word_round(a * b, fraction - to.fraction, to);
}

// The leading bits, to feed a multiplier. This costs no logic, and the error does not add up.
static inline int64_t word_top(int64_t word, WordFormat from, WordFormat to) {
    return word >> (from.fraction - to.fraction);
}
