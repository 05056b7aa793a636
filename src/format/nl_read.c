// AMPL's .nl format, as text and for linear models. It has no names, so columns are v0, v1, ...
// and rows are c0, c1, ... Both are added as they are met, so that a header cannot fill the memory.
#include "format/number.h"
#include "format/parser.h"

#include <math.h>

enum {
    HEADER_LINES = 10,
    HEADER_COUNTS = 3, // of each line; the rest are of no use here
};

typedef struct NlReader {
    Parser *parser;
    Span rest; // of the current line
    int columns, rows, discrete, binaries;
    int64_t terms_due;
    bool has_sides, has_bounds;
} NlReader;

#define NL_FAIL(reader, ...) TEXT_FAIL((reader)->parser->text, __VA_ARGS__)

static bool next_line(NlReader *reader) {
    if (!text_next_line(reader->parser->text, &reader->rest))
        return false;
    reader->rest.length = strcspn(reader->rest.start, "#");
    reader->rest = span_trim(reader->rest);
    return true;
}

static bool need_line(NlReader *reader) {
    return next_line(reader) || NL_FAIL(reader, "the file is cut short");
}

static bool take_below(NlReader *reader, int limit, int *value) {
    const Span word = span_take_word(&reader->rest);
    uint64_t count = 0;
    if (!number_parse_count(word, &count) || count >= (uint64_t)limit)
        return NL_FAIL(reader, "expected a whole number below %d, not '%.*s'", limit,
                       SPAN_SHOWN(word));
    *value = (int)count;
    return true;
}

static bool take_number(NlReader *reader, double *value) {
    const Span word = span_take_word(&reader->rest);
    return number_parse(word, value) ||
           NL_FAIL(reader, "expected a number, not '%.*s'", SPAN_SHOWN(word));
}

static bool read_header(NlReader *reader) {
    int count[HEADER_LINES + 1][HEADER_COUNTS] = {{0}};
    if (!need_line(reader))
        return false;
    if (!span_begins(reader->rest, "g", NULL))
        return NL_FAIL(reader, "a text .nl file begins with 'g'; binary ones are not supported");
    for (int line = 2; line <= HEADER_LINES; line++) {
        if (!need_line(reader))
            return false;
        for (int at = 0; at < HEADER_COUNTS && reader->rest.length > 0; at++)
            if (!take_below(reader, MAX_ENTRIES, &count[line][at]))
                return false;
        if (line == 2 && count[2][2] > 1)
            return NL_FAIL(reader, "several objectives are not supported");
        if (line == 5 && (count[5][0] || count[5][1]))
            return NL_FAIL(reader, "non-linear terms are not supported");
    }
    reader->columns = count[2][0];
    reader->rows = count[2][1];
    reader->binaries = count[7][0];
    reader->discrete = count[7][0] + count[7][1];
    reader->terms_due = count[8][0] + count[8][1];
    return reader->discrete <= reader->columns ||
           NL_FAIL(reader, "the header counts more integers than variables");
}

// A row's sides are the sum of what its constant and its line in the r segment give.
static bool shift_row(NlReader *reader, int row, Row by) {
    Builder *builder = &reader->parser->builder;
    char name[16];
    snprintf(name, sizeof name, "c%d", row);
    if (row > builder->row_names.count)
        return NL_FAIL(reader, "row %d comes before the rows that precede it", row);
    if (row == builder->row_names.count && builder_add_row(builder, span_of(name), 0, 0) < 0)
        return false;
    builder->row[row].lower += by.lower;
    builder->row[row].upper += by.upper;
    return true;
}

static bool read_constant(NlReader *reader, double *value) {
    if (!need_line(reader))
        return false;
    if (!span_begins(reader->rest, "n", &reader->rest))
        return NL_FAIL(reader, "non-linear terms are not supported");
    return take_number(reader, value);
}

static bool read_row_constant(NlReader *reader) {
    int row = 0;
    double constant = 0;
    return take_below(reader, reader->rows, &row) && read_constant(reader, &constant) &&
           shift_row(reader, row, (Row){-constant, -constant});
}

static bool read_objective(NlReader *reader) {
    int objective = 0, maximize = 0;
    if (!take_below(reader, 1, &objective) || !take_below(reader, 2, &maximize))
        return false;
    reader->parser->states_sense = true;
    reader->parser->builder.maximize = maximize;
    return read_constant(reader, &reader->parser->builder.offset);
}

