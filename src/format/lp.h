// The state of the LP reader, shared by its sections.
#pragma once

#include "format/lexer.h"
#include "format/parser.h"

typedef enum LpSection {
    LP_NONE,
    LP_MINIMIZE,
    LP_MAXIMIZE,
    LP_ROWS,
    LP_BOUNDS,
    LP_GENERAL,
    LP_BINARY,
    LP_SEMI,
    LP_SOS,
    LP_NONLINEAR, // Gurobi's "General Constraints" and "PWLObj"
    LP_END,
} LpSection;

typedef struct LpHeading {
    LpSection section;
    int tokens;
} LpHeading;

// In Column.marks.
enum {
    LP_HAS_LOWER = 1,
    LP_IS_BINARY = 2,
};

typedef struct Lp {
    Parser *parser;
    Builder *builder;
    Lexer lexer;
    Tally renamed_rows, listed_only;
} Lp;

// The heading that the tokens from `ahead` on would spell, if they were not names.
LpHeading lp_heading_at(Lexer *lexer, int ahead);
bool lp_is_keyword(Span word); // of any kind, "free" and "inf" too
bool lp_is_infinity(const Token *token);

// Whether the section ends here, in place of another row or bound.
bool lp_at_section_end(Lexer *lexer);

int lp_take_column(Lp *lp);                // the next token must be a word; -1 on failure
bool lp_take_limit(Lp *lp, double *value); // a signed number or infinity

bool lp_read_objective(Lp *lp);
bool lp_read_row(Lp *lp);

// "a <= b" says of b what "b >= a" does.
static inline TokenKind mirrored(TokenKind comparison) {
    if (comparison == TOKEN_EQUALS)
        return comparison;
    return comparison == TOKEN_AT_MOST ? TOKEN_AT_LEAST : TOKEN_AT_MOST;
}
