#include "format/lexer.h"

#include "base/numeric.h"
#include "format/number.h"

// Longer symbols come first. Those of typeset text must never pass for part of a name.
static const struct {
    const char *text;
    TokenKind kind;
} symbols[] = {
    {"+", TOKEN_PLUS},       {"->", TOKEN_ARROW},       {"-", TOKEN_MINUS},
    {":", TOKEN_COLON},      {"<->", TOKEN_ARROW},      {"<=", TOKEN_AT_MOST},
    {"=<", TOKEN_AT_MOST},   {"<", TOKEN_AT_MOST},      {">=", TOKEN_AT_LEAST},
    {"=>", TOKEN_AT_LEAST},  {">", TOKEN_AT_LEAST},     {"==", TOKEN_EQUALS},
    {"=", TOKEN_EQUALS},     {"*", TOKEN_TIMES},        {"^", TOKEN_POWER},
    {"/", TOKEN_OVER},       {"[", TOKEN_OPEN},         {"]", TOKEN_CLOSE},
    {";", TOKEN_SEMICOLON},  {"~", TOKEN_NOT},          {"\u2212", TOKEN_MINUS},
    {"\u2013", TOKEN_MINUS}, {"\u2264", TOKEN_AT_MOST}, {"\u2265", TOKEN_AT_LEAST},
};

// Most bytes are one of these, which neither begin a symbol nor end a word.
static bool is_plain(char c) {
    const int lower = ascii_lower(c);
    return (lower >= 'a' && lower <= 'z') || is_digit(c) || c == '_';
}

// The length of the symbol that `text` begins with, or 0.
static size_t symbol_length(Span text, bool is_opb, TokenKind *kind) {
    if (is_plain(text.start[0]))
        return 0;
    for (int i = 0; i < COUNT_OF(symbols); i++) {
        if (text.start[0] != symbols[i].text[0] || !span_begins(text, symbols[i].text, NULL))
            continue;
        *kind = symbols[i].kind;
        return is_opb || (*kind != TOKEN_SEMICOLON && *kind != TOKEN_NOT) ? strlen(symbols[i].text)
                                                                          : 0;
    }
    return 0;
}

// The length of an index such as "[1,-2]" or "(a-b)" at the start of `text`, or 0.
static size_t index_length(Span text) {
    const char open = text.start[0];
    const char close = open == '[' ? ']' : ')';
    const size_t reach = text.length < MAX_NAME ? text.length : MAX_NAME;
    for (size_t i = 0, depth = 0; i < reach && !is_blank(text.start[i]); i++) {
        depth += text.start[i] == open;
        if (text.start[i] == close && --depth == 0)
            return i + 1;
    }
    return 0;
}

// Stops early once the word is too long to be a name.
static size_t word_length(Span text, bool is_opb) {
    size_t length = 0;
    while (length < text.length && length <= MAX_NAME) {
        const Span rest = span_skip(text, length);
        const char c = rest.start[0];
        if (is_plain(c)) {
            length++;
            continue;
        }
        if (is_blank(c))
            break;
        const size_t index = length > 0 && (c == '[' || c == '(') ? index_length(rest) : 0;
        TokenKind kind = TOKEN_WORD;
        const bool is_symbol = symbol_length(rest, is_opb, &kind) > 0 && kind != TOKEN_OVER;
        if (index == 0 && (c == '\\' || is_symbol))
            break;
        length += index > 0 ? index : 1;
    }
    return length;
}

// A name may hold parentheses, but "2 (x + y)" must not be read as the names "(x" and "y)".
static bool opens_group(Span word) {
    return word.length > 0 && word.start[0] == '(' && !memchr(word.start, ')', word.length);
}

static size_t token_length(Span text, bool is_opb, TokenKind *kind) {
    const bool may_be_number = text.length > 0 && (is_digit(text.start[0]) || text.start[0] == '.');
    size_t length = may_be_number ? number_length(text) : 0;
    *kind = TOKEN_NUMBER;
    if (length == 0)
        length = symbol_length(text, is_opb, kind);
    if (length > 0)
        return length;
    *kind = TOKEN_WORD;
    return word_length(text, is_opb);
}

static Span up_to_blank(Span text) {
    size_t length = 0;
    while (length < text.length && length <= MAX_NAME && !is_blank(text.start[length]) &&
           text.start[length] != ':')
        length++;
    return (Span){text.start, length};
}

// An operator stands alone or before a number, as in "-5", "-inf" and "^2". Else it is in a name.
static size_t spaced_token_length(Span text, TokenKind *kind) {
    const size_t usual = token_length(text, false, kind);
    const Span rest = up_to_blank(span_skip(text, usual));
    const bool is_operator = *kind != TOKEN_WORD && *kind != TOKEN_NUMBER;
    double value = 0;
    if (rest.length == 0 || *kind == TOKEN_COLON || (is_operator && number_parse(rest, &value)))
        return usual;
    *kind = TOKEN_WORD;
    return usual + rest.length;
}

