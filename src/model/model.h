// A linear model as the user wrote it: their names, their sense, their numbers.
#pragma once

#include "base/error.h"
#include "base/pool.h"

#include <stdint.h>

typedef enum Sense {
    SENSE_MIN = 1,
    SENSE_MAX = -1,
} Sense;

// Missing bounds and sides are infinite. A row names each column at most once.
typedef struct Model {
    const char *name;
    Sense sense;
    double offset; // the objective's constant

    int columns;
    const char **column_name;
    double *cost, *lower, *upper;
    bool *is_integer;
    int helper_columns; // the last so many were added by the reader, for soft clauses

    int rows;
    const char **row_name;
    double *row_lower, *row_upper;
    int *row_start; // row i holds entries row_start[i] up to row_start[i + 1]
    int *entry_column;
    double *entry_value;
    int written_nonzeros; // before the coefficients of a column that a row repeats were summed

    Pool pool;
} Model;

void model_free(Model *model); // takes NULL
