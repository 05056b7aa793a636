#include "format/solution.h"

#include "base/output.h"
#include "format/number.h"
#include "model/check.h"
#include "model/precise.h"

enum {
    PB_LINE_WIDTH = 80
};

typedef struct Assignment {
    const Model *model;
    const double *values;
} Assignment;

void solution_print(FILE *stream, const Model *model, const double *values) {
    fprintf(stream, "=obj= %s\n", number_text(model_check(model, values).objective).text);
    for (int j = 0; j < model->columns; j++)
        fprintf(stream, "%s %s\n", model->column_name[j], number_text(values[j]).text);
}

static bool write_assignment(FILE *stream, const void *context, Error *error) {
    (void)error;
    const Assignment *assignment = context;
    solution_print(stream, assignment->model, assignment->values);
    return true;
}

bool solution_write(const char *path, const Model *model, const double *values, Error *error) {
    return output_file(path, write_assignment, &(Assignment){model, values}, error);
}

void solution_print_pb(FILE *stream, const Model *model, const double *values) {
    int width = fprintf(stream, "v");
    for (int j = 0; j < model->columns - model->helper_columns; j++) {
        if (width >= PB_LINE_WIDTH)
            width = fprintf(stream, "\nv");
        width += fprintf(stream, " %s%s", values[j] == 0 ? "-" : "", model->column_name[j]);
        if (values[j] != 0 && values[j] != 1)
            width += fprintf(stream, "=%s", number_text(values[j]).text);
    }
    fputc('\n', stream);
}

// What the row's helper column costs though the row holds without it.
static double needless_cost(const Model *model, const double *values, int row) {
    double activity = 0, cost = 0;
    for (int k = model->row_start[row]; k < model->row_start[row + 1]; k++) {
        const int column = model->entry_column[k];
        if (column < model->columns - model->helper_columns)
            activity += model->entry_value[k] * values[column];
        else if (model->cost[column] > 0)
            cost = decimal_sum(cost, model->cost[column] * values[column]);
    }
    return activity >= model->row_lower[row] ? cost : 0;
}

double solution_pb_objective(const Model *model, const double *values) {
    double objective = model_check(model, values).objective;
    for (int row = 0; model->helper_columns > 0 && row < model->rows; row++)
        objective -= needless_cost(model, values, row);
    return objective;
}
