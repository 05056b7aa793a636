// Writes OPB in the competition's grammar: 0-1 variables x1 to xN, integers, '>=' and '='.
#include "format/number.h"
#include "format/opb.h"
#include "format/printer.h"

#include <math.h>

#define MAX_SCALE 1e15

enum {
    REFUSED_LISTED = 3
};

// The least and the greatest value that a column can take.
static double least(const Model *model, int j) {
    return model->is_integer[j] ? ceil(model->lower[j]) : model->lower[j];
}

static double greatest(const Model *model, int j) {
    return model->is_integer[j] ? floor(model->upper[j]) : model->upper[j];
}

static bool is_zero_one(const Model *model, int j) {
    const double low = least(model, j);
    const double high = greatest(model, j);
    return (low == 0 || low == 1) && (high == 0 || high == 1) &&
           (model->is_integer[j] || low == high);
}

static bool check_columns(const Model *model, Error *error) {
    char listed[320] = "";
    int count = 0;
    for (int j = 0; j < model->columns; j++) {
        if (is_zero_one(model, j) || count++ >= REFUSED_LISTED)
            continue;
        const size_t used = strlen(listed);
        snprintf(listed + used, sizeof listed - used, "%s'%.*s'", used > 0 ? ", " : "",
                 SPAN_SHOWN(span_of(model->column_name[j])));
    }
    return count == 0 ||
           FAIL(error, ERROR_INPUT, "OPB holds only 0-1 variables, and %d are not, such as %s",
                count, listed);
}

// Whether the value is what a decimal with this many places reads as.
static bool is_whole_at(double value, double scale) {
    return round(value * scale) / scale == value;
}

// The least power of ten, from `scale` on, that makes integers of the values; 0 if none does
// within the range where they are exact.
static double whole_scale(const double *values, int count, double scale) {
    double largest = 0;
    for (int k = 0; k < count; k++) {
        while (scale > 0 && scale <= MAX_SCALE && !is_whole_at(values[k], scale))
            scale *= 10;
        largest = fmax(largest, fabs(values[k]));
    }
    return scale <= MAX_SCALE && largest * scale < MAX_EXACT_INTEGER ? scale : 0;
}

static double row_scale(const Model *model, int i) {
    const int start = model->row_start[i];
    return whole_scale(model->entry_value + start, model->row_start[i + 1] - start, 1);
}

// The left side is an integer, so a lower side may be rounded up.
static double scaled_lower(double lower, double scale) {
    return is_whole_at(lower, scale) ? round(lower * scale) : ceil(lower * scale);
}

// A row is one equality, or "terms >= lower" and "-terms >= negated_upper" where those are finite.
typedef struct OpbRow {
    double scale, lower, negated_upper;
    bool is_equality;
} OpbRow;

static OpbRow row_of(const Model *model, int i) {
    OpbRow row = {.scale = row_scale(model, i)};
    if (row.scale > 0) {
        row.lower = scaled_lower(model->row_lower[i], row.scale);
        row.negated_upper = scaled_lower(-model->row_upper[i], row.scale);
        row.is_equality = row.lower == -row.negated_upper;
    }
    return row;
}

static bool fits(double side) {
    return isinf(side) || fabs(side) < MAX_EXACT_INTEGER;
}

static bool count_constraints(const Printer *printer, long *count, Error *error) {
    const Model *model = printer->model;
    for (int i = 0; i < model->rows; i++) {
        const OpbRow row = row_of(model, i);
        if (row.scale == 0 || !fits(row.lower) || !fits(row.negated_upper))
            return FAIL(error, ERROR_INPUT,
                        "OPB holds only integers, and no power of ten scales row '%.*s' to "
                        "integers below 2^53",
                        SPAN_SHOWN(span_of(model->row_name[i])));
        *count += row.is_equality ? 1 : !isinf(row.lower) + !isinf(row.negated_upper);
    }
    for (int j = 0; j < model->columns; j++)
        *count += (least(model, j) == 1) + (greatest(model, j) == 0);
    return true;
}

