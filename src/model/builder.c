#include "model/builder.h"

#include "base/grow.h"
#include "model/builder_parts.h"
#include "model/precise.h"

#include <stdio.h>

#define LOOK_AHEAD ((size_t)16) // entries; sorting a large matrix waits on memory alone

static bool has_failed(const Builder *builder) {
    return builder->error.kind != ERROR_NONE;
}

bool builder_has_room(Builder *builder, size_t count, int limit, const char *what) {
    if (has_failed(builder))
        return false;
    return count < (size_t)limit ||
           FAIL(&builder->error, ERROR_INPUT, "more than the limit of %d %s", limit, what);
}

static bool add_name(Builder *builder, Names *names, Span name, const char *what) {
    if (name.length > MAX_NAME)
        return FAIL(&builder->error, ERROR_INPUT,
                    "the name '%.*s...' is longer than the limit of %d bytes", SPAN_SHOWN(name),
                    MAX_NAME);
    if (name.length > 0 && names_find(names, name) >= 0)
        return FAIL(&builder->error, ERROR_INPUT, "two %s are named '%.*s'", what,
                    SPAN_SHOWN(name));
    const int index = name.length > 0 ? names_add(names, name) : names_add_unnamed(names);
    return index >= 0 || FAIL_MEMORY(&builder->error);
}

bool builder_set_name(Builder *builder, Span name) {
    if (has_failed(builder))
        return false;
    free(builder->name);
    builder->name = strndup(name.start, span_shorten(name, MAX_NAME).length);
    return builder->name || FAIL_MEMORY(&builder->error);
}

void *builder_grow(Builder *builder, void *array, size_t *capacity, size_t index, size_t size) {
    void *grown = grow_array(array, capacity, index, size);
    if (!grown)
        (void)FAIL_MEMORY(&builder->error);
    return grown;
}

int builder_add_column(Builder *builder, Span name, Column column) {
    const size_t index = (size_t)builder->column_names.count;
    if (!builder_has_room(builder, index, MAX_COLUMNS, "columns"))
        return -1;
    Column *grown =
        builder_grow(builder, builder->column, &builder->column_capacity, index, sizeof *grown);
    if (!grown)
        return -1;
    builder->column = grown;
    grown[index] = column;
    return add_name(builder, &builder->column_names, name, "columns") ? (int)index : -1;
}

int builder_add_row(Builder *builder, Span name, double lower, double upper) {
    const size_t index = (size_t)builder->row_names.count;
    if (!builder_has_room(builder, index, MAX_ROWS, "rows"))
        return -1;
    Row *grown = builder_grow(builder, builder->row, &builder->row_capacity, index, sizeof *grown);
    if (!grown)
        return -1;
    builder->row = grown;
    grown[index] = (Row){lower, upper};
    return add_name(builder, &builder->row_names, name, "rows") ? (int)index : -1;
}

bool builder_add_entry(Builder *builder, int row, int column, double value) {
    if (!builder_has_room(builder, builder->entries, MAX_ENTRIES, "non-zeros"))
        return false;
    if (row < 0 || row >= builder->row_names.count || column < 0 ||
        column >= builder->column_names.count)
        return FAIL(&builder->error, ERROR_INPUT, "there is no row %d or no column %d", row,
                    column);
    Entry *grown = builder_grow(builder, builder->entry, &builder->entry_capacity, builder->entries,
                                sizeof *grown);
    if (!grown)
        return false;
    builder->entry = grown;
    grown[builder->entries++] = (Entry){row, column, value};
    return true;
}

static const char *copy_text(Pool *pool, const char *text) {
    const size_t size = strlen(text) + 1;
    char *copy = POOL_NEW(pool, char, size);
    return copy ? memcpy(copy, text, size) : NULL;
}

// Default names come last, so that they never take one that the user chose.
static bool name_the_unnamed(Names *names, char letter) {
    for (int i = 0; i < names->count; i++) {
        if (names->name[i])
            continue;
        char name[16];
        snprintf(name, sizeof name, "%c%d", letter, i + 1);
        if (!names_set_unique(names, i, span_of(name)))
            return false;
    }
    return true;
}

