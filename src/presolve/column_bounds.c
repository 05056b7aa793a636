#include "presolve/column_bounds.h"

#include "base/numeric.h"
#include "model/check.h"

#include <float.h>

// Two rows can push each other's bounds along for ever.
#define MOST_VISITS 100

// The x for which value * x lies in `product`.
static Interval divide(Interval product, double value) {
    return value > 0 ? (Interval){product.low / value, product.high / value}
                     : (Interval){product.high / value, product.low / value};
}

// The values of a column with which the check may let the row pass.
static Interval possible(const RealRow *row, Interval rest, double value, Noise noise) {
    return divide((Interval){row->lower - rest.high - (CHECK_TOLERANCE + noise.at_lower),
                             row->upper - rest.low + (CHECK_TOLERANCE + noise.at_upper)},
                  value);
}

// The values with which the row is within `slack` of holding whatever the rest is; low may be above
// high.
static Interval sufficient(const RealRow *row, Interval rest, double value, double slack,
                           Noise noise) {
    const long double low = row->lower - rest.low - (slack - noise.at_lower);
    const long double high = row->upper - rest.high + (slack - noise.at_upper);
    return divide(
        (Interval){isfinite(row->lower) ? low : -INFINITY, isfinite(row->upper) ? high : INFINITY},
        value);
}

static bool set_bounds(System *system, int column, double lower, double upper) {
    const bool changed = lower != system->lower[column] || upper != system->upper[column];
    system->lower[column] = lower;
    system->upper[column] = upper;
    return changed;
}

// Bounds never cross: the column is fixed at the nearest value, and encoding then judges the row.
static bool narrow(System *system, int column, double low, double high) {
    const double lower = clamp(low, system->lower[column], system->upper[column]);
    return set_bounds(system, column, lower, clamp(high, lower, system->upper[column]));
}

static bool narrow_integer(System *system, int column, Interval allowed) {
    return narrow(system, column,
                  fabsl(allowed.low) <= LARGEST_INTEGER ? (double)ceill(allowed.low) : -INFINITY,
                  fabsl(allowed.high) <= LARGEST_INTEGER ? (double)floorl(allowed.high) : INFINITY);
}

// The value of term k's column that brings a row of otherwise fixed columns to this side.
static Precise value_at_side(const System *system, const RealRow *row, int k, Precise side) {
    for (int other = 0; other < row->size; other++)
        if (other != k && !system->is_eliminated[row->column[other]])
            side =
                precise_subtract(side, precise_multiply(real_row_value(row, other),
                                                        system_value(system, row->column[other])));
    return precise_divide(side, real_row_value(row, k));
}

// A row with one continuous column left is a bound on it.
static bool become_bound(System *system, RealRow *row, int k) {
    const int column = row->column[k];
    const Precise at_lower = value_at_side(system, row, k, real_row_lower(row));
    const Precise at_upper = value_at_side(system, row, k, real_row_upper(row));
    const Precise least = row->value[k] > 0 ? at_lower : at_upper;
    const Precise most = row->value[k] > 0 ? at_upper : at_lower;
    const double low = least.high, high = most.high;
    if (!(low < INFINITY && high > -INFINITY))
        return false;
    if (precise_above(least) >= system->lower[column])
        system->lower_doubt[column] =
            fmax(system->lower_doubt[column], precise_stored_doubt(least));
    if (precise_below(most) <= system->upper[column])
        system->upper_doubt[column] = fmax(system->upper_doubt[column], precise_stored_doubt(most));
    narrow(system, column, low, high);
    if (low <= system->lower[column] && system->upper[column] <= high)
        *row = DROPPED_ROW;
    return true;
}

typedef struct RowQueue {
    int *row;
    bool *is_queued;
    uint8_t *visits;
    int capacity, first, count;
} RowQueue;

static void enqueue_rows_of(RowQueue *queue, System *system, int column) {
    for (int k = system->column_start[column]; k < system->column_start[column + 1]; k++) {
        const int row = system->entry[k].row;
        system->effort--;
        if (!queue->is_queued[row] && queue->visits[row] < MOST_VISITS) {
            queue->is_queued[row] = true;
            queue->visits[row]++;
            queue->row[((int64_t)queue->first + queue->count++) % queue->capacity] = row;
        }
    }
}

