// Tells when a double-precision trajectory can no longer be followed in fixed point.
//
// The search is chaotic, and how fast it magnifies an error varies by orders of magnitude from one
// moment to the next. Twins measure that: they are double-precision runs from the same state whose
// words are disturbed by as much as rounding can disturb them. They never see the fixed-point
// trajectory, so a fault in it cannot shorten a window.
#pragma once

#include "base/random.h"
#include "circuit/euler.h"
#include "digital/fixed/datapath.h"

#define TWINS 6

typedef struct Twins {
    const Datapath *datapath;
    Random random;
    uint64_t signs; // of this window's pushes
    Euler euler;
    State *twin[TWINS];
} Twins;

// Borrows the design, whose parameters may change between windows.
bool twins_init(Twins *twins, const Datapath *datapath, const Design *design, Error *error);
void twins_free(Twins *twins); // harmless on zeroed ones

void twins_start(Twins *twins, const State *from);

// Steps the twins, and gives the largest error of their x, p and mu against `reference`.
// `of_drive` is the most that rounding does to each node's p in this step.
double twins_step(Twins *twins, const State *reference, const double *of_drive);

// Absolute up to a magnitude of 1, and relative beyond.
static inline double scaled_error(double value, double expected) {
    return fabs(value - expected) / fmax(1, fabs(expected));
}
