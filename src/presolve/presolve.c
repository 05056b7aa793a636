#include "presolve/presolve.h"

#include <stdlib.h>

struct Presolved {
    const Model *model;
    Program program;
    double cost_scale;
    bool is_exact, is_infeasible;
    Pool pool;
};

// The least power of ten that makes the values whole, within the program's range.
static double decimal_scale(const double *value, int count, bool *is_exact) {
    for (double scale = 1;; scale *= 10) {
        double sum = 0;
        bool is_whole = true;
        for (int k = 0; k < count; k++) {
            const double scaled = fabs(value[k] * scale);
            sum += scaled;
            is_whole &= fabs(scaled - round(scaled)) <= 1e-15 * scaled;
        }
        if (is_whole || sum * 10 > (double)PROGRAM_MAX_SUM) {
            *is_exact &= is_whole;
            return scale;
        }
    }
}

static void encode_row(Presolved *presolved, int row) {
    const Model *model = presolved->model;
    Program *program = &presolved->program;
    const int first = model->row_start[row], end = model->row_start[row + 1];
    const double scale =
        decimal_scale(model->entry_value + first, end - first, &presolved->is_exact);
    int64_t least = 0, most = 0;
    int next = program->row_start[row];
    for (int k = first; k < end; k++) {
        const int64_t weight = llround(model->entry_value[k] * scale);
        *(weight < 0 ? &least : &most) += weight;
        program->entry_column[next] = model->entry_column[k];
        program->entry_weight[next] = weight;
        next += weight != 0;
    }
    program->row_start[row + 1] = next;
    const double lower = ceil((model->row_lower[row] - 1e-9) * scale);
    const double upper = floor((model->row_upper[row] + 1e-9) * scale);
    presolved->is_infeasible |= lower > (double)most || upper < (double)least || lower > upper;
    program->lower[row] = fabs(lower) < 0x1p60 ? (int64_t)lower : PROGRAM_NO_LOWER;
    program->upper[row] = fabs(upper) < 0x1p60 ? (int64_t)upper : PROGRAM_NO_UPPER;
}

static bool encode(Presolved *presolved, Error *error) {
    const Model *model = presolved->model;
    Pool *pool = &presolved->pool;
    const int entries = model->row_start[model->rows] + model->columns;
    const int rows = model->rows + model->columns;
    Program *program = &presolved->program;
    *program = (Program){.columns = model->columns,
                         .cost = POOL_NEW(pool, int64_t, model->columns),
                         .rows = model->rows,
                         .lower = POOL_NEW(pool, int64_t, rows),
                         .upper = POOL_NEW(pool, int64_t, rows),
                         .row_start = POOL_NEW(pool, int, rows + 1),
                         .entry_column = POOL_NEW(pool, int, entries),
                         .entry_weight = POOL_NEW(pool, int64_t, entries)};
    if (pool->failed)
        return FAIL_MEMORY(error);
    for (int row = 0; row < model->rows; row++)
        encode_row(presolved, row);
    presolved->cost_scale =
        model->sense * decimal_scale(model->cost, model->columns, &presolved->is_exact);
    for (int column = 0; column < model->columns; column++) {
        const double lower = model->lower[column], upper = model->upper[column];
        if ((lower != 0 && lower != 1) || (upper != 0 && upper != 1) ||
            (lower != upper && !model->is_integer[column]))
            return FAIL(error, ERROR_INPUT, "%s is not a 0-1 variable", model->column_name[column]);
        program->cost[column] = llround(model->cost[column] * presolved->cost_scale);
        if (lower == upper) {
            const int row = program->rows++, entry = program->row_start[row];
            program->lower[row] = program->upper[row] = (int64_t)lower;
            program->entry_column[entry] = column;
            program->entry_weight[entry] = 1;
            program->row_start[row + 1] = entry + 1;
        }
    }
    return true;
}

Presolved *presolve(const Model *model, const PresolveOptions *options, Error *error) {
    (void)options;
    Presolved *presolved = calloc(1, sizeof *presolved);
    if (presolved)
        *presolved = (Presolved){.model = model, .is_exact = true};
    if (presolved ? encode(presolved, error) : FAIL_MEMORY(error))
        return presolved;
    presolved_free(presolved);
    return NULL;
}

void presolved_free(Presolved *presolved) {
    if (presolved)
        pool_free(&presolved->pool);
    free(presolved);
}

const Program *presolved_program(const Presolved *presolved) {
    return presolved->is_infeasible ? NULL : &presolved->program;
}

const char *presolved_conflict(const Presolved *presolved) {
    return presolved->is_infeasible ? "a row cannot be met" : NULL;
}

bool presolved_is_exact(const Presolved *presolved) {
    return presolved->is_exact;
}

double presolved_objective(const Presolved *presolved, int64_t cost) {
    return presolved->model->offset + (double)cost / presolved->cost_scale;
}

void postsolve(const Presolved *presolved, const uint8_t *bits, double *values) {
    for (int column = 0; column < presolved->model->columns; column++)
        values[column] = bits[column];
}

void presolved_encode(const Presolved *presolved, const double *values, uint8_t *bits) {
    for (int column = 0; column < presolved->model->columns; column++)
        bits[column] = values[column] > 0.5;
}

int presolved_row_origin(const Presolved *presolved, int row) {
    return row < presolved->model->rows ? row : -1;
}

int presolved_column_origin(const Presolved *presolved, int column) {
    return column < presolved->model->columns ? column : -1;
}

Formula presolved_formula(const Presolved *presolved, int column) {
    (void)presolved;
    return (Formula){.terms = 1, .node = {column}, .weight = {1}};
}
