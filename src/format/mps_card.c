#include "format/mps_card.h"

#include "format/word_bits.h"

enum {
    TAB_STOP = 8
};

static const struct {
    size_t first, last;
} columns[CARD_FIELDS] = {{2, 3}, {5, 12}, {15, 22}, {25, 36}, {40, 47}, {50, 61}};

static void split_any_line(Span line, Words *words) {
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

// The same, for a line of 8 to 63 bytes that each take one column. Nearly all lines are such.
static bool split_plain_line(Span line, Words *words) {
    if (line.length < 8 || line.length >= 64)
        return false;
    uint64_t bits = 0;
    for (size_t done = 0; done < line.length; done += 8) {
        const size_t at = done < line.length - 8 ? done : line.length - 8;
        const uint64_t bytes = eight_bytes(line.start + at);
        if (!are_one_column_each(bytes))
            return false;
        bits |= word_bits(bytes) << at;
    }
    int count = 0;
    for (uint64_t starts = bits & ~(bits << 1), ends = ~bits & bits << 1;
         starts && count < CARD_WORDS; starts &= starts - 1, ends &= ends - 1) {
        const size_t start = (size_t)__builtin_ctzll(starts), end = (size_t)__builtin_ctzll(ends);
        words->first[count] = start + 1;
        words->last[count] = end;
        words->word[count++] = (Span){line.start + start, end - start};
    }
    words->count = count;
    return true;
}

void split_words(Span line, Words *words) {
    if (!split_plain_line(line, words))
        split_any_line(line, words);
}

static void clear_fields(Card *card) {
    for (int i = 0; i < CARD_FIELDS; i++)
        card->field[i] = span_of("");
}

bool card_from_columns(const Words *words, Card *card) {
    clear_fields(card);
    for (int i = 0, field = 0; i < words->count; i++) {
        while (field < CARD_FIELDS && words->last[i] > columns[field].last)
            field++;
        if (field == CARD_FIELDS || words->first[i] < columns[field].first)
            return false;
        Span *text = &card->field[field];
        *text = span_between(text->length ? text->start : words->word[i].start,
                             span_end(words->word[i]));
    }
    return true;
}

bool card_from_words(const Words *words, bool has_code, bool has_name, Card *card) {
    clear_fields(card);
    int used = 0;
    for (int field = has_code ? 0 : 1; field < CARD_FIELDS && used < words->count; field++)
        if (field != 1 || has_name)
            card->field[field] = words->word[used++];
    return used == words->count;
}
