#include "digital/fixed/word.h"

#include "support/testing.h"

static const WordFormat BYTE = {8, 0};

TEST(rounds_to_the_nearest_with_ties_upward) {
    for (int word = -400; word <= 400; word++)
        assert_int_equal(word_round(word, 2), (int)floor(word / 4.0 + 0.5));
}

TEST(saturates_and_never_wraps) {
    assert_int_equal(word_saturate(128, BYTE), 127);
    assert_int_equal(word_saturate(-129, BYTE), -128);
    assert_int_equal(word_saturate(-128, BYTE), -128);
    assert_int_equal(word_saturate(INT64_MIN, BYTE), -128);
}

TEST(words_keep_their_value_across_formats) {
    const WordFormat fine = {16, 8}, coarse = {16, 4};
    assert_true(word_value(word_convert(word_of(-1.25, fine), fine, coarse), coarse) == -1.25);
    assert_true(word_value(word_convert(word_of(-1.25, coarse), coarse, fine), fine) == -1.25);
    assert_int_equal(word_convert(-1, fine, coarse), -1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rounds_to_the_nearest_with_ties_upward),
        cmocka_unit_test(saturates_and_never_wraps),
        cmocka_unit_test(words_keep_their_value_across_formats),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