static bool propagate_row(System *system, RealRow *row, RowQueue *queue) {
    const Activity activity = system_activity(system, row);
    bool changed = false;
    system->effort -= row->size;
    for (int k = 0; k < row->size; k++) {
        const int column = row->column[k];
        if (!system_is_wide(system, column) || row->value[k] == 0)
            continue;
        const Interval rest = system_rest(system, &activity, column, row->value[k]);
        const Noise noise = system_noise(system, row, &activity, column, row->value[k]);
        if (system->model->is_integer[column]
                ? narrow_integer(system, column, possible(row, rest, row->value[k], noise))
                : activity.open == 1 && become_bound(system, row, k)) {
            enqueue_rows_of(queue, system, column);
            changed = true;
        }
    }
    return changed;
}

bool propagate_bounds(System *system, bool *changed, Error *error) {
    const int rows = system->model->rows;
    RowQueue queue = {.row = POOL_NEW(&system->scratch, int, rows),
                      .is_queued = POOL_NEW(&system->scratch, bool, rows),
                      .visits = POOL_NEW(&system->scratch, uint8_t, rows),
                      .capacity = rows};
    if (system->scratch.failed)
        return FAIL_MEMORY(error);
    for (int column = 0; column < system->model->columns; column++)
        enqueue_rows_of(&queue, system, column);
    while (queue.count > 0 && system->effort > 0) {
        const int row = queue.row[queue.first];
        queue.first = (queue.first + 1) % rows;
        queue.count--;
        queue.is_queued[row] = false;
        *changed |= propagate_row(system, &system->row[row], &queue);
    }
    return true;
}

// From `low` up no row wants the column larger, and from `high` down none wants it smaller. An
// integer's rounding errors go into these; those of a continuous column into its `doubt`.
typedef struct Wanted {
    long double low, high;
    double doubt;
} Wanted;

static Wanted enough(const System *system, const Activity *activity, int column) {
    const bool is_integer = system->model->is_integer[column];
    Wanted all = {-INFINITY, INFINITY, 0};
    for (int k = system->column_start[column]; k < system->column_start[column + 1]; k++) {
        const RealEntry entry = system->entry[k];
        const RealRow *row = &system->row[entry.row];
        const Interval rest = system_rest(system, &activity[entry.row], column, entry.value);
        const Noise noise = system_noise(system, row, &activity[entry.row], column, entry.value);
        const Interval one = is_integer
                                 ? sufficient(row, rest, entry.value, row->tolerance / 2, noise)
                                 : sufficient(row, rest, entry.value, 0, (Noise){0});
        all = (Wanted){fmaxl(all.low, one.low), fminl(all.high, one.high),
                       fmax(all.doubt, fmax(noise.at_lower, noise.at_upper) / fabs(entry.value))};
    }
    return is_integer ? (Wanted){ceill(all.low), floorl(all.high), 0} : all;
}

static bool cut_column(System *system, int column, Wanted wanted) {
    const double cost = system->cost[column], low = (double)wanted.low, high = (double)wanted.high;
    double lower = system->lower[column], upper = system->upper[column];
    if (cost == 0 && low <= high) {
        lower = upper = clamp(clamp(0, low, high), lower, upper);
    } else {
        upper = cost >= 0 ? clamp(low, lower, upper) : upper;
        lower = cost <= 0 ? clamp(high, lower, upper) : lower;
    }
    if (upper == -INFINITY || lower == INFINITY) {
        if (cost != 0 && isinf(cost > 0 ? wanted.low : wanted.high)) // not by overflow
            system->unbounded_column = column;
        return false;
    }
    const bool is_integer = system->model->is_integer[column];
    // A continuous column is easier to eliminate with the bounds that it has.
    if (!is_integer && lower != upper)
        return false;
    if (lower == upper) {
        const bool is_computed = lower != system->lower[column] && lower != system->upper[column];
        const bool is_rounded = is_computed && !(is_integer && is_small_whole(lower));
        system->lower_doubt[column] += wanted.doubt + (is_rounded ? DBL_EPSILON * fabs(lower) : 0);
    }
    return set_bounds(system, column, lower, upper);
}

bool cut_useless_values(System *system, bool *changed, Error *error) {
    Activity *activity = POOL_NEW(&system->scratch, Activity, system->model->rows);
    if (!activity)
        return FAIL_MEMORY(error);
    for (int row = 0; row < system->model->rows; row++)
        activity[row] = system_activity(system, &system->row[row]);
    system->unbounded_column = -1;
    for (int column = 0; column < system->model->columns; column++)
        if (system_is_wide(system, column))
            *changed |= cut_column(system, column, enough(system, activity, column));
    return true;
}
