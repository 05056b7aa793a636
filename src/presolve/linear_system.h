// The model while it still has real numbers, general integers and continuous columns. Rows point
// into the model until they are rewritten, so a 0-1 model is never copied.
#pragma once

#include "model/model.h"

#include <math.h>

// Beyond this a double no longer counts in ones with room to spare, so such a bound is none.
#define LARGEST_INTEGER 0x1p51

typedef struct RealRow {
    const int *column;
    const double *value;
    double lower, upper; // both infinite once the row is dropped
    double tolerance;    // by how much the program may let it be missed
    int size;
    bool is_rewritten; // it took part in a substitution
} RealRow;

#define DROPPED_ROW ((RealRow){.lower = -INFINITY, .upper = INFINITY})

// An eliminated column takes a value within its bounds that meets this row.
typedef struct Definition {
    int column;
    double coefficient;
    RealRow row;
    const struct Definition *earlier;
} Definition;

typedef struct RealEntry {
    int row;
    double value;
} RealEntry;

typedef struct System {
    const Model *model;
    double *lower, *upper;
    bool *is_eliminated;
    bool *is_one_hot;              // it is in a disjunction, so each of its values needs a bit
    const Definition *definitions; // the latest first
    const struct Disjunction *disjunctions;
    double *cost; // minimised
    long double offset;
    Pool pool; // what postsolve needs: the above, and rewritten rows

    RealRow *row;
    Pool row_pool;

    // The rows of each wide column, as of system_index.
    int *column_start;
    RealEntry *entry;
    Pool scratch;

    int64_t effort;    // entries that may still be visited
    bool ignores_data; // no column, row or weight may depend on a side or a cost
    bool is_exact;
    int empty_column;     // one whose bounds leave it no value, or -1
    int unbounded_column; // one that improves the objective without limit, or -1
} System;

bool system_init(System *system, const Model *model, Error *error);
bool system_index(System *system, Error *error); // frees the scratch pool first
void system_free_rows(System *system);
void system_free(System *system);

static inline bool system_is_open(const System *system, int column) {
    return !system->is_eliminated[column] && system->lower[column] < system->upper[column];
}

// Open, and more than one bit can stand for.
static inline bool system_is_wide(const System *system, int column) {
    return system_is_open(system, column) && (!system->model->is_integer[column] ||
                                              system->upper[column] - system->lower[column] > 1);
}

// Of a column in a system of bounded integers.
static inline int64_t system_range(const System *system, int column) {
    return system_is_open(system, column) ? (int64_t)(system->upper[column] - system->lower[column])
                                          : 0;
}

static inline bool real_row_is_dropped(const RealRow *row) {
    return row->lower == -INFINITY && row->upper == INFINITY;
}

// One end of a row's range. Infinite terms are counted apart, so that any term can be taken out.
typedef struct Extreme {
    long double sum;
    int infinite;
} Extreme;

typedef struct Activity {
    Extreme least, most;
    double noise; // a bound on the rounding error of either sum
    int open;     // columns that are neither fixed nor eliminated
} Activity;

typedef struct Interval {
    long double low, high;
} Interval;

Activity system_activity(const System *system, const RealRow *row);

// What the rest of the row can sum to, without the term value * column.
Interval system_rest(const System *system, const Activity *activity, int column, double value);
