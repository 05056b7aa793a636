// Clp's C interface, found at run time so that building needs no Clp.
#pragma once

#include "bound/lp_bound.h"

typedef struct Clp {
    void *library;
    void *(*new_model)(void);
    void (*delete_model)(void *lp);
    void (*set_log_level)(void *lp, int level);
    void (*load_problem)(void *lp, int columns, int rows, const int *column_start, const int *row,
                         const double *value, const double *lower, const double *upper,
                         const double *cost, const double *row_lower, const double *row_upper);
    void (*add_rows)(void *lp, int rows, const double *lower, const double *upper,
                     const int *row_start, const int *column, const double *value);
    void (*set_most_iterations)(void *lp, int iterations);
    int (*initial_solve)(void *lp);
    int (*status)(void *lp);
    const double *(*row_prices)(void *lp);
} Clp;

// $SOAC_CLP names another library than the system's.
bool clp_load(Clp *clp, Error *error);
void clp_unload(Clp *clp); // harmless after a failed load

// Minimises `cost` over the model's rows and bounds, and gives a dual for each row. Neither those
// nor the status can be trusted, and Clp may abort.
bool clp_solve(const Clp *clp, const Model *model, const double *cost, double *dual,
               LpStatus *status, Error *error);
