// The words of an LP file. None is reserved: each keyword also occurs as a name.
#include "format/lp.h"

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
    {{"lazy", "constraints"}, LP_ROWS},
    {{"user", "cuts"}, LP_ROWS},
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
    {{"semicontinuous"}, LP_SEMI},
    {{"semis"}, LP_SEMI},
    {{"semi"}, LP_SEMI},
    {{"sos"}, LP_SOS},
    {{"end"}, LP_END},
};

LpHeading lp_heading_at(Lexer *lexer, int ahead) {
    const Token *first = lexer_peek(lexer, ahead);
    for (int i = 0; first->kind == TOKEN_WORD && i < COUNT_OF(headings); i++) {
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

int lp_take_column(Lp *lp) {
    const int column =
        parser_column(lp->parser, lexer_peek(&lp->lexer, 0)->text, (Column){.upper = INFINITY});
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
