// HiGHS's own styles of solution file: raw, sparse, pretty, and the raw one of its first versions.
#include "format/solution_reader.h"

#include "format/number.h"

// "# Columns 3" or "# Rows 3". A sparse list has a negative count, or the word "sparse".
typedef struct List {
    uint64_t count;
    bool is_sparse;
} List;

static bool parse_list(Span line, const char *heading, List *list) {
    if (!span_begins(line, heading, &line))
        return false;
    Span count = span_take_word(&line);
    list->is_sparse = span_begins(count, "-", &count) || span_is(span_trim(line), "sparse");
    return number_parse_count(count, &list->count);
}

// "name value", and in a sparse list "name value index". Only the index shows a value to be whole.
static bool read_columns(SolutionReader *reader, List list) {
    solution_clear(reader);
    if (text_ends_within_line(reader->text))
        return SOLUTION_IS_CUT(reader);
    for (Span line; list.count > 0; list.count--) {
        if (!solution_need_line(reader, &line))
            return false;
        Span pair = line;
        if (list.is_sparse && is_number(take_last_word(&pair)) && solution_take_value(reader, pair))
            continue;
        if (text_ends_within_line(reader->text))
            return SOLUTION_IS_CUT(reader);
        if (!solution_take_value(reader, line))
            return solution_fail_value(reader, line);
    }
    return true;
}

static bool skip_lines(SolutionReader *reader, uint64_t count) {
    for (Span line; count > 0; count--)
        if (!solution_need_line(reader, &line))
            return false;
    return true;
}

// The duals and the basis list the columns again. A file of improving solutions holds several, of
// which the last is the best.
static bool read_raw(SolutionReader *reader, Span first) {
    bool is_primal = true, awaits_columns = true;
    Span line = first, rest;
    do {
        List list;
        bool ok = true;
        if (is_primal && span_is(line, "None"))
            return SOLUTION_IS_ABSENT(reader);
        if (span_is(line, "# Dual solution values") || span_is(line, "# Basis")) {
            is_primal = false;
        } else if (is_primal && parse_list(line, "# Columns", &list)) {
            awaits_columns = false;
            ok = read_columns(reader, list);
        } else if (parse_list(line, "# Columns", &list) || parse_list(line, "# Rows", &list)) {
            ok = skip_lines(reader, list.count);
        } else if (is_primal && span_begins(line, "Objective ", &rest)) {
            awaits_columns = true;
            ok = solution_claim(reader, rest);
        } else if (is_primal && !awaits_columns && line.start[0] != '#') {
            ok = TEXT_FAIL(reader->text, "expected the end of the list, not '%.*s'",
                           SPAN_SHOWN(line));
        }
        if (!ok)
            return false;
    } while (solution_next_line(reader, &line));
    return !awaits_columns || SOLUTION_IS_CUT(reader);
}

// "index [status] lower upper primal [dual] [type] name"
static bool read_pretty_column(SolutionReader *reader, Span line) {
    span_take_word(&line);
    if (!is_number(span_take_word(&line)))
        span_take_word(&line);
    span_take_word(&line);
    const Span value = span_take_word(&line);
    if (text_ends_within_line(reader->text))
        return SOLUTION_IS_CUT(reader);
    if (!is_number(value) || line.length == 0)
        return SOLUTION_IS_ABSENT(reader);
    Span name = span_trim(line);
    while (names_find(&reader->columns, name) < 0 && span_take_word(&line).length > 0 &&
           line.length > 0)
        name = span_trim(line);
    return solution_set_named(reader, name, value);
}

static bool read_pretty(SolutionReader *reader, Span first) {
    Span line = first, rest;
    if (!solution_need_line(reader, &line))
        return false;
    if (!span_begins(line, "Index", NULL))
        return TEXT_FAIL(reader->text, "expected the headings of HiGHS's table, not '%.*s'",
                         SPAN_SHOWN(line));
    while (solution_need_line(reader, &line) && !span_is(line, "Rows"))
        if (!read_pretty_column(reader, line))
            return false;
    while (solution_need_line(reader, &line))
        if (span_begins(line, "Objective value:", &rest))
            return text_ends_within_line(reader->text) ? SOLUTION_IS_CUT(reader)
                                                       : solution_claim(reader, rest);
    return false;
}

// It has no names: a line for each column, in order, begins with its value.
static bool read_old_raw(SolutionReader *reader, Span first) {
    uint64_t columns = 0;
    if (!number_parse_count(span_take_word(&first), &columns) ||
        columns != (uint64_t)reader->model->columns)
        return TEXT_FAIL(reader->text, "the solution is not of a model with %d variables",
                         reader->model->columns);
    Span line;
    while (solution_need_line(reader, &line) && !span_is(line, "Columns"))
        if (span_is(line, "F Primal solution"))
            return SOLUTION_IS_ABSENT(reader);
    for (int column = 0; column < reader->model->columns; column++)
        if (!solution_need_line(reader, &line) ||
            !solution_set(reader, column, span_take_word(&line)))
            return false;
    return solution_need_line(reader, &line);
}

SolutionStyle *solution_highs_style(const SolutionReader *reader, Span first) {
    List list;
    if (span_is(first, "Model status") || span_is(first, "# Primal solution values") ||
        (span_begins(first, "Objective ", NULL) &&
         parse_list(span_trim(text_peek_line(reader->text)), "# Columns", &list)))
        return read_raw;
    if (span_is(first, "Columns"))
        return read_pretty;
    return strstr(first.start, ": Number of columns and rows") ? read_old_raw : NULL;
}
