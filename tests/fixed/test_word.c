#include "fixed/word.h"

#include "support/testing.h"

static const WordFormat BYTE = {8, 0};

TEST(rounds_to_the_nearest_with_ties_upward) {
    for (int word = -400; word <= 400; word++)
        assert_int_equal(word_round(word, 2, BYTE), (int)floor(word / 4.0 + 0.5));
}

TEST(saturates_and_never_wraps) {
    assert_int_equal(word_saturate(128, BYTE), 127);
    assert_int_equal(word_saturate(-129, BYTE), -128);
    assert_int_equal(word_round(255, 1, BYTE), 127); // only the rounding overflows
    assert_int_equal(word_round(5, -3, BYTE), 40);
    assert_int_equal(word_round(INT64_MAX / 2, -10, BYTE), 127);
    assert_int_equal(word_round(INT64_MIN / 2, -10, BYTE), -128);
}

TEST(products_keep_their_value_across_formats) {
    const WordFormat from = {16, 8}, to = {16, 4};
    const int64_t a = word_of(2.5, from), b = word_of(-1.25, from);
    assert_true(word_value(word_multiply(a, b, 16, to), to) == -3.125);
    assert_true(word_value(word_scale(a, (Gain){3, 6}, to), to) == 1.875);
    assert_true(word_value(word_top(b, from, to), to) == -1.25);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rounds_to_the_nearest_with_ties_upward),
        cmocka_unit_test(saturates_and_never_wraps),
        cmocka_unit_test(products_keep_their_value_across_formats),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