static bool read_limits(NlReader *reader, Row *limits) {
    enum {
        BOTH,
        UPPER,
        LOWER,
        FREE,
        EQUAL,
        LIMIT_KINDS
    };
    int kind = FREE;
    double lower = -INFINITY, upper = INFINITY;
    if (!need_line(reader) || !take_below(reader, LIMIT_KINDS, &kind) ||
        (kind != UPPER && kind != FREE && !take_number(reader, &lower)) ||
        (kind <= UPPER && !take_number(reader, &upper)))
        return false;
    *limits = (Row){number_as_limit(lower), number_as_limit(kind == EQUAL ? lower : upper)};
    return true;
}

static bool read_sides(NlReader *reader) {
    if (reader->has_sides)
        return NL_FAIL(reader, "a second r segment");
    reader->has_sides = true;
    Row sides;
    for (int row = 0; row < reader->rows; row++)
        if (!read_limits(reader, &sides) || !shift_row(reader, row, sides))
            return false;
    return true;
}

// The continuous columns come first, then the binary, then the integer.
static bool read_bounds(NlReader *reader) {
    if (reader->has_bounds)
        return NL_FAIL(reader, "a second b segment");
    reader->has_bounds = true;
    const int first_binary = reader->columns - reader->discrete;
    for (int index = 0; index < reader->columns; index++) {
        Row bounds;
        if (!read_limits(reader, &bounds))
            return false;
        if (index >= first_binary && index < first_binary + reader->binaries)
            bounds = (Row){fmax(bounds.lower, 0), fmin(bounds.upper, 1)};
        const Column column = {
            .lower = bounds.lower, .upper = bounds.upper, .is_integer = index >= first_binary};
        char name[16];
        snprintf(name, sizeof name, "v%d", index);
        if (builder_add_column(&reader->parser->builder, span_of(name), column) < 0)
            return false;
    }
    return true;
}

static bool read_terms(NlReader *reader, bool of_objective) {
    Builder *builder = &reader->parser->builder;
    int row = 0, count = 0;
    if (!reader->has_bounds || (!of_objective && !reader->has_sides))
        return NL_FAIL(reader, "coefficients come before the r and b segments");
    if (!take_below(reader, of_objective ? 1 : reader->rows, &row) ||
        !take_below(reader, MAX_ENTRIES, &count))
        return false;
    for (reader->terms_due -= count; count > 0; count--) {
        int column = 0;
        double value = 0;
        if (!need_line(reader) || !take_below(reader, reader->columns, &column) ||
            !take_number(reader, &value))
            return false;
        if (of_objective)
            builder->column[column].cost += value;
        else if (!builder_add_entry(builder, row, column, value))
            return false;
    }
    return true;
}

static bool skip_list(NlReader *reader) {
    int count = 0;
    if (!take_below(reader, MAX_ENTRIES, &count))
        return false;
    const Span name = span_take_word(&reader->rest);
    if (span_begins(name, "sos", NULL))
        return NL_FAIL(reader, "special ordered sets are not supported");
    while (count-- > 0)
        if (!need_line(reader))
            return false;
    return true;
}

static bool read_segment(NlReader *reader) {
    const Span line = reader->rest;
    reader->rest = span_skip(line, 1);
    switch (line.start[0]) {
    case 'C':
        return read_row_constant(reader);
    case 'O':
        return read_objective(reader);
    case 'r':
        return read_sides(reader);
    case 'b':
        return read_bounds(reader);
    case 'J':
    case 'G':
        return read_terms(reader, line.start[0] == 'G');
    case 'S': // a suffix, whose kind comes before its count
        span_take_word(&reader->rest);
        return skip_list(reader);
    case 'x': // start values, duals and column counts
    case 'd':
    case 'k':
        return skip_list(reader);
    default:
        return NL_FAIL(reader, "'%.*s' is no part of a linear model", SPAN_SHOWN(line));
    }
}

bool read_nl(Parser *parser) {
    NlReader reader = {.parser = parser};
    if (!read_header(&reader))
        return false;
    while (next_line(&reader))
        if (reader.rest.length > 0 && !read_segment(&reader))
            return false;
    if (reader.terms_due != 0 || (reader.rows && !reader.has_sides) ||
        (reader.columns && !reader.has_bounds))
        return NL_FAIL(&reader, "the file does not hold what its header counts");
    return true;
}
