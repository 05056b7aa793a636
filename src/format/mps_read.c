// MPS, fixed and free: the sections, and the small ones among them.
#include "format/mps.h"

#include "base/numeric.h"
#include "format/number.h"

#include <math.h>
#include <stdlib.h>

typedef struct Section {
    const char *keyword;
    bool (*read_line)(Mps *mps, const Words *words);
    const char *unsupported;
    MpsProducts products;
    bool has_argument; // the keyword's own line may carry data
} Section;

static Span rest_of_line(const Words *words, int from) {
    return span_between(words->word[from].start, span_end(words->word[words->count - 1]));
}

static bool name_line(Mps *mps, const Words *words) {
    Span name = rest_of_line(words, 0);
    span_take_suffix(&name, " FREE"); // COIN-OR's mark of the free format
    return builder_set_name(mps->builder, span_trim(name));
}

static bool sense_line(Mps *mps, const Words *words) {
    const Span sense = rest_of_line(words, 0);
    Span rest;
    const bool maximize = span_begins(sense, "max", &rest);
    if ((!maximize && !span_begins(sense, "min", &rest)) ||
        (rest.length > 0 && !span_is(rest, "imize") && !span_is(rest, "imise")))
        return TEXT_FAIL(mps->text, "OBJSENSE must be MAX or MIN, not '%.*s'", SPAN_SHOWN(sense));
    mps->builder->maximize = maximize;
    mps->parser->states_sense = true;
    return true;
}

static bool objective_name_line(Mps *mps, const Words *words) {
    const Span name = span_shorten(rest_of_line(words, 0), MAX_NAME);
    snprintf(mps->objective_name, sizeof mps->objective_name, "%.*s", (int)name.length, name.start);
    if (mps->free_rows.count > 0 && names_find(&mps->free_rows, name) != mps->objective)
        return TEXT_FAIL(mps->text, "OBJNAME must come before ROWS");
    return true;
}

// Lazy constraints and user cuts hold for every solution, as other rows do.
static const Section sections[] = {
    {"NAME", name_line, .has_argument = true},
    {"OBJSENSE", sense_line, .has_argument = true},
    {"OBJSENS", sense_line, .has_argument = true},
    {"OBJNAME", objective_name_line, .has_argument = true},
    {"ROWS", .read_line = mps_row_line},
    {"LAZYCONS", .read_line = mps_row_line},
    {"USERCUTS", .read_line = mps_row_line},
    {"COLUMNS", .read_line = mps_column_line},
    {"RHS", .read_line = mps_side_line},
    {"RANGES", .read_line = mps_range_line},
    {"BOUNDS", .read_line = mps_bound_line},
    {"ENDATA", .read_line = NULL},
    {"QUADOBJ", mps_product_line, .products = MPS_TRIANGLE},
    {"QMATRIX", mps_product_line, .products = MPS_HALF_MATRIX},
    {"QSECTION", mps_product_line, .has_argument = true, .products = MPS_TRIANGLE},
    {"QCMATRIX", mps_product_line, .has_argument = true, .products = MPS_WHOLE_MATRIX},
    {"SOS", .read_line = mps_set_line},
    {"SETS", .read_line = mps_set_line},
    {"INDICATORS", .read_line = mps_indicator_line},
    {"CSECTION", .has_argument = true, .unsupported = "conic constraints (CSECTION)"},
    {"GENCONS", .unsupported = "general constraints (GENCONS)"},
    {"PWLOBJ", .unsupported = "piecewise-linear objectives (PWLOBJ)"},
};

typedef struct Position {
    const Section *section; // NULL before the first
    bool has_name, has_rows, has_ended;
    size_t heading_column;
    bool has_flush_data; // some line of data was indented no more than its heading
    long sense_comment;  // the line of PuLP's "*SENSE:Maximize", or 0
    Tally ignored;
} Position;

static const Section *section_named(Span keyword) {
    for (int i = 0; i < COUNT_OF(sections); i++)
        if (span_is(keyword, sections[i].keyword))
            return &sections[i];
    return NULL;
}

// Gurobi's "LAZYCONS 2" tells how eagerly the rows are added.
static bool may_have_level(const Position *position, const Words *words) {
    double level = 0;
    return position->section && position->section->read_line == mps_row_line && words->count == 2 &&
           number_parse(words->word[1], &level) && !span_is(words->word[0], "ROWS");
}

// Names may equal keywords. But data has two words at least, and as a rule is indented.
static const Section *find_section(const Position *position, const Words *words) {
    const bool is_data = words->count > 1 && words->first[0] > 1 && position->has_rows;
    if (is_data && !may_have_level(position, words))
        return NULL;
    const Section *section = section_named(words->word[0]);
    if (!section || (section->read_line == name_line && position->has_rows))
        return NULL;
    const bool fits = words->count == 1 || (section->has_argument && !is_data) ||
                      (section->read_line == mps_row_line && may_have_level(position, words));
    return fits ? section : NULL;
}

// A `$` opens a comment after the first two words, unless a name begins with it.
static void drop_comment(const Mps *mps, Words *words) {
    for (int i = 2; i < words->count; i++) {
        const Span word = words->word[i];
        if (word.start[0] == '$' && !mps_is_row(mps, word) &&
            names_find(&mps->builder->column_names, word) < 0)
            words->count = i;
    }
}

