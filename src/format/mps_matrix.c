// The sections that describe the rows: ROWS, COLUMNS, RHS and RANGES.
#include "format/mps.h"

#include "base/grow.h"
#include "format/number.h"
#include "model/precise.h"

#include <math.h>

// Rows of type N are not rows of the model.
enum {
    ROW_UNKNOWN = -1,
    ROW_OBJECTIVE = -2,
    ROW_DROPPED = -3,
};

// A line of COLUMNS, RHS or RANGES: a name, then rows with a value each.
typedef struct Pairs {
    Card card;
    int count;
    int row[CARD_PAIRS];
    double value[CARD_PAIRS];
} Pairs;

static int find_row(const Mps *mps, Span name) {
    const int row = names_find(&mps->builder->row_names, name);
    if (row >= 0)
        return row;
    const int free_row = names_find(&mps->free_rows, name);
    if (free_row < 0)
        return ROW_UNKNOWN;
    return free_row == mps->objective ? ROW_OBJECTIVE : ROW_DROPPED;
}

bool mps_is_row(const Mps *mps, Span name) {
    return find_row(mps, name) != ROW_UNKNOWN;
}

static bool fail_memory(Mps *mps) {
    return FAIL_MEMORY(&mps->builder->error);
}

static bool add_free_row(Mps *mps, Span name) {
    if (mps->free_rows.count == MAX_ROWS)
        return TEXT_FAIL(mps->text, "more than the limit of %d rows", MAX_ROWS);
    const int index = names_add(&mps->free_rows, name);
    if (mps->objective_name[0] ? span_equals(name, mps->objective_name) : index == 0)
        mps->objective = index;
    else
        tally_add(&mps->dropped_rows, text_line_number(mps->text), name);
    return index >= 0 || fail_memory(mps);
}

static bool add_row(Mps *mps, Span name, char type) {
    const int index = builder_add_row(mps->builder, name, 0, 0);
    if (index < 0)
        return false;
    MpsRow *grown = grow_array(mps->row, &mps->row_capacity, (size_t)index, sizeof *grown);
    if (!grown)
        return fail_memory(mps);
    mps->row = grown;
    grown[index] = (MpsRow){type, NAN, NAN};
    return true;
}

bool mps_row_line(Mps *mps, const Words *words) {
    Card card;
    const bool is_split = words->count == 2 ? card_from_words(words, true, true, &card)
                                            : card_from_columns(words, &card);
    const Span last = words->word[words->count - 1];
    if (!is_split || card.name.length == 0 || span_end(card.name) != span_end(last))
        return TEXT_FAIL(mps->text, "a line of ROWS needs a type and a name, and nothing else");
    if (card.code.length != 1 || !strchr("nlge", ascii_lower(card.code.start[0])))
        return TEXT_FAIL(mps->text, "unknown row type '%.*s'; expected N, L, G or E",
                         SPAN_SHOWN(card.code));
    if (mps_is_row(mps, card.name))
        return TEXT_FAIL(mps->text, "two rows are named '%.*s'", SPAN_SHOWN(card.name));
    const char type = (char)ascii_lower(card.code.start[0]);
    return type == 'n' ? add_free_row(mps, card.name) : add_row(mps, card.name, type);
}

// Returns what is wrong with the pair at `pairs->count`, or NULL if the whole card makes sense.
static const char *resolve_pairs(const Mps *mps, Pairs *pairs) {
    for (pairs->count = 0; pairs->count < CARD_PAIRS; pairs->count++) {
        const int i = pairs->count;
        const Span name = pairs->card.pair[i].name;
        const Span value = pairs->card.pair[i].value;
        if (i > 0 && name.length == 0 && value.length == 0)
            break;
        pairs->row[i] = find_row(mps, name);
        if (pairs->row[i] == ROW_UNKNOWN)
            return "unknown row";
        if (!number_parse(value, &pairs->value[i]))
            return "not a valid number";
    }
    return NULL;
}