// Copies the names into the pool as one block, and frees them.
static const char **move_names(Names *names, char letter, Pool *pool) {
    if (!name_the_unnamed(names, letter))
        return NULL;
    size_t size = 0;
    for (int i = 0; i < names->count; i++)
        size += strlen(names->name[i]) + 1;
    const char **moved = POOL_NEW(pool, const char *, names->count);
    char *text = POOL_NEW(pool, char, size);
    if (!moved || !text)
        return NULL;
    for (int i = 0; i < names->count; i++) {
        moved[i] = text;
        text = stpcpy(text, names->name[i]) + 1;
    }
    names_free(names);
    return moved;
}

static bool move_columns(Builder *builder, Model *model) {
    Pool *pool = &model->pool;
    const int columns = model->columns = builder->column_names.count;
    model->column_name = move_names(&builder->column_names, 'C', pool);
    model->cost = POOL_NEW(pool, double, columns);
    model->lower = POOL_NEW(pool, double, columns);
    model->upper = POOL_NEW(pool, double, columns);
    model->is_integer = POOL_NEW(pool, bool, columns);
    if (!model->column_name || pool->failed)
        return false;
    for (int j = 0; j < columns; j++) {
        model->cost[j] = builder->column[j].cost;
        model->lower[j] = builder->column[j].lower;
        model->upper[j] = builder->column[j].upper;
        model->is_integer[j] = builder->column[j].is_integer;
    }
    return true;
}

static bool move_rows(Builder *builder, Model *model) {
    Pool *pool = &model->pool;
    const int rows = model->rows = builder->row_names.count;
    model->row_name = move_names(&builder->row_names, 'R', pool);
    model->row_lower = POOL_NEW(pool, double, rows);
    model->row_upper = POOL_NEW(pool, double, rows);
    if (!model->row_name || pool->failed)
        return false;
    for (int i = 0; i < rows; i++) {
        model->row_lower[i] = builder->row[i].lower;
        model->row_upper[i] = builder->row[i].upper;
    }
    return true;
}

// A counting sort by row, which keeps the order within each.
static bool sort_entries(const Builder *builder, Model *model) {
    int *start = model->row_start = POOL_NEW(&model->pool, int, model->rows + 1);
    model->entry_column = POOL_NEW(&model->pool, int, builder->entries);
    model->entry_value = POOL_NEW(&model->pool, double, builder->entries);
    if (model->pool.failed)
        return false;
    bool has_one_value = true; // as in covering; it then need not be sorted
    for (size_t k = 0; k < builder->entries; k++) {
        has_one_value &= builder->entry[k].value == builder->entry[0].value;
        start[builder->entry[k].row]++;
        model->written_nonzeros += builder->entry[k].value != 0;
    }
    for (int i = 0; i < model->rows; i++)
        start[i + 1] += start[i];
    for (size_t k = builder->entries; k-- > 0;) {
        if (k >= 2 * LOOK_AHEAD) {
            __builtin_prefetch(&start[builder->entry[k - 2 * LOOK_AHEAD].row]);
            const int soon = start[builder->entry[k - LOOK_AHEAD].row] - 1;
            __builtin_prefetch(&model->entry_column[soon]);
            if (!has_one_value)
                __builtin_prefetch(&model->entry_value[soon]);
        }
        const int position = --start[builder->entry[k].row];
        model->entry_column[position] = builder->entry[k].column;
        model->entry_value[has_one_value ? k : (size_t)position] = builder->entry[k].value;
    }
    return true;
}

static bool has_rising_columns(const Model *model, int row) {
    for (int k = model->row_start[row] + 1; k < model->row_start[row + 1]; k++)
        if (model->entry_column[k] <= model->entry_column[k - 1])
            return false;
    return true;
}