static bool open_section(Mps *mps, Position *position, const Section *section, const Words *words) {
    if (position->section && position->section->read_line == sense_line &&
        !mps->parser->states_sense)
        return TEXT_FAIL(mps->text, "OBJSENSE is not followed by MAX or MIN");
    position->section = section;
    position->heading_column = words->first[0];
    position->has_name |= section->read_line == name_line && words->count > 1;
    position->has_rows |= section->read_line == mps_row_line;
    position->has_ended |= !section->read_line && !section->unsupported;
    if (section->products || section->read_line == mps_set_line ||
        section->read_line == mps_indicator_line)
        position->has_ended = false; // some tools append these, with an ENDATA of their own
    if (section->products)
        return mps_open_products(mps, section->products,
                                 words->count > 1 ? rest_of_line(words, 1) : UNNAMED);
    if (words->count == 1 || !section->has_argument || !section->read_line || position->has_ended)
        return true;
    Words argument = {.count = 1, .word = {rest_of_line(words, 1)}};
    return section->read_line(mps, &argument);
}

static void note_unsupported(Mps *mps, const char *what, const Words *words) {
    char line[256] = "";
    for (size_t i = 0, used = 0; i < (size_t)words->count && used < sizeof line; i++)
        used += (size_t)snprintf(line + used, sizeof line - used, "%s%.*s", i > 0 ? " " : "",
                                 SPAN_SHOWN(words->word[i]));
    parser_note_unsupported(mps->parser, text_line_number(mps->text), what, span_of(line));
}

// Where all data is indented, a keyword that is not must be a heading, with words too many.
static bool check_indentation(Mps *mps, Position *position, const Words *words) {
    if (words->first[0] > position->heading_column || position->has_flush_data ||
        !position->has_rows || words->count == 1)
        return true;
    const Section *named = section_named(words->word[0]);
    if (named && named != position->section)
        return TEXT_FAIL(mps->text, "the heading '%.*s' must stand alone on its line",
                         SPAN_SHOWN(words->word[0]));
    position->has_flush_data = !named;
    return true;
}

static bool read_data(Mps *mps, Position *position, const Words *words) {
    const Section *section = position->section;
    if (section && section->unsupported) {
        note_unsupported(mps, section->unsupported, words);
        return true;
    }
    if (position->has_ended) {
        if (!span_is(words->word[0], "NAME")) // it may head an appended matrix
            tally_add(&position->ignored, text_line_number(mps->text), words->word[0]);
        return true;
    }
    const bool is_stray =
        !section || (section->read_line == name_line && (words->count > 1 || position->has_name));
    if (is_stray)
        return TEXT_FAIL(mps->text, "expected an MPS section such as ROWS, not '%.*s'",
                         SPAN_SHOWN(words->word[0]));
    const bool takes_lone_word =
        section->has_argument && section->read_line != name_line && !section->products;
    if (words->count == 1 && words->first[0] == 1 && !takes_lone_word)
        return TEXT_FAIL(mps->text, "unknown section '%.*s'", SPAN_SHOWN(words->word[0]));
    position->has_name |= section->read_line == name_line;
    return check_indentation(mps, position, words) && section->read_line(mps, words);
}

static bool read_line(Mps *mps, Position *position, Span line) {
    Words words;
    split_words(line, &words);
    if (words.count == 0 || (line.start[0] == '$' && words.word[0].length == 1))
        return true;
    if (line.start[0] == '*' || (!position->has_rows && words.word[0].start[0] == '*')) {
        if (span_begins(words.word[0], "*SENSE:Max", NULL))
            position->sense_comment = text_line_number(mps->text);
        return true;
    }
    drop_comment(mps, &words);
    const Section *section = find_section(position, &words);
    return section ? open_section(mps, position, section, &words)
                   : read_data(mps, position, &words);
}

static void warn_of_doubts(const Mps *mps, const Position *position) {
    const Parser *parser = mps->parser;
    if (position->sense_comment > 0 && !parser->states_sense && parser->options.sense == 0)
        parser_warn(parser, position->sense_comment,
                    "the comment *SENSE:Maximize is ambiguous, so the objective is minimised; "
                    "give --sense max if PuLP 3 or older wrote it, and --sense min for PuLP 4, "
                    "which negates the costs");
    parser_warn_tally(parser, &mps->dropped_rows, "N rows besides the objective are dropped");
    parser_warn_tally(parser, &mps->other_sets,
                      "lines outside the first RHS, RANGES or BOUNDS set are ignored");
    parser_warn_tally(parser, &mps->repeated_costs, "repeated costs are summed");
    parser_warn_tally(parser, &mps->nameless_lines,
                      "lines that begin with a row continue the column before them");
    parser_warn_tally(parser, &mps->bound_only, "columns that appear only in BOUNDS are added");
    parser_warn_tally(parser, &position->ignored, "lines after ENDATA are ignored");
}

// Reading goes on past ENDATA: quadratic terms may follow it, and so does a checksum.
static bool read_sections(Mps *mps) {
    Position position = {0};
    for (Span line; text_next_line(mps->text, &line);)
        if (!read_line(mps, &position, line))
            return false;
    if (text_failed(mps->text) || !position.has_ended)
        return TEXT_FAIL(mps->text, "the file is truncated: it ends before ENDATA");
    if (!position.has_rows)
        return TEXT_FAIL(mps->text, "the file has no ROWS section");
    if (!mps_finish_rows(mps))
        return false;
    mps_finish_bounds(mps);
    warn_of_doubts(mps, &position);
    return true;
}

bool read_mps(Parser *parser) {
    Mps mps = {.parser = parser,
               .text = parser->text,
               .builder = &parser->builder,
               .objective = -1,
               .objective_side = NAN,
               .column = -1};
    parser->doubts_repeats = true;
    const bool read = read_sections(&mps);
    free(mps.row);
    names_free(&mps.free_rows);
    names_free(&mps.triangle);
    return read;
}
