// DIMACS CNF and WCNF. A clause becomes a row, in which a negated literal stands as 1 - x.
#include "base/grow.h"
#include "format/number.h"
#include "format/parser.h"
#include "model/precise.h"

#include <inttypes.h>
#include <math.h>

#define HARD INFINITY // as a weight

// Whole weights are compared as such, since a top is often close to 2^64.
typedef struct Weight {
    double value;
    uint64_t whole;
    bool is_whole;
} Weight;

typedef struct Clause {
    double weight;
    int start, length; // among the literals
} Clause;

// Clauses are kept to the end of the file, since only then is the number of variables certain.
typedef struct Dimacs {
    Parser *parser;
    Text *text;
    bool may_lack_header, has_header, is_weighted, has_top;
    uint64_t stated_variables, stated_clauses;
    Weight top;
    uint64_t noted_clauses; // by a comment, or 0

    bool is_open;       // the last clause has no 0 yet
    double soft_weight; // the sum of their sizes
    bool has_negative_weight;
    Tally above_top;
    uint64_t last_variable;
    Clause *clause;
    int *literal;
    size_t clauses, clause_capacity, literals, literal_capacity;
} Dimacs;

static bool parse_weight(Span word, Weight *weight) {
    weight->is_whole = number_parse_count(word, &weight->whole);
    const bool has_only_digits = strspn(word.start, "0123456789") >= word.length;
    return (weight->is_whole || !has_only_digits) && number_parse(word, &weight->value);
}

static bool is_below(Weight a, Weight b) {
    return a.is_whole && b.is_whole ? a.whole < b.whole : a.value < b.value;
}

static bool read_header(Dimacs *dimacs, Span rest) {
    if (dimacs->has_header || dimacs->clauses > 0)
        return TEXT_FAIL(dimacs->text, "the 'p' line must come once, before the clauses");
    const Span kind = span_take_word(&rest);
    dimacs->has_header = true;
    dimacs->is_weighted = span_is(kind, "wcnf");
    const bool has_counts = number_parse_count(span_take_word(&rest), &dimacs->stated_variables) &&
                            number_parse_count(span_take_word(&rest), &dimacs->stated_clauses);
    rest = span_trim(rest);
    dimacs->has_top = dimacs->is_weighted && parse_weight(rest, &dimacs->top);
    if ((!dimacs->is_weighted && !span_is(kind, "cnf")) || !has_counts ||
        (rest.length > 0 && !dimacs->has_top))
        return TEXT_FAIL(dimacs->text, "expected 'p cnf VARIABLES CLAUSES' or "
                                       "'p wcnf VARIABLES CLAUSES [TOP]', all below 2^64");
    if (dimacs->has_top && dimacs->top.value < 0)
        return TEXT_FAIL(dimacs->text, "a negative top weight cannot tell hard clauses from soft "
                                       "ones; mark the hard ones with 'h'");
    if (dimacs->stated_variables > MAX_COLUMNS || dimacs->stated_clauses > MAX_ROWS)
        return TEXT_FAIL(dimacs->text,
                         "the header states more than the limit of %d variables or %d clauses",
                         MAX_COLUMNS, MAX_ROWS);
    dimacs->last_variable = dimacs->stated_variables;
    return true;
}

static const char *origin_of_counts(const Dimacs *dimacs) {
    return dimacs->has_header ? "header's" : "limit of";
}

static bool open_clause(Dimacs *dimacs, Span word) {
    if (!dimacs->has_header && !dimacs->may_lack_header)
        return TEXT_FAIL(dimacs->text, "expected the 'p cnf' line, not '%.*s'", SPAN_SHOWN(word));
    if (dimacs->clauses == dimacs->stated_clauses)
        return TEXT_FAIL(dimacs->text, "there are more than the %s %zu clauses",
                         origin_of_counts(dimacs), dimacs->clauses);
    Clause *grown =
        grow_array(dimacs->clause, &dimacs->clause_capacity, dimacs->clauses, sizeof *grown);
    if (!grown)
        return FAIL_MEMORY(&dimacs->parser->builder.error);
    dimacs->clause = grown;
    grown[dimacs->clauses++] = (Clause){.weight = HARD, .start = (int)dimacs->literals};
    dimacs->is_open = true;
    return true;
}

