// Splits a line of MPS into the six fields of a punched card. Nothing marks a file as fixed or
// free, so a line may be read both ways.
#pragma once

#include "base/span.h"

enum {
    CARD_WORDS = 16, // more than a valid line can have
    CARD_PAIRS = 2,
    CARD_FIELDS = 2 + 2 * CARD_PAIRS,
};

typedef struct Words {
    int count;
    Span word[CARD_WORDS];
    size_t first[CARD_WORDS], last[CARD_WORDS]; // the columns of each word, counted from 1
} Words;

// Fields that are absent are empty.
typedef union Card {
    struct {
        Span code, name;
        struct {
            Span name, value;
        } pair[CARD_PAIRS];
    };
    Span field[CARD_FIELDS];
} Card;

// The line must be followed by a NUL. Words past CARD_WORDS are left out.
void split_words(Span line, Words *words);

// By columns, so that names may hold spaces. False if a word lies outside the fields.
bool card_from_columns(const Words *words, Card *card);

// A word to a field, leaving out those that the line does not have. False if words are left over.
bool card_from_words(const Words *words, bool has_code, bool has_name, Card *card);
