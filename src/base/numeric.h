// Small numeric helpers.
#pragma once

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))

static inline double clamp(double value, double low, double high) {
    return value < low ? low : value > high ? high : value;
}