static bool read_weight(Dimacs *dimacs, Span word) {
    Weight weight = {0};
    if (span_is(word, "h"))
        return true;
    if (!parse_weight(word, &weight))
        return TEXT_FAIL(dimacs->text, "expected 'h' or a weight below 2^64, not '%.*s'",
                         SPAN_SHOWN(word));
    if (dimacs->has_top && is_below(dimacs->top, weight))
        tally_add(&dimacs->above_top, text_line_number(dimacs->text), word);
    if (weight.value == HARD || (dimacs->has_top && !is_below(weight, dimacs->top)))
        return true;
    dimacs->clause[dimacs->clauses - 1].weight = weight.value;
    dimacs->has_negative_weight |= weight.value < 0;
    dimacs->soft_weight += fabs(weight.value);
    return dimacs->soft_weight < MAX_EXACT_INTEGER ||
           TEXT_FAIL(dimacs->text, "the soft weights are too large: their limit is 2^53 in all");
}

static bool read_literal(Dimacs *dimacs, Span word) {
    Span digits = word;
    const bool is_negated = span_begins(word, "-", &digits);
    uint64_t number = 0;
    if (!number_parse_count(digits, &number) || (is_negated && number == 0))
        return TEXT_FAIL(dimacs->text, "expected a literal or 0, not '%.*s'", SPAN_SHOWN(word));
    if (number == 0) {
        dimacs->is_open = false;
        return true;
    }
    if (number > dimacs->stated_variables)
        return TEXT_FAIL(dimacs->text, "the literal %.*s is beyond the %s %d variables",
                         SPAN_SHOWN(word), origin_of_counts(dimacs), (int)dimacs->stated_variables);
    if (dimacs->literals == MAX_ENTRIES)
        return TEXT_FAIL(dimacs->text, "more than the limit of %d literals", MAX_ENTRIES);
    int *grown =
        grow_array(dimacs->literal, &dimacs->literal_capacity, dimacs->literals, sizeof *grown);
    if (!grown)
        return FAIL_MEMORY(&dimacs->parser->builder.error);
    dimacs->literal = grown;
    grown[dimacs->literals++] = is_negated ? -(int)number : (int)number;
    dimacs->clause[dimacs->clauses - 1].length++;
    if (number > dimacs->last_variable)
        dimacs->last_variable = number;
    return true;
}

static bool read_word(Dimacs *dimacs, Span word) {
    if (dimacs->is_open)
        return read_literal(dimacs, word);
    return open_clause(dimacs, word) &&
           (dimacs->is_weighted ? read_weight(dimacs, word) : read_literal(dimacs, word));
}

// The MaxSAT Evaluation's files have no header, but count their clauses in a comment.
static void read_comment(Dimacs *dimacs, Span rest) {
    if (dimacs->clauses > 0 || !span_begins(span_trim(rest), "\"ncls\":", &rest))
        return;
    span_take_suffix(&rest, ",");
    if (!number_parse_count(span_trim(rest), &dimacs->noted_clauses))
        dimacs->noted_clauses = 0;
}

// SATLIB ends its files with '%' and a 0 that is no clause. The rest is read for its checksum.
static bool read_lines(Dimacs *dimacs) {
    bool has_ended = false;
    for (Span line; text_next_line(dimacs->text, &line);) {
        Span word = span_take_word(&line);
        has_ended |= span_is(word, "%");
        if (span_is(word, "c"))
            read_comment(dimacs, line);
        if (has_ended || span_begins(word, "c", NULL))
            continue;
        if (span_is(word, "p")) {
            if (!read_header(dimacs, line))
                return false;
            continue;
        }
        for (; word.length > 0; word = span_take_word(&line))
            if (!read_word(dimacs, word))
                return false;
    }
    return !text_failed(dimacs->text);
}

