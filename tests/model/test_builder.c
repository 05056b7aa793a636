#include "model/builder.h"
#include "support/model_text.h"
#include "support/testing.h"

#include <math.h>

static void assert_refused(Builder *builder, const char *message) {
    Error error;
    assert_null(builder_finish(builder, &error));
    assert_int_equal(error.kind, ERROR_INPUT);
    ASSERT_CONTAINS(error.message, message);
}

TEST(entries_come_in_any_order) {
    Builder builder = {.maximize = true, .offset = 4};
    const int a = builder_add_row(&builder, span_of("a"), 1, INFINITY);
    const int x = builder_add_column(&builder, span_of("x"), binary_column(3));
    const int y = builder_add_column(&builder, UNNAMED, (Column){.upper = 5});
    const int b = builder_add_row(&builder, UNNAMED, 2, 2);
    builder_add_entry(&builder, b, y, 1);
    builder_add_entry(&builder, a, x, 2);
    builder_add_entry(&builder, b, x, 6);
    builder_add_entry(&builder, a, y, 7);
    builder_add_entry(&builder, b, y, 0.5);
    builder_add_entry(&builder, a, x, -2);
    Error error;
    Model *model = builder_finish(&builder, &error);
    REQUIRE_OK(model, error);
    assert_model_is(model, "max +3 x +4 | a [1,inf] +7 C2 | R2 [2,2] +1.5 C2 +6 x"
                           " | x int [0,1] | C2 [0,5]");
    assert_int_equal(builder.repeats, 2);
    model_free(model);
}

TEST(the_first_failure_is_kept) {
    Builder builder = {0};
    builder_add_column(&builder, span_of("x"), binary_column(0));
    assert_int_equal(builder_add_column(&builder, span_of("x"), binary_column(0)), -1);
    assert_false(builder_add_entry(&builder, 5, 0, 1));
    assert_refused(&builder, "two columns are named 'x'");
}

TEST(nonsense_is_refused) {
    Builder builder = {0};
    builder_add_entry(&builder, 0, 0, 1);
    assert_refused(&builder, "there is no row 0");

    builder_add_column(&builder, span_of("x"), binary_column(NAN));
    assert_refused(&builder, "column 'x' has cost nan");

    builder_add_row(&builder, span_of("r"), INFINITY, INFINITY);
    assert_refused(&builder, "row 'r' has sides inf to inf");

    builder_add_column(&builder, UNNAMED, binary_column(0));
    builder_add_row(&builder, span_of("r"), 0, 0);
    builder_add_entry(&builder, 0, 0, 1e308);
    builder_add_entry(&builder, 0, 0, 1e308);
    assert_refused(&builder, "row 'r' has a coefficient that is not finite");
}

TEST(many_names_are_found_again) {
    enum {
        COUNT = 30000
    };
    Names names = {0};
    char name[16];
    for (int i = 0; i < COUNT; i++) {
        snprintf(name, sizeof name, "n%d", i);
        assert_int_equal(names_find(&names, span_of(name)), -1);
        assert_int_equal(names_add(&names, span_of(name)), i);
    }
    for (int i = 0; i < COUNT; i++) {
        snprintf(name, sizeof name, "n%d", i);
        assert_int_equal(names_find(&names, span_of(name)), i);
    }
    names_free(&names);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(entries_come_in_any_order),
        cmocka_unit_test(the_first_failure_is_kept),
        cmocka_unit_test(nonsense_is_refused),
        cmocka_unit_test(many_names_are_found_again),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
