// GLPK's two styles of solution file, which HiGHS writes too: that of `glpsol -w`, and of `-o`.
#include "format/solution_reader.h"

#include "format/number.h"

// "s mip ROWS COLUMNS STATUS OBJECTIVE"; "s bas" has two statuses, of which the first is the
// primal.
static bool read_raw_status(SolutionReader *reader, Span line) {
    uint64_t columns = 0;
    const Span objective = take_last_word(&line);
    span_take_word(&line); // the rows
    if (!number_parse_count(span_take_word(&line), &columns) ||
        columns != (uint64_t)reader->model->columns)
        return TEXT_FAIL(reader->text, "the solution is not of a model with %d variables",
                         reader->model->columns);
    const Span status = span_take_word(&line);
    if (span_is(status, "n") || span_is(status, "u"))
        return SOLUTION_IS_ABSENT(reader);
    return solution_claim(reader, objective);
}

// "j NUMBER [STATUS] VALUE [DUAL]". There are no names, so the columns must come in order.
static bool read_raw_column(SolutionReader *reader, Span line, bool has_status) {
    const int column = reader->file.listed;
    uint64_t number = 0;
    if (!number_parse_count(span_take_word(&line), &number) || number != (uint64_t)column + 1 ||
        column == reader->model->columns)
        return TEXT_FAIL(reader->text, "expected the columns in order, from 1 to %d",
                         reader->model->columns);
    if (has_status)
        span_take_word(&line);
    return solution_set(reader, column, span_take_word(&line));
}

static bool read_raw(SolutionReader *reader, Span first) {
    bool is_basic = false;
    for (Span line = first; !span_is(line, "e o f");) {
        const Span kind = span_take_word(&line);
        if (span_is(kind, "s")) {
            is_basic = span_is(span_take_word(&line), "bas");
            if (!read_raw_status(reader, line))
                return false;
        }
        if ((span_is(kind, "j") && !read_raw_column(reader, line, is_basic)) ||
            !solution_need_line(reader, &line))
            return false;
    }
    return reader->file.listed == reader->model->columns || SOLUTION_IS_CUT(reader);
}

// "NUMBER NAME [STATUS or *] VALUE ...". After a long name, the rest stands on the next line.
static bool read_table_column(SolutionReader *reader, Span line) {
    span_take_word(&line);
    const Span name = span_take_word(&line);
    const int column = names_find(&reader->columns, name);
    if (column < 0)
        return TEXT_FAIL(reader->text, "the model has no variable '%.*s'", SPAN_SHOWN(name));
    if (line.length == 0 && !solution_need_line(reader, &line))
        return false;
    const Span word = span_take_word(&line);
    return solution_set(reader, column, is_number(word) ? word : span_take_word(&line));
}

// "Objective:  [NAME = ]VALUE (MINimum)"
static bool read_table_heading(SolutionReader *reader, Span line) {
    Span rest;
    if (span_begins(line, "Status:", &rest) &&
        (strstr(rest.start, "EMPTY") || strstr(rest.start, "UNDEFINED")))
        return SOLUTION_IS_ABSENT(reader);
    if (!span_begins(line, "Objective:", &rest))
        return true;
    take_last_word(&rest);
    return solution_claim(reader, take_last_word(&rest));
}

static bool read_table(SolutionReader *reader, Span first) {
    Span line = first;
    while (!span_begins(line, "No. Column name", NULL))
        if (!read_table_heading(reader, line) || !solution_need_line(reader, &line))
            return false;
    while (solution_need_line(reader, &line) && (is_digit(line.start[0]) || line.start[0] == '-'))
        if (line.start[0] != '-' && !read_table_column(reader, line))
            return false;
    while (!text_failed(reader->text) && !span_is(line, "End of output"))
        solution_need_line(reader, &line);
    return !text_failed(reader->text);
}

SolutionStyle *solution_glpk_style(Span first) {
    if (span_begins(first, "c Problem:", NULL) || span_begins(first, "s mip ", NULL) ||
        span_begins(first, "s bas ", NULL) || span_begins(first, "s ipt ", NULL))
        return read_raw;
    return span_begins(first, "Problem:", NULL) ? read_table : NULL;
}
