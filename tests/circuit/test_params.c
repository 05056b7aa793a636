#include "circuit/params.h"

#include "support/files.h"
#include "support/testing.h"

#include <stdio.h>

TEST(every_field_has_one_row_with_its_default_in_range) {
    Params params = params_default();
    for (int index = 0; index < PARAM_COUNT; index++) {
        const ParamInfo *info = &PARAM_INFO[index];
        assert_true(param_get(&params, index) == info->initial);
        assert_true(info->least <= info->initial && info->initial <= info->most);
        param_set(&params, index, 1000 + index);
    }
    for (int index = 0; index < PARAM_COUNT; index++)
        assert_true(param_get(&params, index) == 1000 + index);
}

TEST(the_manual_lists_exactly_these_parameters) {
    char *page = file_get("docs/equations.md");
    const char *section = strstr(page, "\n## Parameters\n");
    REQUIRE(section);
    for (int index = 0; index < PARAM_COUNT; index++) {
        const ParamInfo *info = &PARAM_INFO[index];
        char row[256];
        snprintf(row, sizeof row, "\n| `%s` | %g | %g | %g | %s |\n", info->name, info->initial,
                 info->least, info->most, info->help);
        if (!strstr(section, row))
            fail_msg("docs/equations.md lacks the row%s", row);
    }
    int rows = 0;
    for (const char *at = section; (at = strstr(at + 1, "\n| `"));)
        rows++;
    assert_int_equal(rows, PARAM_COUNT);
    free(page);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_field_has_one_row_with_its_default_in_range),
        cmocka_unit_test(the_manual_lists_exactly_these_parameters),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
