#include "model/check.h"

#include <math.h>

// A sum together with its rounding error, so that it carries about 106 bits: terms of 2^52 can
// cancel and still leave the tolerance far above the noise.
typedef struct Sum {
    double high, low;
} Sum;

static void add_product(Sum *sum, double a, double b) {
    if (a == 0 || b == 0)
        return;
    const double product = a * b;
    const double total = sum->high + product;
    const double absorbed = total - sum->high;
    const double sum_error = (sum->high - (total - absorbed)) + (product - absorbed);
    sum->low += sum_error + fma(a, b, -product);
    sum->high = total;
}

static bool is_within(Sum sum, double lower, double upper) {
    return isfinite(sum.high) && (sum.high - lower) + sum.low >= -CHECK_TOLERANCE &&
           (sum.high - upper) + sum.low <= CHECK_TOLERANCE;
}

static void note(Check *check, ViolationKind kind, int index, double value) {
    if (check->violations < CHECK_LISTED)
        check->listed[check->violations] = (Violation){kind, index, value};
    check->violations++;
}

Check model_check(const Model *model, const double *values) {
    Check check = {0};
    Sum objective = {model->offset, 0};
    for (int j = 0; j < model->columns; j++) {
        const double value = values[j];
        add_product(&objective, model->cost[j], value);
        if (!is_within((Sum){value, 0}, model->lower[j], model->upper[j]))
            note(&check, VIOLATION_BOUND, j, value);
        else if (model->is_integer[j] && fabs(value - round(value)) > CHECK_TOLERANCE)
            note(&check, VIOLATION_INTEGRALITY, j, value);
    }
    check.objective = objective.high + objective.low;

    for (int i = 0; i < model->rows; i++) {
        Sum activity = {0};
        for (int k = model->row_start[i]; k < model->row_start[i + 1]; k++)
            add_product(&activity, model->entry_value[k], values[model->entry_column[k]]);
        if (!is_within(activity, model->row_lower[i], model->row_upper[i]))
            note(&check, VIOLATION_ROW, i, activity.high + activity.low);
    }
    return check;
}
