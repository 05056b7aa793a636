// A gate cannot feel a unit that is a ten-thousandth of its largest weight. So an equality with
// such weights, if they lie close to the multiples of some radix, is written as in long addition:
// one row for each digit, with new columns for what each carries to the next.
#pragma once

#include "base/pool.h"
#include "circuit/program.h"

// Its row holds when so many of its columns are 1 that they make up for the other terms.
typedef struct Carry {
    int row, first_column, columns;
    int64_t radix;
} Carry;

typedef struct Carries {
    Program program; // with the given columns first
    int *source_row; // in the given program, for each row; NULL if it is unchanged
    int count;
    Carry *carry; // those that others depend on first
} Carries;

// Replaces the program, which is all that is set so far. False without memory.
bool carries_add(Carries *carries, Pool *pool);

// Completes an assignment of the given columns. A solution of that program becomes one of this.
void carries_fill(const Carries *carries, uint8_t *bits);
