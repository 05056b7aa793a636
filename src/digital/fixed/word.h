// Fixed-point words and the operations on them.
#pragma once

#include <math.h>
#include <stdint.h>

// Two's complement: the word n stands for n / 2^fraction. `bits` counts the sign, which the
// Verilog leaves out of a word that is never negative.
typedef struct WordFormat {
    int bits, fraction;
} WordFormat;

static inline int64_t word_one(WordFormat format) {
    return (int64_t)1 << format.fraction;
}

static inline int64_t word_most(WordFormat format) {
    return ((int64_t)1 << (format.bits - 1)) - 1;
}

static inline int64_t word_of(double value, WordFormat format) {
    return llround(ldexp(value, format.fraction));
}

static inline double word_value(int64_t word, WordFormat format) {
    return ldexp((double)word, -format.fraction);
}

static inline int64_t word_clamp(int64_t word, int64_t low, int64_t high) {
    return word < low ? low : word > high ? high : word;
}

// soac_saturate
static inline int64_t word_saturate(int64_t word, WordFormat to) {
    return word_clamp(word, -word_most(to) - 1, word_most(to));
}

// word / 2^shift, downward, for a shift of either sign. This costs no logic.
static inline int64_t word_floor(int64_t word, int shift) {
    return shift >= 0 ? word >> shift : word * ((int64_t)1 << -shift);
}

// To the nearest, ties upward: for what enters a memory, where a bias would add up.
static inline int64_t word_round(int64_t word, int shift) {
    return word_floor(shift > 0 ? word + ((int64_t)1 << (shift - 1)) : word, shift);
}

static inline int64_t word_convert(int64_t word, WordFormat from, WordFormat to) {
    return word_floor(word, from.fraction - to.fraction);
}

// The least e with |value| <= 2^e; 0 for 0.
static inline int exponent_above(double value) {
    int exponent = 0;
    return fabs(frexp(value, &exponent)) == 0.5 ? exponent - 1 : exponent;
}

// The bits of an index into `count` things; at least 1.
static inline int index_bits(int count) {
    return count > 2 ? exponent_above(count) : 1;
}