static bool choose_names(Printer *printer, Error *error) {
    const Model *model = printer->model;
    const bool keeps = are_opb_names(model->column_name, model->columns, (uint64_t)model->columns);
    for (int j = 0; j < model->columns; j++) {
        char name[16];
        snprintf(name, sizeof name, "x%d", j + 1);
        if (names_add(&printer->columns, span_of(keeps ? model->column_name[j] : name)) < 0)
            return FAIL_MEMORY(error);
        if (!keeps)
            fprintf(printer->stream, "* %s is %s\n", name, model->column_name[j]);
    }
    if (!keeps)
        printer_warn(printer, "OPB names the variables x1 to x%d; comments give their old names",
                     model->columns);
    return true;
}

static void print_term(const Printer *printer, double value, const char *prefix, int j) {
    fprintf(printer->stream, "%+lld %s%s ", llround(value), prefix, printer->columns.name[j]);
}

// The grammar has no constant, but c x + c ~x is one.
static void print_objective(const Printer *printer, double scale) {
    const Model *model = printer->model;
    bool is_needed = model->offset != 0;
    for (int j = 0; j < model->columns; j++)
        is_needed |= model->cost[j] != 0;
    if (!is_needed)
        return;
    if (scale != 1) {
        printer_warn(printer, "OPB holds only integers, so the objective is multiplied by %.0f",
                     scale);
        fprintf(printer->stream, "* the objective is multiplied by %.0f\n", scale);
    }
    if (model->sense == SENSE_MAX)
        printer_warn(printer, "the objective is written with 'max:', which some solvers reject");
    fputs(model->sense == SENSE_MAX ? "max: " : "min: ", printer->stream);
    const double constant = round(model->offset * scale);
    for (int j = 0; j < model->columns; j++) {
        const double cost = round(model->cost[j] * scale) + (j == 0 ? constant : 0);
        if (cost != 0)
            print_term(printer, cost, "", j);
    }
    if (model->columns == 0)
        fprintf(printer->stream, "%+.0f ", constant);
    else if (constant != 0)
        print_term(printer, constant, "~", 0);
    fputs(";\n", printer->stream);
}

static void print_constraint(const Printer *printer, int i, double scale, const char *comparison,
                             double side) {
    const Model *model = printer->model;
    if (isinf(side))
        return;
    if (model->row_start[i] == model->row_start[i + 1] && model->columns > 0)
        print_term(printer, 0, "", 0);
    for (int k = model->row_start[i]; k < model->row_start[i + 1]; k++)
        print_term(printer, model->entry_value[k] * scale, "", model->entry_column[k]);
    fprintf(printer->stream, "%s %lld ;\n", comparison, llround(side));
}

static void print_constraints(const Printer *printer) {
    const Model *model = printer->model;
    for (int i = 0; i < model->rows; i++) {
        const OpbRow row = row_of(model, i);
        print_constraint(printer, i, row.scale, row.is_equality ? "=" : ">=", row.lower);
        if (!row.is_equality)
            print_constraint(printer, i, -row.scale, ">=", row.negated_upper);
    }
    for (int j = 0; j < model->columns; j++) {
        if (least(model, j) == 1)
            fprintf(printer->stream, "+1 %s >= 1 ;\n", printer->columns.name[j]);
        if (greatest(model, j) == 0)
            fprintf(printer->stream, "-1 %s >= 0 ;\n", printer->columns.name[j]);
    }
}

// 0 if there is none.
static double objective_scale(const Model *model) {
    const double scale =
        whole_scale(model->cost, model->columns, whole_scale(&model->offset, 1, 1));
    const double first = fabs(model->offset) + (model->columns > 0 ? fabs(model->cost[0]) : 0);
    return first * scale < MAX_EXACT_INTEGER ? scale : 0;
}

bool print_opb(Printer *printer, Error *error) {
    const Model *model = printer->model;
    long constraints = 0;
    if (!check_columns(model, error) || !count_constraints(printer, &constraints, error))
        return false;
    const double scale = objective_scale(model);
    if (scale == 0)
        return FAIL(error, ERROR_INPUT,
                    "OPB holds only integers, and no power of ten scales the objective to "
                    "integers below 2^53");
    fprintf(printer->stream, "* #variable= %d #constraint= %ld\n", model->columns, constraints);
    if (!choose_names(printer, error))
        return false;
    print_objective(printer, scale);
    print_constraints(printer);
    return true;
}
