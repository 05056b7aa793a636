#include "format/mps_card.h"

enum {
    FIELDS = 6,
    TAB_STOP = 8,
};

static const struct {
    size_t first, last;
} columns[FIELDS] = {{2, 3}, {5, 12}, {15, 22}, {25, 36}, {40, 47}, {50, 61}};

void split_words(Span line, Words *words) {
    const unsigned char *at = (const unsigned char *)line.start;
    size_t column = 0;
    int count = 0;
    for (; count < CARD_WORDS; count++) {
        for (;; at++) {
            if (*at == ' ')
                column++;
            else if (*at == '\t')
                column += TAB_STOP - column % TAB_STOP;
            else
                break;
        }
        if (*at == '\0')
            break;
        const unsigned char *start = at;
        words->first[count] = column + 1;
        for (; *at > ' '; at++)
            column += (*at & 0xc0) != 0x80; // characters, not bytes
        words->last[count] = column;
        words->word[count] = span_between((const char *)start, (const char *)at);
    }
    words->count = count;
}

static void clear_fields(Span fields[FIELDS]) {
    for (int i = 0; i < FIELDS; i++)
        fields[i] = span_of("");
}

static Card card_of(const Span fields[FIELDS]) {
    return (Card){fields[0], fields[1], {{fields[2], fields[3]}, {fields[4], fields[5]}}};
}

bool card_from_columns(const Words *words, Card *card) {
    Span fields[FIELDS];
    clear_fields(fields);
    for (int i = 0, field = 0; i < words->count; i++) {
        while (field < FIELDS && words->last[i] > columns[field].last)
            field++;
        if (field == FIELDS || words->first[i] < columns[field].first)
            return false;
        const Span word = words->word[i];
        fields[field] =
            fields[field].length ? span_between(fields[field].start, span_end(word)) : word;
    }
    *card = card_of(fields);
    return true;
}

bool card_from_words(const Words *words, bool has_code, bool has_name, Card *card) {
    Span fields[FIELDS];
    clear_fields(fields);
    int used = 0;
    for (int field = has_code ? 0 : 1; field < FIELDS && used < words->count; field++)
        if (field != 1 || has_name)
            fields[field] = words->word[used++];
    *card = card_of(fields);
    return used == words->count;
}
