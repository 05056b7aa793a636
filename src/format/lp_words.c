// The words of an LP file. None is reserved: each keyword also occurs as a name.
#include "format/lp.h"

#include "base/grow.h"
#include "base/numeric.h"
#include "format/number.h"

#include <math.h>

// Longer headings come before those that they begin with.
static const struct {
    const char *token[3];
    LpSection section;
} headings[] = {
    {{"minimize"}, LP_MINIMIZE},
    {{"minimise"}, LP_MINIMIZE},
    {{"minimum"}, LP_MINIMIZE},
    {{"min"}, LP_MINIMIZE},
    {{"maximize"}, LP_MAXIMIZE},
    {{"maximise"}, LP_MAXIMIZE},
    {{"maximum"}, LP_MAXIMIZE},
    {{"max"}, LP_MAXIMIZE},
    {{"subject", "to"}, LP_ROWS},
    {{"such", "that"}, LP_ROWS},
    {{"st"}, LP_ROWS},
    {{"st."}, LP_ROWS},
    {{"s.t."}, LP_ROWS},
    {{"lazy", "constraints"}, LP_LAZY_ROWS},
    {{"lazy", "constraint"}, LP_LAZY_ROWS},
    {{"user", "cuts"}, LP_LAZY_ROWS},
    {{"bounds"}, LP_BOUNDS},
    {{"bound"}, LP_BOUNDS},
    {{"general", "constraints"}, LP_NONLINEAR},
    {{"gencons"}, LP_NONLINEAR},
    {{"pwlobj"}, LP_NONLINEAR},
    {{"generals"}, LP_GENERAL},
    {{"general"}, LP_GENERAL},
    {{"gen"}, LP_GENERAL},
    {{"integers"}, LP_GENERAL},
    {{"integer"}, LP_GENERAL},
    {{"int"}, LP_GENERAL},
    {{"binaries"}, LP_BINARY},
    {{"binary"}, LP_BINARY},
    {{"bin"}, LP_BINARY},
    {{"semi", "-", "continuous"}, LP_SEMI},
    {{"semi", "continuous"}, LP_SEMI},
    {{"semi-continuous"}, LP_SEMI},
    {{"semicontinuous"}, LP_SEMI},
    {{"semis"}, LP_SEMI},
    {{"semi"}, LP_SEMI},
    {{"sos"}, LP_SOS},
    {{"end"}, LP_END},
};

LpHeading lp_heading_at(Lexer *lexer, int ahead) {
    const Token *first = lexer_peek(lexer, ahead);
    // No heading ends in a digit, and most names do.
    const bool may_head =
        first->kind == TOKEN_WORD && first->text.length > 0 && !is_digit(span_end(first->text)[-1]);
    for (int i = 0; may_head && i < COUNT_OF(headings); i++) {
        const char *const *token = headings[i].token;
        if (!span_is(first->text, token[0]))
            continue;
        int count = 1;
        while (count < 3 && token[count] && !lexer_peek(lexer, ahead + count)->starts_line &&
               span_is(lexer_peek(lexer, ahead + count)->text, token[count]))
            count++;
        if (count == 3 || !token[count])
            return (LpHeading){headings[i].section, count};
    }
    return (LpHeading){LP_NONE, 0};
}

static bool is_infinity(Span word) {
    return span_is(word, "inf") || span_is(word, "infinity");
}

bool lp_is_infinity(const Token *token) {
    return is_infinity(token->text);
}

bool lp_is_keyword(Span word) {
    for (int i = 0; i < COUNT_OF(headings); i++)
        if (span_is(word, headings[i].token[0]))
            return true;
    return is_infinity(word) || span_is(word, "free");
}

