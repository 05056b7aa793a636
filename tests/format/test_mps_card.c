#include "base/random.h"
#include "format/mps_card.h"
#include "support/testing.h"

enum {
    LONGEST = 80,
    PADDING = 64, // with it, no line is short enough to be split by bits
};

TEST(blanks_at_the_end_move_no_word) {
    Random random = {1};
    for (int trial = 0; trial < 20000; trial++) {
        const char *letters = trial % 4 ? "   a!~1" : "  \ta\xc3\xa9";
        const size_t length = (size_t)random_below(&random, LONGEST);
        char line[LONGEST + PADDING + 1] = "";
        for (size_t at = 0; at < length; at++)
            line[at] = letters[random_below(&random, (int)strlen(letters))];
        Words words, padded;
        split_words((Span){line, length}, &words);
        memset(line + length, ' ', PADDING);
        split_words((Span){line, length + PADDING}, &padded);
        assert_int_equal(words.count, padded.count);
        assert_memory_equal(words.word, padded.word, (size_t)words.count * sizeof *words.word);
        assert_memory_equal(words.first, padded.first, (size_t)words.count * sizeof *words.first);
        assert_memory_equal(words.last, padded.last, (size_t)words.count * sizeof *words.last);
    }
}

TEST(words_in_one_field_are_one_name) {
    Words words;
    Card card;
    split_words(span_of("    my col    row 1     2.5"), &words);
    assert_true(card_from_columns(&words, &card));
    assert_true(span_equals(card.code, "") && span_equals(card.name, "my col"));
    assert_true(span_equals(card.pair[0].name, "row 1") && span_equals(card.pair[0].value, "2.5"));
    assert_true(span_equals(card.pair[1].name, "") && span_equals(card.pair[1].value, ""));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(blanks_at_the_end_move_no_word),
        cmocka_unit_test(words_in_one_field_are_one_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