static bool check_end(Dimacs *dimacs) {
    if (dimacs->is_open)
        return TEXT_FAIL(dimacs->text, "the file is truncated: the last clause has no closing 0");
    if (!dimacs->has_header && dimacs->clauses == 0)
        return TEXT_FAIL(dimacs->text, "the file is truncated: it has no 'p' line and no clause");
    if (dimacs->has_header && dimacs->clauses < dimacs->stated_clauses)
        return TEXT_FAIL(dimacs->text,
                         "the file is truncated: it has %zu of the %d clauses in its header",
                         dimacs->clauses, (int)dimacs->stated_clauses);
    if (!dimacs->has_header && dimacs->clauses < dimacs->noted_clauses)
        return TEXT_FAIL(dimacs->text,
                         "the file is truncated: it has %zu of the %" PRIu64
                         " clauses that its comment \"ncls\" counts",
                         dimacs->clauses, dimacs->noted_clauses);
    if (dimacs->has_negative_weight)
        parser_warn_tally(dimacs->parser, &dimacs->above_top,
                          "weights above the top make hard clauses, though negative weights may "
                          "have lowered the top");
    return true;
}

// A soft clause of one literal, or of none, needs no row.
static void add_cost(Builder *builder, int literal, double weight) {
    if (literal >= 0)
        builder->offset = decimal_sum(builder->offset, weight);
    if (literal == 0)
        return;
    Column *column = &builder->column[abs(literal) - 1];
    column->cost = decimal_sum(column->cost, literal > 0 ? -weight : weight);
}

// A negative weight rewards the variable, so each literal of the clause must be able to forbid it.
static bool add_exclusions(const Dimacs *dimacs, size_t index, int broken) {
    Builder *builder = &dimacs->parser->builder;
    const Clause clause = dimacs->clause[index];
    for (int k = 0; k < clause.length; k++) {
        const int literal = dimacs->literal[clause.start + k];
        char name[40];
        snprintf(name, sizeof name, "c%zu_%d", index + 1, k + 1);
        const int row = builder_add_row(builder, span_of(name), -INFINITY, literal > 0);
        if (!builder_add_entry(builder, row, abs(literal) - 1, literal < 0 ? -1 : 1) ||
            !builder_add_entry(builder, row, broken, 1))
            return false;
    }
    return true;
}

// Any other soft clause gets a variable that satisfies it, at the cost of its weight.
static bool add_row(const Dimacs *dimacs, size_t index) {
    Builder *builder = &dimacs->parser->builder;
    const Clause clause = dimacs->clause[index];
    char name[32];
    snprintf(name, sizeof name, "c%zu", index + 1);
    const int row = builder_add_row(builder, span_of(name), 1, INFINITY);
    if (row < 0)
        return false;
    for (int k = clause.start; k < clause.start + clause.length; k++) {
        const int literal = dimacs->literal[k];
        builder->row[row].lower -= literal < 0;
        if (!builder_add_entry(builder, row, abs(literal) - 1, literal < 0 ? -1 : 1))
            return false;
    }
    if (clause.weight == HARD)
        return true;
    snprintf(name, sizeof name, "broken_c%zu", index + 1);
    const int column = builder_add_column(builder, span_of(name), binary_column(clause.weight));
    dimacs->parser->helper_columns++;
    return builder_add_entry(builder, row, column, 1) &&
           (clause.weight >= 0 || add_exclusions(dimacs, index, column));
}

static bool add_clauses(const Dimacs *dimacs) {
    for (size_t i = 0; i < dimacs->clauses; i++) {
        const Clause clause = dimacs->clause[i];
        if (clause.weight != HARD && clause.length < 2)
            add_cost(&dimacs->parser->builder, clause.length ? dimacs->literal[clause.start] : 0,
                     clause.weight);
        else if (!add_row(dimacs, i))
            return false;
    }
    return true;
}

bool read_dimacs(Parser *parser, bool may_lack_header) {
    // Until a header says otherwise, this is WCNF as it has been written since 2022.
    Dimacs dimacs = {.parser = parser,
                     .text = parser->text,
                     .may_lack_header = may_lack_header,
                     .is_weighted = true,
                     .stated_variables = MAX_COLUMNS,
                     .stated_clauses = MAX_ROWS};
    const bool read = read_lines(&dimacs) && check_end(&dimacs) &&
                      parser_declare_columns(parser, dimacs.last_variable, dimacs.literals) &&
                      add_clauses(&dimacs);
    free(dimacs.clause);
    free(dimacs.literal);
    parser->states_sense = dimacs.is_weighted;
    return read;
}
