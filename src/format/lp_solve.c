// lp_solve has an LP format of its own. It is not read, but it is named when a file in it fails.
#include "format/parser.h"

#include "base/numeric.h"

typedef struct Signs {
    bool has_semicolon;  // at a statement's end, as in OPB too
    bool has_other_mark; // the End of a CPLEX file, or a comment of OPB's
    bool has_own_mark;   // a comment as in C, a label or a declaration
} Signs;

static bool is_declaration_or_label(Span line) {
    static const char *const declarations[] = {"int", "bin", "sec", "sin", "free"};
    Span rest = line;
    const Span first = span_take_word(&rest);
    for (int i = 0; i < COUNT_OF(declarations); i++)
        if (span_is(first, declarations[i]))
            return true;
    return memchr(line.start, ':', line.length) && !span_begins(line, "min", NULL) &&
           !span_begins(line, "max", NULL) && !span_begins(line, "soft", NULL);
}

static void note_line(Signs *signs, Span line) {
    if (line.length == 0 || line.start[0] == '\\')
        return;
    signs->has_other_mark |= span_is(line, "end") || (line.start[0] == '*' && !signs->has_own_mark);
    const char *comment = strstr(line.start, "/*");
    if (!comment)
        comment = strstr(line.start, "//");
    if (comment)
        line = span_trim(span_between(line.start, comment));
    signs->has_own_mark |= comment || is_declaration_or_label(line);
    signs->has_semicolon |= span_take_suffix(&line, ";");
}

void name_lp_solve_dialect(Parser *parser, bool failed_as_lp) {
    TextFailure failure;
    if (!text_retry(parser->text, &failure))
        return;
    Signs signs = {0};
    for (Span line; text_next_line(parser->text, &line);)
        note_line(&signs, span_trim(line));
    if (signs.has_other_mark || !signs.has_semicolon || !(failed_as_lp || signs.has_own_mark)) {
        text_set_failure(parser->text, &failure);
        return;
    }
    parser->unsupported = (Unsupported){0};
    text_fail_at(parser->text, failure.line, ERROR_INPUT,
                 "this looks like lp_solve's LP format, and only the CPLEX LP format is "
                 "supported; `lp_solve FILE -wfmps FILE.mps` converts it");
}
