// Rules such as x != y and |x - y| >= d come as big-M rows with binary switches, and the circuit
// could change x only by flipping all its switches at once. So the switches are projected out,
// which leaves a table of the pairs of values that x and y cannot take together.
#pragma once

#include "presolve/linear_system.h"

enum {
    TABLE_RANGE = 16, // of either integer, at most
    MOST_SWITCHES = 4,
};

// The switches cost nothing and are in these rows alone, where no other column is open.
typedef struct Disjunction {
    int integer[2];
    int switches, switch_column[MOST_SWITCHES];
    int rows;
    RealRow *row;
    int origin; // the first of the rows, in the model
    // Counting from the lower bounds, bit b of forbidden[a] rules out the values a and b.
    uint32_t forbidden[TABLE_RANGE + 1];
    const struct Disjunction *earlier;
} Disjunction;

// For a system of bounded integers. Drops the rows, eliminates the switches and marks the integers
// as one-hot. Loses no solution.
bool project_disjunctions(System *system, Error *error);

// Fills in the switches, given the open columns and 0 for the eliminated ones.
void restore_switches(const System *system, double *values);