static bool fail_pairs(Mps *mps, const Pairs *pairs, const char *fault) {
    const int i = pairs->count;
    const Span culprit =
        pairs->row[i] == ROW_UNKNOWN ? pairs->card.pair[i].name : pairs->card.pair[i].value;
    if (culprit.length == 0)
        return TEXT_FAIL(mps->text, "the line is incomplete: each row needs a name and a value");
    return TEXT_FAIL(mps->text, "%s: '%.*s'", fault, SPAN_SHOWN(culprit));
}

// A line that keeps to the fixed columns, and makes sense so, is fixed. Any other is free, and
// has a name in front unless its words pair up without one.
static bool read_pairs(Mps *mps, const Words *words, Pairs *pairs) {
    if (card_from_columns(words, &pairs->card) && pairs->card.code.length == 0 &&
        !resolve_pairs(mps, pairs))
        return true;
    const bool has_name = words->count % 2 == 1 ||
                          (!mps_is_row(mps, words->word[0]) && mps_is_row(mps, words->word[1]));
    if (!card_from_words(words, false, has_name, &pairs->card))
        return TEXT_FAIL(mps->text, "the line has more than a name and two rows with their values");
    const char *fault = resolve_pairs(mps, pairs);
    return !fault || fail_pairs(mps, pairs, fault);
}

static bool is_marker(const Mps *mps, const Words *words) {
    if (words->count < 2)
        return false;
    const Span word = words->word[words->count - 2];
    return span_is(word, "'MARKER'") || span_is(word, "\"MARKER\"") ||
           (span_is(word, "MARKER") && !mps_is_row(mps, word));
}

static bool read_marker(Mps *mps, const Words *words) {
    Span kind = words->word[words->count - 1];
    if (kind.length > 2 && strchr("'\"", kind.start[0]))
        kind = (Span){kind.start + 1, kind.length - 2};
    if (span_is(kind, "INTORG") || span_is(kind, "INTEND"))
        mps->in_integers = span_is(kind, "INTORG");
    else if (span_is(kind, "SOSORG") || span_is(kind, "SOSEND"))
        mps->in_sos = span_is(kind, "SOSORG");
    else
        return TEXT_FAIL(mps->text, "unknown marker '%.*s'", SPAN_SHOWN(kind));
    if (!span_is(kind, "SOSORG"))
        return true;
    const bool is_second = words->count > 3 && span_is(words->word[0], "S2");
    return builder_add_set(mps->builder, words->count > 2 ? words->word[words->count - 3] : UNNAMED,
                           is_second ? 2 : 1);
}

static bool enter_column(Mps *mps, const Words *words, Span name) {
    const long line = text_line_number(mps->text);
    if (name.length == 0) {
        Card fixed;
        if (!card_from_columns(words, &fixed) || fixed.name.length > 0)
            tally_add(&mps->nameless_lines, line, words->word[0]);
        return mps->column >= 0 || TEXT_FAIL(mps->text, "the line names no column");
    }
    if (name.length == mps->column_name.length &&
        memcmp(name.start, mps->column_name.start, name.length) == 0)
        return true;
    mps->column = parser_column(mps->parser, name, (Column){.upper = INFINITY});
    if (mps->column < 0)
        return false;
    mps->column_name = (Span){mps->builder->column_names.name[mps->column], name.length};
    return !mps->in_sos || mps_add_next_member(mps, mps->column);
}