// Moves the value of each repeated entry to the first of its kind, leaving a zero.
static bool sum_repeats(Builder *builder, Model *model) {
    Pool scratch = {0};
    int *after_first = POOL_NEW(&scratch, int, model->columns);
    if (!after_first)
        return false;
    for (int i = 0; i < model->rows; i++) {
        if (has_rising_columns(model, i))
            continue;
        for (int k = model->row_start[i]; k < model->row_start[i + 1]; k++) {
            if ((size_t)k + LOOK_AHEAD < builder->entries)
                __builtin_prefetch(&after_first[model->entry_column[(size_t)k + LOOK_AHEAD]]);
            const int j = model->entry_column[k];
            if (after_first[j] <= model->row_start[i]) {
                after_first[j] = k + 1;
                continue;
            }
            if (builder->repeats++ == 0)
                builder->repeated = (Entry){i, j, model->entry_value[k]};
            double *first = &model->entry_value[after_first[j] - 1];
            *first = decimal_sum(*first, model->entry_value[k]);
            model->entry_value[k] = 0;
        }
    }
    pool_free(&scratch);
    return true;
}

static void drop_zeros(Model *model) {
    int kept = 0;
    for (int i = 0, k = 0; i < model->rows; i++) {
        for (; k < model->row_start[i + 1]; k++) {
            model->entry_column[kept] = model->entry_column[k];
            model->entry_value[kept] = model->entry_value[k];
            kept += model->entry_value[k] != 0;
        }
        model->row_start[i + 1] = kept;
    }
}

static bool check_numbers(const Model *model, Error *error) {
    if (!isfinite(model->offset))
        return FAIL(error, ERROR_INPUT, "the objective's constant is not finite");
    for (int j = 0; j < model->columns; j++)
        if (!isfinite(model->cost[j]) || !are_limits(model->lower[j], model->upper[j]))
            return FAIL(error, ERROR_INPUT, "column '%.*s' has cost %g and bounds %g to %g",
                        SPAN_SHOWN(span_of(model->column_name[j])), model->cost[j], model->lower[j],
                        model->upper[j]);
    for (int i = 0; i < model->rows; i++) {
        if (!are_limits(model->row_lower[i], model->row_upper[i]))
            return FAIL(error, ERROR_INPUT, "row '%.*s' has sides %g to %g",
                        SPAN_SHOWN(span_of(model->row_name[i])), model->row_lower[i],
                        model->row_upper[i]);
        for (int k = model->row_start[i]; k < model->row_start[i + 1]; k++)
            if (!isfinite(model->entry_value[k]))
                return FAIL(error, ERROR_INPUT, "row '%.*s' has a coefficient that is not finite",
                            SPAN_SHOWN(span_of(model->row_name[i])));
    }
    return true;
}

static bool fill_model(Builder *builder, Model *model) {
    if (!model)
        return FAIL_MEMORY(&builder->error);
    model->name = copy_text(&model->pool, builder->name ? builder->name : "model");
    model->sense = builder->maximize ? SENSE_MAX : SENSE_MIN;
    model->offset = builder->offset;
    if (!move_columns(builder, model) || !move_rows(builder, model) ||
        !sort_entries(builder, model) || !sum_repeats(builder, model))
        return FAIL_MEMORY(&builder->error);
    drop_zeros(model);
    return check_numbers(model, &builder->error) && extras_move(builder, model);
}

Model *builder_finish(Builder *builder, Error *error) {
    Model *model = calloc(1, sizeof *model);
    if (has_failed(builder) || !fill_model(builder, model)) {
        *error = builder->error;
        model_free(model);
        model = NULL;
    }
    builder_free(builder);
    return model;
}

void builder_free(Builder *builder) {
    names_free(&builder->column_names);
    names_free(&builder->row_names);
    free(builder->name);
    free(builder->column);
    free(builder->row);
    free(builder->entry);
    extras_free(&builder->extras);
    *builder = (Builder){.repeats = builder->repeats, .repeated = builder->repeated};
}
