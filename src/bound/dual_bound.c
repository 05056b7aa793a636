// For any y, c.x = y.(A x) + (c - y A).x. Each row's sum lies between its sides and each variable
// between its bounds, so the least of each term gives a bound.
#include "bound/dual_bound.h"

#include "model/check.h"
#include "model/precise.h"

#include <stdlib.h>

static bool sums_to_whole(const Model *model, int row) {
    for (int k = model->row_start[row]; k < model->row_start[row + 1]; k++)
        if (!model->is_integer[model->entry_column[k]] || !is_small_whole(model->entry_value[k]))
            return false;
    return true;
}

// The least sum that the check lets pass, or with `is_upper` the most.
static Precise passing_sum(const Model *model, int row, bool is_upper) {
    const double side = is_upper ? model->row_upper[row] : model->row_lower[row];
    if (is_small_whole(side) && sums_to_whole(model, row))
        return precise_exactly(side);
    return precise_add(precise_written(side),
                       precise_written(is_upper ? CHECK_TOLERANCE : -CHECK_TOLERANCE));
}

// Takes y times the row out of the costs, and returns the least that it stands for.
static Precise price_row(const Model *model, int row, double dual, Precise *reduced) {
    const Precise side = passing_sum(model, row, dual < 0);
    if (dual == 0 || !isfinite(dual) || !isfinite(side.high))
        return precise_exactly(0);
    const Precise y = precise_exactly(dual);
    for (int k = model->row_start[row]; k < model->row_start[row + 1]; k++) {
        Precise *cost = &reduced[model->entry_column[k]];
        *cost =
            precise_subtract(*cost, precise_multiply(y, precise_written(model->entry_value[k])));
    }
    return precise_multiply(y, side);
}

static Precise least_term(Precise cost, double lower, double upper) {
    const double least = precise_below(cost), most = precise_above(cost);
    if (least >= 0 && most <= 0)
        return precise_exactly(0);
    if (least >= 0 || most <= 0)
        return precise_multiply(cost, precise_written(least >= 0 ? lower : upper));
    const Precise farthest = precise_written(fmax(fabs(lower), fabs(upper)));
    return precise_multiply(precise_exactly(fmin(least, -most)), farthest);
}

static Precise price_column(const Model *model, const double *reach, int column, Precise cost) {
    double lower = model->lower[column], upper = model->upper[column];
    if (model->is_integer[column]) {
        lower = least_integer_from(lower);
        upper = most_integer_up_to(upper);
    }
    if (reach) {
        lower = fmax(lower, -reach[column]);
        upper = fmin(upper, reach[column]);
    }
    return isfinite(cost.high) ? least_term(cost, lower, upper) : precise_exactly(NAN);
}

bool dual_bound(const Model *model, const double *reach, const double *dual, double *bound,
                Error *error) {
    Precise *reduced = calloc((size_t)model->columns + 1, sizeof *reduced);
    if (!reduced)
        return FAIL_MEMORY(error);
    for (int column = 0; column < model->columns; column++)
        reduced[column] = precise_written(model->sense * model->cost[column]);
    Precise sum = precise_written(model->sense * model->offset);
    for (int row = 0; row < model->rows; row++)
        sum = precise_add(sum, price_row(model, row, dual[row], reduced));
    for (int column = 0; column < model->columns; column++)
        sum = precise_add(sum, price_column(model, reach, column, reduced[column]));
    free(reduced);
    *bound = isfinite(precise_below(sum)) ? precise_below(sum) : -INFINITY;
    return true;
}
