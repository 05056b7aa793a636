// The tokens of the algebraic formats, LP and OPB, with some lookahead.
#pragma once

#include "format/text.h"
#include "model/builder.h"

enum {
    LOOKAHEAD = 8,
    HEADER_SIZE = 256,
};

typedef enum TokenKind {
    TOKEN_END, // of the text, or after a failure
    TOKEN_WORD,
    TOKEN_NUMBER, // without its sign
    TOKEN_PLUS,
    TOKEN_MINUS,
    TOKEN_AT_MOST,
    TOKEN_AT_LEAST,
    TOKEN_EQUALS,
    TOKEN_ARROW,
    TOKEN_COLON,
    TOKEN_SEMICOLON, // only in OPB
    TOKEN_NOT,       // only in OPB
    TOKEN_TIMES,
    TOKEN_POWER,
    TOKEN_OVER,
    TOKEN_OPEN,
    TOKEN_CLOSE,
} TokenKind;

typedef struct Token {
    TokenKind kind;
    Span text;
    double value; // of a number
    long line;
    size_t column;
    bool starts_line; // true of TOKEN_END too
    char storage[MAX_NAME];
} Token;

// Set the fields of the first group, and zero the rest.
typedef struct Lexer {
    Text *text;
    bool is_opb;
    const char *header_mark;
    bool by_blanks;          // only a blank or a colon ends a name, which may then hold operators
    const char *blanks_mark; // in a comment before the first token, it sets `by_blanks`; or NULL

    char header[HEADER_SIZE]; // what follows the mark, in a comment before the first token

    Span line, rest;
    bool has_started, after_statement;
    int first, count;
    Token ring[LOOKAHEAD];
} Lexer;

void lexer_read_ahead(Lexer *lexer, int ahead); // for lexer_peek

// `ahead` is 0 for the next token, and below LOOKAHEAD. A token lasts until it is skipped.
static inline const Token *lexer_peek(Lexer *lexer, int ahead) {
    if (lexer->count <= ahead)
        lexer_read_ahead(lexer, ahead);
    return &lexer->ring[(unsigned)(lexer->first + ahead) % LOOKAHEAD];
}

static inline void lexer_skip(Lexer *lexer, int count) {
    lexer_peek(lexer, count - 1);
    lexer->first = (int)((unsigned)(lexer->first + count) % LOOKAHEAD);
    lexer->count -= count;
}

bool lexer_take(Lexer *lexer, TokenKind kind); // skips the next token if it is of this kind
double lexer_take_signs(Lexer *lexer);         // their product: 1 or -1

// Fails on the next token, saying what should have stood there.
void lexer_fail_expecting(Lexer *lexer, const char *expected);
#define LEXER_EXPECTED(lexer, expected) (lexer_fail_expecting(lexer, expected), false)

// Whether this would be read as one word in an LP file.
bool lexer_is_word(Span text);

// Takes tokens off `text`, by the usual rules of LP, up to a word. It is empty if there is none.
Span lexer_take_inner_word(Span *text);

static inline bool is_sign(const Token *token) {
    return token->kind == TOKEN_PLUS || token->kind == TOKEN_MINUS;
}

static inline bool is_comparison(const Token *token) {
    return token->kind == TOKEN_AT_MOST || token->kind == TOKEN_AT_LEAST ||
           token->kind == TOKEN_EQUALS;
}

// Applies "... `comparison` value" to a pair of limits.
static inline void apply_comparison(Row *limits, TokenKind comparison, double value) {
    if (comparison != TOKEN_AT_MOST)
        limits->lower = value;
    if (comparison != TOKEN_AT_LEAST)
        limits->upper = value;
}
