// Arithmetic on a model's numbers as they were written, in about 106 bits and with a bound on its
// own error. The double nearest to 12345678901.23 is 5e-7 away, which is half the tolerance.
#pragma once

#include <math.h>
#include <stdbool.h>

// The true value is within `doubt` of high + low, and `high` is the double nearest to that sum.
// After an overflow `high` is not finite.
typedef struct Precise {
    double high, low, doubt;
} Precise;

static inline Precise precise_exactly(double value) {
    return (Precise){.high = value};
}

// Such a double is just what was written.
static inline bool is_small_whole(double value) {
    return fabs(value) < 0x1p53 && value == (double)(long long)value;
}

// The shortest decimal that reads as this double. Beyond 15 digits, several do: hence the doubt.
Precise precise_written(double value);

static inline Precise precise_doubted(double value, double doubt) {
    if (is_small_whole(value))
        return (Precise){.high = value, .doubt = doubt};
    Precise number = precise_written(value);
    number.doubt += doubt;
    return number;
}

// The doubt to keep with `high` alone, for precise_doubted.
double precise_stored_doubt(Precise number);

static inline Precise precise_negated(Precise number) {
    return (Precise){-number.high, -number.low, number.doubt};
}

Precise precise_add(Precise a, Precise b);
Precise precise_subtract(Precise a, Precise b);
Precise precise_multiply(Precise a, Precise b); // 0 if either is surely 0
Precise precise_divide(Precise a, Precise b);

// A double that is surely no larger, or no smaller, than the true value.
double precise_below(Precise number);
double precise_above(Precise number);

// The double that the sum of two decimals reads as: 0.3 for 0.1 and 0.2.
double decimal_sum(double a, double b);