Span lexer_take_inner_word(Span *text) {
    while (text->length > 0) {
        TokenKind kind = TOKEN_END;
        const Span token = {text->start, token_length(*text, false, &kind)};
        *text = span_skip(*text, token.length > 0 ? token.length : 1);
        if (kind == TOKEN_WORD && token.length > 0)
            return token;
    }
    return *text;
}

bool lexer_is_word(Span text) {
    TokenKind kind = TOKEN_END;
    return text.length > 0 && text.length <= MAX_NAME && !opens_group(text) &&
           token_length(text, false, &kind) == text.length && kind == TOKEN_WORD;
}

static void note_comment(Lexer *lexer, const char *comment) {
    if (lexer->has_started)
        return;
    lexer->by_blanks |= lexer->blanks_mark && strstr(comment, lexer->blanks_mark);
    const char *mark = strcasestr(comment, lexer->header_mark);
    if (!mark || lexer->header[0])
        return;
    const Span header = span_shorten(span_of(mark + strlen(lexer->header_mark)), HEADER_SIZE - 1);
    memcpy(lexer->header, header.start, header.length);
}

// Moves to the next token; false if there is none.
static bool find_token(Lexer *lexer, bool *starts_line) {
    for (*starts_line = false; !text_failed(lexer->text); *starts_line = true) {
        lexer->rest = span_trim(lexer->rest);
        if (lexer->rest.length > 0) {
            const char c = lexer->rest.start[0];
            const bool may_comment = *starts_line || lexer->after_statement;
            if (c != '\\' && !(lexer->is_opb && c == '*' && may_comment))
                return true;
            note_comment(lexer, lexer->rest.start);
        }
        lexer->rest.length = 0;
        if (!text_next_line(lexer->text, &lexer->line))
            break;
        lexer->rest = lexer->line;
    }
    *starts_line = true;
    return false;
}

static bool check_token(Lexer *lexer, Token *token, Span text, TokenKind kind) {
    if (text.length > MAX_NAME)
        return TEXT_FAIL(lexer->text, "'%.*s...' is longer than the limit of %d bytes",
                         SPAN_SHOWN(text), MAX_NAME);
    if (kind == TOKEN_NUMBER && !number_parse(text, &token->value))
        return TEXT_FAIL(lexer->text, "the number '%.*s' is too small to hold", SPAN_SHOWN(text));
    if (opens_group(text))
        return TEXT_FAIL(lexer->text, "parentheses cannot group terms: '%.*s'", SPAN_SHOWN(text));
    return true;
}

static void read_token(Lexer *lexer, Token *token) {
    const bool found = find_token(lexer, &token->starts_line);
    token->kind = TOKEN_END;
    token->text = (Span){token->storage, 0};
    token->line = text_line_number(lexer->text);
    token->column = 0;
    if (!found)
        return;
    TokenKind kind = TOKEN_END;
    const Span text = {lexer->rest.start, lexer->by_blanks
                                              ? spaced_token_length(lexer->rest, &kind)
                                              : token_length(lexer->rest, lexer->is_opb, &kind)};
    if (!check_token(lexer, token, text, kind))
        return;
    token->kind = kind;
    token->text.length = text.length;
    memcpy(token->storage, text.start, text.length);
    token->column = (size_t)(text.start - lexer->line.start);
    lexer->rest = span_skip(lexer->rest, text.length);
    lexer->has_started = true;
    lexer->after_statement = kind == TOKEN_SEMICOLON;
}

void lexer_read_ahead(Lexer *lexer, int ahead) {
    for (; lexer->count <= ahead; lexer->count++)
        read_token(lexer, &lexer->ring[(unsigned)(lexer->first + lexer->count) % LOOKAHEAD]);
}

bool lexer_take(Lexer *lexer, TokenKind kind) {
    if (lexer_peek(lexer, 0)->kind != kind)
        return false;
    lexer_skip(lexer, 1);
    return true;
}

double lexer_take_signs(Lexer *lexer) {
    double sign = 1;
    for (; is_sign(lexer_peek(lexer, 0)); lexer_skip(lexer, 1))
        if (lexer_peek(lexer, 0)->kind == TOKEN_MINUS)
            sign = -sign;
    return sign;
}

void lexer_fail_expecting(Lexer *lexer, const char *expected) {
    const Token *token = lexer_peek(lexer, 0);
    if (token->kind == TOKEN_END)
        text_fail_at(lexer->text, token->line, ERROR_INPUT, "the file is truncated: expected %s",
                     expected);
    else
        text_fail_at(lexer->text, token->line, ERROR_INPUT, "expected %s, not '%.*s'", expected,
                     SPAN_SHOWN(token->text));
}
