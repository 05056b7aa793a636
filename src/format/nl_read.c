// AMPL's .nl format, text or binary, for linear models. It has no names, so columns are v0, v1, ...
// and rows are c0, c1, ... Both are added as they are met, so that a header cannot fill the memory.
#include "format/nl_fields.h"
#include "format/number.h"
#include "format/parser.h"
#include "model/precise.h"

#include <math.h>

enum {
    HEADER_LINES = 10,
    HEADER_COUNTS = 3,   // of each line; the rest are of no use here
    BIG_ENDIAN_IEEE = 2, // the header's kind of arithmetic; 1 is little-endian, and 0 unstated
    SUFFIX_IS_REAL = 4,  // among a suffix's flags
};

typedef struct NlReader {
    Parser *parser;
    NlFields fields;
    int columns, rows, discrete, binaries;
    int64_t terms_due;
    bool awaits_objective, has_sides, has_bounds;
} NlReader;

#define NL_FAIL(reader, ...) TEXT_FAIL((reader)->parser->text, __VA_ARGS__)

static bool read_header(NlReader *reader, bool is_binary) {
    NlFields *fields = &reader->fields;
    int count[HEADER_LINES + 1][HEADER_COUNTS] = {{0}};
    if (!nl_next_record(fields))
        return false;
    if (!is_binary && !span_begins(fields->rest, "g", NULL))
        return NL_FAIL(reader, "an .nl file begins with 'g' if it is text, and 'b' if binary");
    for (int line = 2; line <= HEADER_LINES; line++) {
        if (!nl_next_record(fields))
            return false;
        for (int at = 0; at < HEADER_COUNTS && fields->rest.length > 0; at++)
            if (!nl_take_below(fields, MAX_ENTRIES, &count[line][at]))
                return false;
        if (line == 2 && count[2][2] > 1)
            return NL_FAIL(reader, "several objectives are not supported");
        if (line == 5 && (count[5][0] || count[5][1]))
            return NL_FAIL(reader, "non-linear terms are not supported");
        if (line == 6 && is_binary && count[6][2] > BIG_ENDIAN_IEEE)
            return NL_FAIL(reader, "the binary numbers are not those of IEEE 754");
    }
    fields->is_binary = is_binary;
    fields->is_big_endian = count[6][2] == BIG_ENDIAN_IEEE;
    reader->columns = count[2][0];
    reader->rows = count[2][1];
    reader->awaits_objective = count[2][2] > 0;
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
    builder->row[row].lower = decimal_sum(builder->row[row].lower, by.lower);
    builder->row[row].upper = decimal_sum(builder->row[row].upper, by.upper);
    return true;
}

// AMPL writes a whole number as a short or a long one.
static bool read_constant(NlReader *reader, double *value) {
    NlFields *fields = &reader->fields;
    char kind = 0;
    if (!nl_next_record(fields) || !nl_take_letter(fields, &kind))
        return false;
    if (kind == 's' || kind == 'l')
        return nl_take_integer(fields, kind == 's' ? sizeof(int16_t) : sizeof(int32_t), value);
    return kind == 'n' ? nl_take_real(fields, value)
                       : NL_FAIL(reader, "non-linear terms are not supported");
}

static bool read_row_constant(NlReader *reader) {
    int row = 0;
    double constant = 0;
    return nl_take_below(&reader->fields, reader->rows, &row) && read_constant(reader, &constant) &&
           shift_row(reader, row, (Row){-constant, -constant});
}

static bool read_objective(NlReader *reader) {
    int objective = 0, maximize = 0;
    if (!nl_take_below(&reader->fields, 1, &objective) ||
        !nl_take_below(&reader->fields, 2, &maximize))
        return false;
    reader->awaits_objective = false;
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
    if (!nl_next_record(&reader->fields) ||
        !nl_take_digit_below(&reader->fields, LIMIT_KINDS, &kind) ||
        (kind != UPPER && kind != FREE && !nl_take_real(&reader->fields, &lower)) ||
        (kind <= UPPER && !nl_take_real(&reader->fields, &upper)))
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
    if (!nl_take_below(&reader->fields, of_objective ? 1 : reader->rows, &row) ||
        !nl_take_below(&reader->fields, MAX_ENTRIES, &count))
        return false;
    for (reader->terms_due -= count; count > 0; count--) {
        int column = 0;
        double value = 0;
        if (!nl_next_record(&reader->fields) ||
            !nl_take_below(&reader->fields, reader->columns, &column) ||
            !nl_take_real(&reader->fields, &value))
            return false;
        if (of_objective)
            builder->column[column].cost = decimal_sum(builder->column[column].cost, value);
        else if (!builder_add_entry(builder, row, column, value))
            return false;
    }
    return true;
}

static bool skip_records(NlFields *fields, int count, bool has_index, bool is_real) {
    for (double unused = 0; count > 0; count--) {
        if (!nl_next_record(fields) ||
            (has_index && !nl_take_integer(fields, sizeof(int32_t), &unused)))
            return false;
        if (fields->is_binary && !(is_real ? nl_take_real(fields, &unused)
                                           : nl_take_integer(fields, sizeof(int32_t), &unused)))
            return false;
    }
    return true;
}

static bool skip_suffix(NlReader *reader) {
    NlFields *fields = &reader->fields;
    int flags = 0, count = 0;
    char name[sizeof "sos"];
    if (!nl_take_below(fields, MAX_ENTRIES, &flags) ||
        !nl_take_below(fields, MAX_ENTRIES, &count) || !nl_take_name(fields, name, sizeof name))
        return false;
    if (span_is(span_of(name), "sos"))
        return NL_FAIL(reader, "special ordered sets are not supported");
    return skip_records(fields, count, true, flags & SUFFIX_IS_REAL);
}

static bool read_segment(NlReader *reader, char letter) {
    int count = 0;
    switch (letter) {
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
        return read_terms(reader, letter == 'G');
    case 'S':
        return skip_suffix(reader);
    case 'x': // start values, duals and column counts
    case 'd':
    case 'k':
        return nl_take_below(&reader->fields, MAX_ENTRIES, &count) &&
               skip_records(&reader->fields, count, letter != 'k', letter != 'k');
    default:
        return NL_FAIL(reader, "a segment '%c' is no part of a linear model",
                       letter > ' ' && letter <= '~' ? letter : '?');
    }
}

bool read_nl(Parser *parser, bool is_binary) {
    NlReader reader = {.parser = parser, .fields = {.text = parser->text}};
    if (!read_header(&reader, is_binary))
        return false;
    for (char letter = 0; nl_next_segment(&reader.fields, &letter);)
        if (!read_segment(&reader, letter))
            return false;
    if (reader.terms_due != 0 || reader.awaits_objective || (reader.rows && !reader.has_sides) ||
        (reader.columns && !reader.has_bounds))
        return NL_FAIL(&reader, "the file does not hold what its header counts");
    return !text_failed(parser->text);
}
