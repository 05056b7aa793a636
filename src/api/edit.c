// Building and changing a handle's model. Each call checks all that it is given before it acts.
#include "api/handle.h"
#include "format/read.h"

static Span name_or_none(const char *name) {
    return name ? span_of(name) : UNNAMED;
}

static bool check_finite(soac *handle, const char *what, double value) {
    return isfinite(value) || FAIL(&handle->error, ERROR_INPUT, "%s cannot be %g", what, value);
}

static bool check_limits(soac *handle, double lower, double upper) {
    return are_limits(lower, upper) ||
           FAIL(&handle->error, ERROR_INPUT, "%g to %g is not a range", lower, upper);
}

static bool check_index(soac *handle, const char *what, int index, int count) {
    return (index >= 0 && index < count) ||
           FAIL(&handle->error, ERROR_INPUT, "there is no %s %d", what, index);
}

// A refused name leaves the builder as it was. After a lack of memory it may hold half a row, so
// that failure stays in it, and every later use meets it.
static soac_code after_adding(soac *handle) {
    Error *failure = &handle->builder.error;
    if (failure->kind == ERROR_NONE) {
        handle_void_result(handle);
        return SOAC_OK;
    }
    handle->error = *failure;
    if (failure->kind == ERROR_INPUT)
        *failure = (Error){0};
    return handle_code(handle, false);
}

soac_code soac_read(soac *handle, const char *path) {
    const ReadOptions options = {.warn = handle_warn, .context = handle};
    Model *model = model_read(path ? path : "", &options, &handle->error);
    Builder builder = {0};
    const bool ok = model && builder_of_model(&builder, model, &handle->error);
    model_free(model);
    builder_free(ok ? &handle->builder : &builder);
    if (ok) {
        handle->builder = builder;
        handle->valued = 0;
        handle->has_params = false;
        handle_void_result(handle);
    }
    return handle_code(handle, ok);
}

soac_code soac_add_variable(soac *handle, const char *name, double cost, double lower, double upper,
                            int is_integer) {
    if (!check_finite(handle, "a cost", cost) || !check_limits(handle, lower, upper))
        return SOAC_BAD_INPUT;
    builder_add_column(
        &handle->builder, name_or_none(name),
        (Column){.cost = cost, .lower = lower, .upper = upper, .is_integer = is_integer != 0});
    return after_adding(handle);
}

static bool check_terms(soac *handle, int count, const int *variables, const double *coefficients) {
    if (count < 0 || (size_t)count > MAX_ENTRIES - handle->builder.entries)
        return FAIL(&handle->error, ERROR_INPUT, "a row cannot add %d terms", count);
    if (count > 0 && (!variables || !coefficients))
        return FAIL(&handle->error, ERROR_INPUT, "the row's terms are NULL");
    for (int term = 0; term < count; term++)
        if (!check_index(handle, "variable", variables[term], soac_variables(handle)) ||
            !check_finite(handle, "a coefficient", coefficients[term]))
            return false;
    return true;
}

soac_code soac_add_row(soac *handle, const char *name, double lower, double upper, int count,
                       const int *variables, const double *coefficients) {
    if (!check_limits(handle, lower, upper) || !check_terms(handle, count, variables, coefficients))
        return SOAC_BAD_INPUT;
    const int row = builder_add_row(&handle->builder, name_or_none(name), lower, upper);
    for (int term = 0; term < count; term++)
        builder_add_entry(&handle->builder, row, variables[term], coefficients[term]);
    return after_adding(handle);
}

soac_code soac_set_objective(soac *handle, int maximize, double constant) {
    if (!check_finite(handle, "the objective's constant", constant))
        return SOAC_BAD_INPUT;
    handle->builder.maximize = maximize != 0;
    handle->builder.offset = constant;
    handle_void_result(handle);
    return SOAC_OK;
}

soac_code soac_set_cost(soac *handle, int variable, double cost) {
    if (!check_index(handle, "variable", variable, soac_variables(handle)) ||
        !check_finite(handle, "a cost", cost))
        return SOAC_BAD_INPUT;
    handle->builder.column[variable].cost = cost;
    handle_void_result(handle);
    return SOAC_OK;
}

soac_code soac_set_sides(soac *handle, int row, double lower, double upper) {
    if (!check_index(handle, "row", row, soac_rows(handle)) || !check_limits(handle, lower, upper))
        return SOAC_BAD_INPUT;
    handle->builder.row[row] = (Row){lower, upper};
    handle_void_result(handle);
    return SOAC_OK;
}

int soac_variables(const soac *handle) {
    return handle->builder.column_names.count;
}

int soac_rows(const soac *handle) {
    return handle->builder.row_names.count;
}

int soac_find_variable(const soac *handle, const char *name) {
    return names_find(&handle->builder.column_names, name_or_none(name));
}

int soac_find_row(const soac *handle, const char *name) {
    return names_find(&handle->builder.row_names, name_or_none(name));
}

const char *soac_variable_name(const soac *handle, int variable) {
    const Names *names = &handle->builder.column_names;
    return variable >= 0 && variable < names->count ? names->name[variable] : NULL;
}
