#include "presolve/overflow.h"

#include "base/numeric.h"
#include "model/check.h"

#include <float.h>

#define TOO_LARGE "can overflow: it goes beyond 1.8e308, the largest number; scale the model down"

// Latest first, as postsolve goes: it takes the value nearest to 0 that meets the row.
static void find_reach(System *system) {
    double *reach = system->reach;
    for (int column = 0; column < system->model->columns; column++)
        reach[column] = system->is_eliminated[column] ? 0 : system_farthest(system, column);
    for (const Definition *step = system->definitions; step; step = step->earlier) {
        const RealRow *row = &step->row;
        long double need = CHECK_TOLERANCE + fmax(0, fmax(row->lower, -row->upper));
        for (int k = 0; k < row->size; k++)
            need += fabsl(row->value[k]) * reach[row->column[k]];
        const int column = step->column;
        const double nearest = fabs(clamp(0, system->lower[column], system->upper[column]));
        const double needed = (double)(need / fabs(step->coefficient) * (1 + 4 * DBL_EPSILON));
        reach[column] = fmin(fmax(needed, nearest), system_farthest(system, column));
    }
}

// The positive terms and the negative ones are summed apart, so that no order of adding overflows.
static bool can_overflow(const System *system, const double *cost, double constant) {
    long double most = fmax(constant, 0), least = fmin(constant, 0);
    for (int column = 0; column < system->model->columns; column++) {
        const double price = cost[column], reach = system->reach[column];
        const double at_lower = price * fmax(system->lower[column], -reach);
        const double at_upper = price * fmin(system->upper[column], reach);
        most += fmax(0, fmax(at_lower, at_upper));
        least += fmin(0, fmin(at_lower, at_upper));
        if (!isfinite(price))
            return true;
    }
    for (int k = 0; k < system->model->products; k++) {
        most += fabs(system->model->product[k].value);
        least -= fabs(system->model->product[k].value);
    }
    return !isfinite(constant) || most > DBL_MAX || least < -DBL_MAX;
}

static double farthest_lower(const System *system) {
    double farthest = 0;
    for (int column = 0; column < system->model->columns; column++)
        if (!system->is_eliminated[column] && fabs(system->lower[column]) > farthest)
            farthest = fabs(system->lower[column]);
    return farthest;
}

// Encoding shrinks a large coefficient, but has to add up what the row is at the lower bounds.
static bool row_overflows(const System *system, const RealRow *row, double farthest) {
    double most = 0, constant = 0;
    for (int k = 0; k < row->size; k++)
        most += fabs(row->value[k] * farthest);
    for (int k = 0; k < row->size && !isfinite(most); k++) // each look-up may miss the cache
        if (!system->is_eliminated[row->column[k]])
            constant += fabs(row->value[k] * system->lower[row->column[k]]);
    return !isfinite(constant) || !(row->lower < INFINITY && row->upper > -INFINITY);
}

bool refuse_overflow(System *system, Error *error) {
    const Model *model = system->model;
    system->reach = POOL_NEW(&system->pool, double, model->columns);
    if (!system->reach)
        return FAIL_MEMORY(error);
    find_reach(system);
    for (int column = 0; column < model->columns; column++)
        if (!isfinite(system->reach[column]))
            return FAIL(error, ERROR_INPUT, "variable %.300s " TOO_LARGE,
                        model->column_name[column]);
    const double farthest = farthest_lower(system);
    for (int row = 0; row < model->rows; row++)
        if (!real_row_is_dropped(&system->row[row]) &&
            row_overflows(system, &system->row[row], farthest))
            return FAIL(error, ERROR_INPUT, "row %.300s " TOO_LARGE, model->row_name[row]);
    if (can_overflow(system, model->cost, model->offset) ||
        can_overflow(system, system->cost, system->offset.high))
        return FAIL(error, ERROR_INPUT, "the objective " TOO_LARGE);
    return true;
}
