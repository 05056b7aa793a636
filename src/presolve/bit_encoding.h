// Writes a system of bounded integers in bits, as a problem in exact integers.
#pragma once

#include "presolve/linear_system.h"
#include "presolve/problem.h"

// An open column is its base plus its bits, each times its place value.
typedef struct Encoding {
    int *first_bit; // column j has the problem's variables first_bit[j] up to first_bit[j + 1]
    int *bit_column;
    int64_t *place;
    double cost_scale; // the minimised objective is offset + the problem's cost / cost_scale
    Precise offset;    // its doubt covers the rounding of the costs too
} Encoding;

// The lower bound, or the middle value of a one-hot column.
double encoding_base(const System *system, int column);

// The encoding lives in the system's pool. The system loses exactness where it has to round.
bool encode_system(System *system, Encoding *encoding, Problem *problem, Error *error);

// One byte for each of the problem's variables. Values are rounded, and clamped to their bounds.
void encode_values(const System *system, const Encoding *encoding, const double *values,
                   uint8_t *bits);
// Eliminated columns get 0.
void decode_values(const System *system, const Encoding *encoding, const uint8_t *bits,
                   double *values);