// A keyword is a name if its line goes on as that of a name would. Should that be wrong, what
// follows cannot be parsed, so the mistake is never silent.
bool lp_at_section_end(Lexer *lexer) {
    if (lexer_peek(lexer, 0)->kind == TOKEN_END)
        return true;
    const LpHeading heading = lp_heading_at(lexer, 0);
    if (heading.section == LP_NONE)
        return false;
    const Token *next = lexer_peek(lexer, heading.tokens);
    if (heading.tokens > 1 || next->starts_line)
        return true;
    return !is_sign(next) && !is_comparison(next) && next->kind != TOKEN_COLON &&
           !span_is(next->text, "free");
}

static bool add_doubt(Lp *lp, bool may_be_heading) {
    LpDoubt *grown = grow_array(lp->doubt, &lp->doubt_capacity, lp->doubts, sizeof *grown);
    if (!grown)
        return FAIL_MEMORY(&lp->builder->error);
    lp->doubt = grown;
    grown[lp->doubts++] = (LpDoubt){.column = lp->builder->column_names.count,
                                    .line = lexer_peek(&lp->lexer, 0)->line,
                                    .may_be_heading = may_be_heading};
    return true;
}

bool lp_doubt_word(Lp *lp) {
    return names_find(&lp->builder->column_names, lexer_peek(&lp->lexer, 0)->text) >= 0 ||
           add_doubt(lp, true);
}

static bool holds_a_variable(const Lp *lp, Span name) {
    for (Span word; (word = lexer_take_inner_word(&name)).length > 0;)
        if (names_find(&lp->builder->column_names, word) >= 0)
            return true;
    return false;
}

// Bounds and lists hold no sums, so "a-1" is a name if it stands there.
static bool settle_doubt(Lp *lp, LpDoubt doubt) {
    const uint8_t marks = lp->builder->column[doubt.column].marks;
    const Span name = span_of(lp->builder->column_names.name[doubt.column]);
    if (marks & (doubt.may_be_heading ? LP_IS_REPEATED : LP_IS_DECLARED))
        return true;
    if (doubt.may_be_heading) {
        text_fail_at(lp->lexer.text, doubt.line, ERROR_INPUT,
                     "'%.*s' is no known heading or part of one, and is used nowhere else; if it "
                     "is a variable, indent it on a line below the heading",
                     SPAN_SHOWN(name));
        return false;
    }
    tally_add(&lp->undeclared, doubt.line, name);
    lp->is_ambiguous = holds_a_variable(lp, name);
    if (lp->is_ambiguous)
        text_fail_at(lp->lexer.text, doubt.line, ERROR_INPUT,
                     "'%.*s' could be one name or an expression; give the name a line in Bounds, "
                     "or put blanks into the expression",
                     SPAN_SHOWN(name));
    return !lp->is_ambiguous;
}

bool lp_settle_doubts(Lp *lp) {
    for (size_t i = 0; i < lp->doubts; i++)
        if (lp->doubt[i].column < lp->builder->column_names.count &&
            !settle_doubt(lp, lp->doubt[i]))
            return false;
    return true;
}

int lp_take_column(Lp *lp) {
    const Span name = lexer_peek(&lp->lexer, 0)->text;
    int column = names_find(&lp->builder->column_names, name);
    // Only a doubt, which is older than its column, needs the mark, and it costs a cache miss.
    if (column >= 0 && lp->doubts > 0)
        lp->builder->column[column].marks |= LP_IS_REPEATED;
    if (column < 0 && (!lp->lexer.by_blanks || lexer_is_word(name) || add_doubt(lp, false)))
        column = builder_add_column(lp->builder, name, (Column){.upper = INFINITY});
    lexer_skip(&lp->lexer, 1);
    return column;
}

bool lp_take_limit(Lp *lp, double *value) {
    const double sign = lexer_take_signs(&lp->lexer);
    const Token *token = lexer_peek(&lp->lexer, 0);
    if (token->kind != TOKEN_NUMBER && !lp_is_infinity(token))
        return LEXER_EXPECTED(&lp->lexer, "a number");
    const double size = token->kind == TOKEN_NUMBER ? number_as_limit(token->value) : INFINITY;
    *value = size == 0 ? 0 : sign * size;
    lexer_skip(&lp->lexer, 1);
    return true;
}
