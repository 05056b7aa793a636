// Small numeric helpers.
#pragma once

#include <stdint.h>

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))

static inline double clamp(double value, double low, double high) {
    return value < low ? low : value > high ? high : value;
}

// The greatest, of two numbers that are not negative.
static inline int64_t common_divisor(int64_t a, int64_t b) {
    while (b != 0) {
        const int64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}