bool mps_column_line(Mps *mps, const Words *words) {
    if (is_marker(mps, words))
        return read_marker(mps, words);
    Pairs pairs;
    if (!read_pairs(mps, words, &pairs) || !enter_column(mps, words, pairs.card.name))
        return false;
    Column *column = &mps->builder->column[mps->column];
    column->is_integer |= mps->in_integers;
    for (int i = 0; i < pairs.count; i++) {
        if (isinf(pairs.value[i]))
            return TEXT_FAIL(mps->text, "the coefficient '%.*s' is not finite",
                             SPAN_SHOWN(pairs.card.pair[i].value));
        if (pairs.row[i] == ROW_OBJECTIVE) {
            if (column->marks & HAS_COST)
                tally_add(&mps->repeated_costs, text_line_number(mps->text), mps->column_name);
            column->cost = decimal_sum(column->cost, pairs.value[i]);
            column->marks |= HAS_COST;
        } else if (pairs.row[i] >= 0 &&
                   !builder_add_entry(mps->builder, pairs.row[i], mps->column, pairs.value[i])) {
            return false;
        }
    }
    return true;
}

bool mps_in_first_set(Mps *mps, MpsSet *set, Span name) {
    name = span_shorten(name, MAX_NAME);
    if (name.length > 0) {
        if (set->first[0] == '\0')
            memcpy(set->first, name.start, name.length);
        set->in_other = !span_equals(name, set->first);
    }
    if (set->in_other)
        tally_add(&mps->other_sets, text_line_number(mps->text), name);
    return !set->in_other;
}

static bool set_once(Mps *mps, double *target, double value, Span row) {
    if (!isnan(*target) && *target != value)
        return TEXT_FAIL(mps->text, "row '%.*s' already has another value in this section",
                         SPAN_SHOWN(row));
    *target = value;
    return true;
}

static bool set_side(Mps *mps, int row, double value, Span name) {
    const double side = row >= 0 ? number_as_limit(value) : value;
    if (isinf(side) && (row < 0 || mps->row[row].type != (side > 0 ? 'l' : 'g')))
        return TEXT_FAIL(mps->text, "row '%.*s' cannot have this infinite right-hand side",
                         SPAN_SHOWN(name));
    return set_once(mps, row >= 0 ? &mps->row[row].side : &mps->objective_side, side, name);
}

bool mps_side_line(Mps *mps, const Words *words) {
    Pairs pairs;
    if (!read_pairs(mps, words, &pairs))
        return false;
    if (!mps_in_first_set(mps, &mps->sides, pairs.card.name))
        return true;
    for (int i = 0; i < pairs.count; i++)
        if (pairs.row[i] != ROW_DROPPED &&
            !set_side(mps, pairs.row[i], pairs.value[i], pairs.card.pair[i].name))
            return false;
    return true;
}

bool mps_range_line(Mps *mps, const Words *words) {
    Pairs pairs;
    if (!read_pairs(mps, words, &pairs))
        return false;
    if (!mps_in_first_set(mps, &mps->ranges, pairs.card.name))
        return true;
    for (int i = 0; i < pairs.count; i++)
        if (pairs.row[i] >= 0 &&
            !set_once(mps, &mps->row[pairs.row[i]].range, number_as_limit(pairs.value[i]),
                      pairs.card.pair[i].name))
            return false;
    return true;
}

static Row sides_of(MpsRow row) {
    const double side = isnan(row.side) ? 0 : row.side;
    if (isnan(row.range))
        return (Row){row.type == 'l' ? -INFINITY : side, row.type == 'g' ? INFINITY : side};
    if (row.type == 'l' || (row.type == 'e' && row.range < 0))
        return (Row){decimal_sum(side, -fabs(row.range)), side};
    return (Row){side, decimal_sum(side, fabs(row.range))};
}

bool mps_finish_rows(Mps *mps) {
    if (mps->objective_name[0] && mps->objective < 0)
        return TEXT_FAIL(mps->text, "OBJNAME names '%.*s', which is no row of type N",
                         SPAN_SHOWN(span_of(mps->objective_name)));
    for (int i = 0; i < mps->builder->row_names.count; i++)
        mps->builder->row[i] = sides_of(mps->row[i]);
    if (!isnan(mps->objective_side))
        mps->builder->offset -= mps->objective_side;
    return true;
}
