#include "base/numeric.h"
#include "base/random.h"
#include "format/number.h"
#include "support/testing.h"

#include <math.h>
#include <stdio.h>

static void assert_agrees_with_strtod(const char *text) {
    double value = NAN;
    if (!number_parse(span_of(text), &value) || value != strtod(text, NULL))
        fail_msg("%s was read as %a", text, value);
}

TEST(hard_cases_round_correctly) {
    static const char *const cases[] = {
        "0.1",
        "+.5",
        "5.",
        "1e23",
        "9007199254740993",
        "9007199254740992.5",
        "5e-324",
        "1e999",
        "0e9999",
        "-1E-7",
        "1e99999999999",
        "1.7976931348623157e308",
        "1.00000000000000011102230246251565404236316680908203126",
    };
    for (int i = 0; i < COUNT_OF(cases); i++)
        assert_agrees_with_strtod(cases[i]);
}

TEST(random_decimals_round_correctly) {
    Random random = {1};
    for (int i = 0; i < 20000; i++) {
        char text[64];
        const unsigned long long whole = random_bits(&random) >> random_below(&random, 64);
        const int fraction = random_below(&random, 1000);
        snprintf(text, sizeof text, "%llu.%de%d", whole, fraction, random_below(&random, 61) - 30);
        assert_agrees_with_strtod(text);
    }
}

TEST(other_words_are_refused) {
    static const char *const cases[] = {"",    "-",   ".",   "e5",   "1e",  "1e+",   "1.2.3",
                                        "1,5", "--1", "nan", "0x10", "1 2", "1e-999"};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        double value = 0;
        assert_false(number_parse(span_of(cases[i]), &value));
    }
}

TEST(counts_do_not_wrap) {
    uint64_t count = 0;
    assert_true(number_parse_count(span_of("18446744073709551615"), &count));
    assert_true(count == UINT64_MAX);
    assert_false(number_parse_count(span_of("18446744073709551616"), &count));
    assert_false(number_parse_count(span_of("-1"), &count));
}

TEST(text_is_short) {
    assert_string_equal(number_text(0.1).text, "0.1");
    assert_string_equal(number_text(-0.0).text, "0");
    assert_string_equal(number_text(-0x1p52).text, "-4503599627370496");
    assert_string_equal(number_text(0.1 + 0.2).text, "0.30000000000000004");
}

TEST(text_reads_back_exactly) {
    Random random = {2};
    for (int i = 0; i < 20000; i++) {
        const double mantissa = random_uniform(&random) - 0.5;
        const double value = ldexp(mantissa, random_below(&random, 2000) - 1000);
        assert_true(strtod(number_text(value).text, NULL) == value);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(hard_cases_round_correctly),
        cmocka_unit_test(random_decimals_round_correctly),
        cmocka_unit_test(other_words_are_refused),
        cmocka_unit_test(counts_do_not_wrap),
        cmocka_unit_test(text_is_short),
        cmocka_unit_test(text_reads_back_exactly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
