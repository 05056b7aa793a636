// Solutions as lines of a name and a value, to which MIPLIB, Gurobi, SCIP and CBC each add a
// little.
#include "format/solution_reader.h"

#include "format/number.h"

typedef struct Plain {
    SolutionReader *reader;
    bool is_gurobi;    // it states its objective as Gurobi does, which lists every variable
    bool has_costs;    // a line has ended in a cost, as all of SCIP's and CBC's do
    bool is_cbc;       // a status line of CBC's came first
    bool may_be_rows;  // and its lines so far may be those of the rows
    long unknown_line; // where the first of those names no column, or 0
    char unknown[96];
} Plain;

// Strips the "[**] index" that CBC puts before a name. False if the line has none.
static bool take_cbc_index(Span *line, double *index) {
    Span rest = *line;
    span_begins(rest, "**", &rest);
    if (!number_parse(span_take_word(&rest), index))
        return false;
    *line = span_trim(rest);
    return true;
}

static bool take_costless_value(Plain *plain, Span line) {
    if (plain->has_costs && text_ends_within_line(plain->reader->text))
        return SOLUTION_IS_CUT(plain->reader);
    return solution_take_value(plain->reader, line);
}

// "name value cost", or without the cost in a starting solution.
static bool take_cbc_value(Plain *plain, Span line) {
    Span without_cost = line;
    if (!is_number(take_last_word(&without_cost)) ||
        !solution_take_value(plain->reader, without_cost))
        return take_costless_value(plain, line);
    plain->has_costs = true;
    return true;
}

// CBC may list the rows first. That shows only when the index starts again for the columns.
static bool read_cbc_line(Plain *plain, Span line) {
    SolutionReader *reader = plain->reader;
    double index = 0;
    if (!take_cbc_index(&line, &index))
        return solution_take_value(reader, line) || solution_fail_value(reader, line);
    const bool follows_rows =
        plain->unknown_line > 0 ||
        (reader->file.listed == reader->model->rows && reader->file.listed > 0);
    if (plain->may_be_rows && index == 0 && follows_rows) {
        solution_clear(reader);
        plain->unknown_line = 0;
        plain->may_be_rows = false;
    }
    if (!take_cbc_value(plain, line) && plain->unknown_line == 0) {
        plain->unknown_line = text_line_number(reader->text);
        snprintf(plain->unknown, sizeof plain->unknown, "%.*s", SPAN_SHOWN(line));
    }
    return true;
}

// Gurobi states the objective in a comment.
static bool read_comment(Plain *plain, Span comment) {
    Span rest;
    if (!span_begins(span_trim(comment), "objective value", &rest) ||
        !span_begins(span_trim(rest), "=", &rest))
        return true;
    plain->is_gurobi = true;
    return solution_claim(plain->reader, rest);
}

// Any line but a plain "name value". It is followed by blanks at most, and then a NUL.
static bool read_other_line(Plain *plain, Span line) {
    SolutionReader *reader = plain->reader;
    static const char cbc_status[] = "- objective value";
    Span rest;
    if (span_begins(line, "#", &rest))
        return read_comment(plain, rest);
    if (span_begins(line, "=obj=", &rest) || span_begins(line, "objective value:", &rest))
        return solution_claim(reader, rest);
    if (span_begins(line, "solution status:", NULL))
        return true;
    if (span_begins(line, "=infeas=", NULL) || span_begins(line, "no solution available", NULL))
        return TEXT_FAIL(reader->text, "the file holds no solution: '%.*s'", SPAN_SHOWN(line));

    const char *status = strcasestr(line.start, cbc_status);
    if (status && reader->file.listed == 0) {
        plain->is_cbc = plain->may_be_rows = true;
        return solution_claim(reader, span_between(status + strlen(cbc_status), span_end(line)));
    }
    const char *scip_cost = strcasestr(line.start, "(obj:");
    if (scip_cost) {
        plain->has_costs = true;
        line = span_trim(span_between(line.start, scip_cost));
        return solution_take_value(reader, line) || solution_fail_value(reader, line);
    }
    double index = 0;
    rest = line;
    return (take_cbc_index(&rest, &index) && take_cbc_value(plain, rest)) ||
           solution_fail_value(reader, line);
}

static bool read_line(Plain *plain, Span line) {
    if (plain->is_cbc && line.start[0] != '#')
        return read_cbc_line(plain, line);
    // The first "=obj=" is the objective even if a column has that name.
    const bool is_claim =
        !plain->reader->file.claims_objective && span_begins(line, "=obj= ", NULL);
    if (!is_claim && solution_is_value(plain->reader, line))
        return take_costless_value(plain, line);
    return read_other_line(plain, line);
}

bool solution_read_plain(SolutionReader *reader, Span first) {
    Plain plain = {.reader = reader};
    Span line = first;
    do {
        if (!read_line(&plain, line))
            return false;
    } while (solution_next_line(reader, &line));
    if (plain.unknown_line > 0)
        text_fail_at(reader->text, plain.unknown_line, ERROR_INPUT,
                     "'%s' is not a variable of the model with its value", plain.unknown);
    const int variables = reader->model->columns - (reader->constant >= 0);
    if (plain.is_gurobi && reader->file.listed < variables && text_ends_within_line(reader->text))
        return TEXT_FAIL(reader->text, "the file is truncated: it has %d of the %d variables",
                         reader->file.listed, variables);
    return !text_failed(reader->text);
}
