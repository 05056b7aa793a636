#include "format/solution_reader.h"

#include "format/number.h"

#include <math.h>

Span take_last_word(Span *line) {
    size_t start = line->length;
    while (start > 0 && !is_blank(line->start[start - 1]))
        start--;
    const Span word = span_skip(*line, start);
    *line = span_trim((Span){line->start, start});
    return word;
}

bool is_number(Span word) {
    double value = 0;
    return number_parse(word, &value);
}

bool solution_is_value(const SolutionReader *reader, Span line) {
    return is_number(take_last_word(&line)) && names_find(&reader->columns, line) >= 0;
}

bool solution_take_value(SolutionReader *reader, Span line) {
    double value = 0;
    if (!number_parse(take_last_word(&line), &value))
        return false;
    const int column = names_find(&reader->columns, line);
    if (column < 0)
        return false;
    reader->values[column] = value;
    reader->file.listed++;
    return true;
}

bool solution_fail_value(SolutionReader *reader, Span line) {
    Span name = line;
    const Span value = take_last_word(&name);
    if (name.length > 0 && is_number(value))
        return TEXT_FAIL(reader->text, "the model has no variable '%.*s'", SPAN_SHOWN(name));
    if (names_find(&reader->columns, name) >= 0)
        return TEXT_FAIL(reader->text, "not a valid number: '%.*s'", SPAN_SHOWN(value));
    return TEXT_FAIL(reader->text, "expected a name and a value, not '%.*s'", SPAN_SHOWN(line));
}

bool solution_claim(SolutionReader *reader, Span value) {
    value = span_trim(value);
    if (!number_parse(value, &reader->file.objective) || isinf(reader->file.objective))
        return TEXT_FAIL(reader->text, "not a valid objective value: '%.*s'", SPAN_SHOWN(value));
    reader->file.claims_objective = true;
    return true;
}

bool solution_set(SolutionReader *reader, int column, Span value) {
    reader->file.listed++;
    return number_parse(value, &reader->values[column]) ||
           TEXT_FAIL(reader->text, "not a valid number: '%.*s'", SPAN_SHOWN(value));
}

bool solution_set_named(SolutionReader *reader, Span name, Span value) {
    const int column = names_find(&reader->columns, name);
    if (column < 0)
        return TEXT_FAIL(reader->text, "the model has no variable '%.*s'", SPAN_SHOWN(name));
    return solution_set(reader, column, value);
}

void solution_clear(SolutionReader *reader) {
    for (int j = 0; j < reader->model->columns; j++)
        reader->values[j] = j == reader->constant;
    reader->file.listed = 0;
}

bool solution_next_line(SolutionReader *reader, Span *line) {
    while (text_next_line(reader->text, line)) {
        *line = span_trim(*line);
        if (line->length > 0)
            return true;
    }
    return false;
}

bool solution_need_line(SolutionReader *reader, Span *line) {
    return solution_next_line(reader, line) || SOLUTION_IS_CUT(reader);
}

// In an LP file, Gurobi writes the objective's constant as the cost of a column that is fixed at 1.
// To Gurobi it is no variable, so its solutions leave it out.
static int find_constant(const SolutionReader *reader) {
    const Model *model = reader->model;
    const int column = names_find(&reader->columns, span_of("Constant"));
    if (column < 0 || model->lower[column] != 1 || model->upper[column] != 1)
        return -1;
    for (int k = 0; k < model->row_start[model->rows]; k++)
        if (model->entry_column[k] == column)
            return -1;
    return column;
}

static SolutionStyle *style_of(const SolutionReader *reader, Span first) {
    SolutionStyle *style = solution_highs_style(reader, first);
    if (!style && !solution_is_value(reader, first))
        style = solution_glpk_style(first);
    return style ? style : solution_read_plain;
}

static bool read_file(SolutionReader *reader) {
    for (int j = 0; j < reader->model->columns; j++)
        if (names_add(&reader->columns, span_of(reader->model->column_name[j])) < 0) {
            text_fail_at(reader->text, 0, ERROR_RESOURCE, "out of memory");
            return false;
        }
    reader->constant = find_constant(reader);
    solution_clear(reader);
    Span line;
    if (solution_next_line(reader, &line) && !style_of(reader, line)(reader, line))
        return false;
    // A style may stop early, and a checksum lies at the very end.
    while (solution_next_line(reader, &line))
        continue;
    return reader->file.listed > 0 || reader->file.claims_objective || SOLUTION_IS_ABSENT(reader);
}

static bool read_and_close(Text *text, const Model *model, double *values, SolutionFile *file,
                           Error *error) {
    if (!text)
        return false;
    SolutionReader reader = {.text = text, .model = model};
    reader.values = values;
    read_file(&reader);
    names_free(&reader.columns);
    *file = reader.file;
    return text_close(text, error);
}

bool solution_read(const char *path, const Model *model, double *values, SolutionFile *file,
                   Error *error) {
    return read_and_close(text_open(path, error), model, values, file, error);
}

bool solution_read_stream(FILE *stream, const char *name, const Model *model, double *values,
                          SolutionFile *file, Error *error) {
    return read_and_close(text_open_stream(stream, name, error), model, values, file, error);
}
