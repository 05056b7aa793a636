// The line of a section's heading in an LP file. No word of it may pass for a term or a name.
#include "format/lp.h"

#include "base/numeric.h"

LpStyle lp_style_of(const Token *token) {
    return (LpStyle){.line = token->line,
                     .column = token->column,
                     .starts_line = token->starts_line,
                     .is_lower_case = token->text.start[0] == ascii_lower(token->text.start[0])};
}

bool lp_is_on_heading_line(const Lp *lp, const Token *token) {
    return token->kind != TOKEN_END && token->line == lp->heading.line;
}

bool lp_stands_like_heading(const Lp *lp, const Token *token) {
    return token->starts_line && lp->heading.starts_line && token->column <= lp->heading.column;
}

static bool fail_number(Lp *lp, const Token *number) {
    text_fail_at(lp->lexer.text, number->line, ERROR_INPUT,
                 "'%.*s' could belong to the heading or to a term; begin the terms on a new line",
                 SPAN_SHOWN(number->text));
    return false;
}

// Gurobi's "Lazy Constraints 2" tells how eagerly the rows are added. They hold at every level.
static bool take_level(Lp *lp, bool may_have_level) {
    Lexer *lexer = &lp->lexer;
    const int signs = is_sign(lexer_peek(lexer, 0));
    const Token *number = lexer_peek(lexer, signs);
    if (number->kind != TOKEN_NUMBER || !lp_is_on_heading_line(lp, number))
        return true;
    const int colons = lexer_peek(lexer, signs + 1)->kind == TOKEN_COLON;
    const int length = signs + 1 + colons;
    const bool ends_heading = lexer_peek(lexer, length)->starts_line ||
                              lexer_peek(lexer, length + 1)->kind == TOKEN_COLON;
    if (may_have_level && ends_heading) {
        lexer_skip(lexer, length);
        return true;
    }
    const bool is_doubtful = may_have_level ? signs == 0 : ends_heading;
    return !is_doubtful || colons > 0 || fail_number(lp, number);
}

// "Minimize 0" is a whole objective, but a name on the next line would become the number's term.
static bool check_objective(Lp *lp) {
    Lexer *lexer = &lp->lexer;
    const Token *number = lexer_peek(lexer, 0), *next = lexer_peek(lexer, 1);
    return number->kind != TOKEN_NUMBER || !lp_is_on_heading_line(lp, number) ||
           next->kind != TOKEN_WORD || !next->starts_line ||
           lp_heading_at(lexer, 1).section != LP_NONE || fail_number(lp, number);
}

static bool is_title_word(const Lp *lp, const Token *token) {
    static const char *const words[] = {"integer", "integers", "variable", "variables",
                                        "var",     "vars",     "section"};
    for (int i = 0; i < COUNT_OF(words); i++)
        if (span_is(token->text, words[i]))
            return !token->starts_line && names_find(&lp->builder->column_names, token->text) < 0;
    return false;
}

// As in "Binary Variables" and "General Integers".
static void take_title_words(Lp *lp) {
    int count = 0;
    while (count < LOOKAHEAD - 1 && is_title_word(lp, lexer_peek(&lp->lexer, count)))
        count++;
    if (count > 0 && lexer_peek(&lp->lexer, count)->starts_line)
        lexer_skip(&lp->lexer, count);
}

static bool begins_a_name(const Lp *lp, Span word) {
    const Names *names = &lp->builder->column_names;
    for (int j = 0; j < names->count; j++)
        if (strncmp(names->name[j], word.start, word.length) == 0)
            return true;
    return false;
}

// A file that is cut in a name such as "end_time" also ends in "end", but unlike its headings.
static bool take_end(Lp *lp) {
    Lexer *lexer = &lp->lexer;
    const Token *word = lexer_peek(lexer, 0);
    if (lexer_peek(lexer, 1)->kind != TOKEN_END) {
        lexer_skip(lexer, 1);
        return LEXER_EXPECTED(lexer, "nothing after 'End'");
    }
    if (!text_ends_within_line(lexer->text) || word->line != text_line_number(lexer->text) ||
        !lp->heading.starts_line)
        return true;
    const bool has_other_case = lp_style_of(word).is_lower_case != lp->heading.is_lower_case;
    if (lp_stands_like_heading(lp, word) && !(has_other_case && begins_a_name(lp, word->text)))
        return true;
    return TEXT_FAIL(lexer->text,
                     "the file is truncated, or needs a line end: '%.*s' could be a part of a name",
                     SPAN_SHOWN(word->text));
}

bool lp_take_heading(Lp *lp, LpHeading heading) {
    if (heading.section == LP_END)
        return take_end(lp);
    lp->heading = lp_style_of(lexer_peek(&lp->lexer, 0));
    lexer_skip(&lp->lexer, heading.tokens);
    if (heading.section <= LP_MAXIMIZE)
        return check_objective(lp);
    if (heading.section <= LP_ROWS)
        return take_level(lp, heading.section == LP_LAZY_ROWS);
    take_title_words(lp);
    return true;
}
