#include "format/solution.h"

#include "format/number.h"
#include "format/text.h"
#include "model/names.h"

#include <math.h>

typedef struct SolutionReader {
    Text *text;
    const Model *model;
    Names columns;
    double *values;
    SolutionFile file;

    bool is_cbc;       // a status line of CBC's came first
    bool may_be_rows;  // and its lines so far may be those of the rows
    long unknown_line; // where the first of those names no column, or 0
    char unknown[96];
} SolutionReader;

// Names may hold spaces, so lines are taken apart from their end.
static Span take_last_word(Span *line) {
    size_t start = line->length;
    while (start > 0 && !is_blank(line->start[start - 1]))
        start--;
    const Span word = span_skip(*line, start);
    *line = span_trim((Span){line->start, start});
    return word;
}

static bool is_number(Span word) {
    double value = 0;
    return number_parse(word, &value);
}

// Takes "name value" if the model has such a column.
static bool take_value(SolutionReader *reader, Span line) {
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

static bool fail_value(SolutionReader *reader, Span line) {
    Span name = line;
    const Span value = take_last_word(&name);
    if (name.length > 0 && is_number(value))
        return TEXT_FAIL(reader->text, "the model has no variable '%.*s'", SPAN_SHOWN(name));
    if (names_find(&reader->columns, name) >= 0)
        return TEXT_FAIL(reader->text, "not a valid number: '%.*s'", SPAN_SHOWN(value));
    return TEXT_FAIL(reader->text, "expected a name and a value, not '%.*s'", SPAN_SHOWN(line));
}

static bool claim_objective(SolutionReader *reader, Span value) {
    value = span_trim(value);
    if (!number_parse(value, &reader->file.objective) || isinf(reader->file.objective))
        return TEXT_FAIL(reader->text, "not a valid objective value: '%.*s'", SPAN_SHOWN(value));
    reader->file.claims_objective = true;
    return true;
}

// Strips the "[**] index" that CBC puts before a name. False if the line has none.
static bool take_cbc_index(Span *line, double *index) {
    Span rest = *line;
    span_begins(rest, "**", &rest);
    if (!number_parse(span_take_word(&rest), index))
        return false;
    *line = span_trim(rest);
    return true;
}

// "name value cost", or without the cost in a starting solution.
static bool take_cbc_value(SolutionReader *reader, Span line) {
    Span without_cost = line;
    return (is_number(take_last_word(&without_cost)) && take_value(reader, without_cost)) ||
           take_value(reader, line);
}

static void clear_values(SolutionReader *reader) {
    for (int j = 0; j < reader->model->columns; j++)
        reader->values[j] = 0;
    reader->file.listed = 0;
    reader->unknown_line = 0;
}

// CBC may list the rows first. That shows only when the index starts again for the columns.
static bool read_cbc_line(SolutionReader *reader, Span line) {
    double index = 0;
    if (!take_cbc_index(&line, &index))
        return take_value(reader, line) || fail_value(reader, line);
    const bool follows_rows =
        reader->unknown_line > 0 ||
        (reader->file.listed == reader->model->rows && reader->file.listed > 0);
    if (reader->may_be_rows && index == 0 && follows_rows) {
        clear_values(reader);
        reader->may_be_rows = false;
    }
    if (!take_cbc_value(reader, line) && reader->unknown_line == 0) {
        reader->unknown_line = text_line_number(reader->text);
        snprintf(reader->unknown, sizeof reader->unknown, "%.*s", SPAN_SHOWN(line));
    }
    return true;
}

// Gurobi states the objective in a comment.
static bool read_comment(SolutionReader *reader, Span comment) {
    Span rest;
    if (span_begins(span_trim(comment), "objective value", &rest) &&
        span_begins(span_trim(rest), "=", &rest))
        return claim_objective(reader, rest);
    return true;
}

// Any line but a plain "name value". It is followed by blanks at most, and then a NUL.
static bool read_other_line(SolutionReader *reader, Span line) {
    static const char cbc_status[] = "- objective value";
    Span rest;
    if (span_begins(line, "#", &rest))
        return read_comment(reader, rest);
    if (span_begins(line, "=obj=", &rest) || span_begins(line, "objective value:", &rest))
        return claim_objective(reader, rest);
    if (span_begins(line, "solution status:", NULL))
        return true;
    if (span_begins(line, "=infeas=", NULL) || span_begins(line, "no solution available", NULL))
        return TEXT_FAIL(reader->text, "the file holds no solution: '%.*s'", SPAN_SHOWN(line));

    const char *status = strcasestr(line.start, cbc_status);
    if (status && reader->file.listed == 0) {
        reader->is_cbc = reader->may_be_rows = true;
        return claim_objective(reader, span_between(status + strlen(cbc_status), span_end(line)));
    }
    const char *scip_cost = strcasestr(line.start, "(obj:");
    if (scip_cost) {
        line = span_trim(span_between(line.start, scip_cost));
        return take_value(reader, line) || fail_value(reader, line);
    }
    double index = 0;
    rest = line;
    return (take_cbc_index(&rest, &index) && take_cbc_value(reader, rest)) ||
           fail_value(reader, line);
}

static bool read_line(SolutionReader *reader, Span line) {
    if (line.length == 0)
        return true;
    if (reader->is_cbc && line.start[0] != '#')
        return read_cbc_line(reader, line);
    // The first "=obj=" is the objective even if a column has that name.
    const bool is_claim = !reader->file.claims_objective && span_begins(line, "=obj= ", NULL);
    return (!is_claim && take_value(reader, line)) || read_other_line(reader, line);
}

static bool read_lines(SolutionReader *reader) {
    for (int j = 0; j < reader->model->columns; j++)
        if (names_add(&reader->columns, span_of(reader->model->column_name[j])) < 0) {
            text_fail_at(reader->text, 0, ERROR_RESOURCE, "out of memory");
            return false;
        }
    clear_values(reader);
    for (Span line; text_next_line(reader->text, &line);)
        if (!read_line(reader, span_trim(line)))
            return false;
    if (reader->unknown_line > 0)
        text_fail_at(reader->text, reader->unknown_line, ERROR_INPUT,
                     "'%s' is not a variable of the model with its value", reader->unknown);
    return reader->file.listed > 0 || reader->file.claims_objective ||
           TEXT_FAIL(reader->text, "the file holds no solution");
}

static bool read_and_close(Text *text, const Model *model, double *values, SolutionFile *file,
                           Error *error) {
    if (!text)
        return false;
    SolutionReader reader = {.text = text, .model = model};
    reader.values = values;
    read_lines(&reader);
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
