#include "format/read.h"

#include "format/format.h"
#include "format/parser.h"
#include "format/scout.h"

static bool name_after_file(Parser *parser) {
    const char *path = text_name(parser->text);
    const char *slash = strrchr(path, '/');
    Span stem = span_of(slash ? slash + 1 : path);
    if ((format_of_name(&stem) == FORMAT_UNKNOWN && !span_take_suffix(&stem, ".txt")) ||
        stem.length == 0)
        return true;
    // Unlike the text of a file, its name was not decoded and may hold anything.
    for (size_t i = 0; i < stem.length; i++)
        if ((signed char)stem.start[i] < ' ')
            return true;
    return builder_set_name(&parser->builder, stem);
}

static bool parse_as(Parser *parser, Format format) {
    switch (format) {
    case FORMAT_MPS:
        return read_mps(parser);
    case FORMAT_LP:
        return read_lp(parser);
    case FORMAT_OPB:
        return read_opb(parser);
    case FORMAT_NL:
        return read_nl(parser, false);
    case FORMAT_CNF:
    case FORMAT_WCNF:
        return read_dimacs(parser, format == FORMAT_WCNF);
    case FORMAT_MAXCUT:
    case FORMAT_QUBO:
    case FORMAT_SYMMETRIC_QUBO:
        return read_pairs_file(parser, format);
    default:
        return TEXT_FAIL(parser->text, "this is not a model in MPS, LP, OPB, CNF or WCNF format; "
                                       "for any other, give --format");
    }
}

static bool parse(Parser *parser, Format format) {
    if (format == FORMAT_LP || format == FORMAT_OPB || format == FORMAT_UNKNOWN)
        text_allow_retry(parser->text);
    if (parse_as(parser, format))
        return true;
    name_lp_solve_dialect(parser, format == FORMAT_LP);
    return false;
}

// After the user's choice, a sure mark in the text outranks the file's name, and the name outranks
// a likeness.
static bool parse_any(Parser *parser) {
    Span path = span_of(text_name(parser->text));
    const Format chosen = parser->options.format;
    const Format named = chosen ? chosen : format_of_name(&path);
    if (named == FORMAT_NL && text_is_binary(parser->text, 'b'))
        return read_nl(parser, true);
    const Guess guess = format_of_content(parser->text);
    if (guess.is_empty)
        return TEXT_FAIL(parser->text, "the file is empty");
    if (chosen || (!guess.is_sure && named != FORMAT_UNKNOWN))
        return parse(parser, named);
    if (guess.is_pairs)
        return TEXT_FAIL(parser->text, "a list of 'i j value' could be a QUBO or a graph; give "
                                       "--format qubo, --format symmetric-qubo or --format maxcut");
    if (!parse(parser, guess.format))
        return false;
    if (!guess.is_sure)
        parser_warn(parser, 0, "neither the name nor a header tells the format; read as %s%s",
                    format_name(guess.format),
                    guess.format == FORMAT_OPB ? ", in which all variables are 0-1, and not as "
                                                 "lp_solve's LP format"
                    : guess.format == FORMAT_MAXCUT
                        ? ", a graph whose cut is maximised; --format settles it"
                        : "");
    return true;
}

static void settle_sense(Parser *parser) {
    if (parser->options.sense == 0)
        return;
    const bool maximize = parser->options.sense == SENSE_MAX;
    if (parser->states_sense && parser->builder.maximize != maximize)
        parser_warn(parser, 0, "--sense %s overrides the sense that the file states",
                    maximize ? "max" : "min");
    parser->builder.maximize = maximize;
}

static void refuse_unsupported(const Parser *parser, Error *error) {
    const Unsupported *unsupported = &parser->unsupported;
    char more[48] = "";
    if (unsupported->count > UNSUPPORTED_LISTED)
        snprintf(more, sizeof more, " and %ld more", unsupported->count - UNSUPPORTED_LISTED);
    error_set(error, ERROR_INPUT,
              "%s:%ld: %s are not supported: %s%s; state them with rows, products, "
              "indicator rows or special ordered sets",
              text_name(parser->text), unsupported->line, unsupported->what, unsupported->listed,
              more);
}

static void warn_of_repeats(const Parser *parser, const Model *model) {
    const Entry entry = parser->builder.repeated;
    if (parser->doubts_repeats && parser->builder.repeats > 0)
        parser_warn(parser, 0,
                    "repeated coefficients are summed (%d in all), first that of '%.*s' in '%.*s'",
                    parser->builder.repeats, SPAN_SHOWN(span_of(model->column_name[entry.column])),
                    SPAN_SHOWN(span_of(model->row_name[entry.row])));
}

static const char *first_name_with(const Model *model, const char *bytes) {
    for (int j = 0; j < model->columns; j++)
        if (strpbrk(model->column_name[j], bytes))
            return model->column_name[j];
    return NULL;
}

// An accented letter can be one character or two. Names that look alike may then be two columns.
static void warn_of_mixed_accents(const Parser *parser, const Model *model) {
    // The first bytes, in UTF-8, of the combining accents and of the accented Latin letters.
    const char *apart = first_name_with(model, "\xcc");
    const char *whole = apart ? first_name_with(model, "\xc3\xc4\xc5") : NULL;
    if (whole)
        parser_warn(parser, 0,
                    "'%.*s' has combining accents and '%.*s' has composed ones; names that differ "
                    "only in this are different variables",
                    SPAN_SHOWN(span_of(apart)), SPAN_SHOWN(span_of(whole)));
}

static Model *build(Parser *parser) {
    const bool parsed = name_after_file(parser) && parse_any(parser);
    if (text_failed(parser->text) || parser->unsupported.what) {
        builder_free(&parser->builder);
        return NULL;
    }
    if (parsed)
        settle_sense(parser);
    Error cause;
    Model *model = builder_finish(&parser->builder, &cause);
    if (!model) {
        text_fail_at(parser->text, text_line_number(parser->text), cause.kind, "%s", cause.message);
        return NULL;
    }
    model->helper_columns = parser->helper_columns;
    warn_of_repeats(parser, model);
    warn_of_mixed_accents(parser, model);
    return model;
}

static Model *read_and_close(Text *text, const ReadOptions *options, Error *error) {
    if (!text)
        return NULL;
    Parser parser = {.text = text, .options = options ? *options : (ReadOptions){0}};
    scout_attach(&parser);
    Model *model = build(&parser);
    // What is unsupported may have caused a later error, so it takes that error's place.
    Error later;
    if (parser.unsupported.what)
        refuse_unsupported(&parser, error);
    text_close(text, parser.unsupported.what ? &later : error);
    return model;
}

Model *model_read(const char *path, const ReadOptions *options, Error *error) {
    return read_and_close(text_open(path, error), options, error);
}

Model *model_read_stream(FILE *stream, const char *name, const ReadOptions *options, Error *error) {
    return read_and_close(text_open_stream(stream, name, error), options, error);
}
