#include "format/format.h"

#include "base/numeric.h"
#include "format/codec.h"
#include "format/number.h"

static const struct {
    const char *name, *extension;
} formats[] = {
    [FORMAT_UNKNOWN] = {"unknown", ""}, [FORMAT_MPS] = {"MPS", ".mps"},
    [FORMAT_LP] = {"LP", ".lp"},        [FORMAT_OPB] = {"OPB", ".opb"},
    [FORMAT_CNF] = {"CNF", ".cnf"},     [FORMAT_WCNF] = {"WCNF", ".wcnf"},
    [FORMAT_NL] = {"NL", ".nl"},
};

// Words that only one format can begin with.
static const struct {
    const char *word;
    Format format;
} openers[] = {
    {"name", FORMAT_MPS},    {"rows", FORMAT_MPS},    {"objsense", FORMAT_MPS},
    {"objname", FORMAT_MPS}, {"minimize", FORMAT_LP}, {"maximize", FORMAT_LP},
    {"minimise", FORMAT_LP}, {"maximise", FORMAT_LP}, {"subject", FORMAT_LP},
    {"h", FORMAT_WCNF},
};

const char *format_name(Format format) {
    return formats[format].name;
}

Format format_of_name(Span *path) {
    compression_of_name(path);
    for (int format = FORMAT_MPS; format < COUNT_OF(formats); format++)
        if (span_take_suffix(path, formats[format].extension))
            return (Format)format;
    return FORMAT_UNKNOWN;
}

static Guess sure(Format format) {
    return (Guess){.format = format, .is_sure = true};
}

// A line that is no comment, and whose NUL follows it.
static Guess guess_from_statement(Span line) {
    Span rest = line;
    const Span first = span_take_word(&rest);
    for (int i = 0; i < COUNT_OF(openers); i++)
        if (span_is(first, openers[i].word))
            return sure(openers[i].format);
    if (span_is(first, "p"))
        return sure(span_is(span_take_word(&rest), "wcnf") ? FORMAT_WCNF : FORMAT_CNF);

    const bool is_objective = span_begins(first, "min", NULL) || span_begins(first, "max", NULL);
    if (strchr(line.start, ';') ||
        (is_objective && span_begins(span_trim(span_skip(line, 3)), ":", NULL)))
        return (Guess){.format = FORMAT_OPB};
    if (is_objective || span_is(first, "st") || span_is(first, "s.t."))
        return sure(FORMAT_LP);
    double weight = 0;
    if (number_parse(first, &weight) && rest.start[strspn(rest.start, "0123456789- \t")] == '\0')
        return (Guess){.format = FORMAT_WCNF};
    const bool is_term = strchr("+-", first.start[0]) || number_length(first) == first.length;
    return (Guess){.format = is_term ? FORMAT_OPB : FORMAT_UNKNOWN};
}

static Guess guess_from_lines(Text *text) {
    Guess guess = {.is_empty = true};
    for (Span line; text_next_line(text, &line);) {
        line = span_trim(line);
        if (line.length == 0)
            continue;
        guess.is_empty = false;
        if (line.start[0] == '\\')
            return sure(FORMAT_LP);
        if (line.start[0] == '*' && strcasestr(line.start, "#variable="))
            guess = sure(FORMAT_OPB);
        if (line.start[0] == '*' || ascii_lower(line.start[0]) == 'c')
            continue;
        // An MPS file made from an OPB file may have kept its comments.
        const Guess stated = guess_from_statement(line);
        return guess.is_sure && stated.format != FORMAT_MPS ? guess : stated;
    }
    return guess;
}

Guess format_of_content(Text *text) {
    text_hold(text);
    const Guess guess = guess_from_lines(text);
    text_rewind(text);
    return guess;
}
