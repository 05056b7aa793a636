#include "base/numeric.h"
#include "base/random.h"
#include "job/params_file.h"
#include "support/files.h"
#include "support/testing.h"

TEST(any_set_reads_back_exactly) {
    Folder folder = scratch_folder();
    const FilePath path = file_path(&folder, "p.json");
    Random random = {1};
    for (int round = 0; round < 50; round++) {
        Params written;
        ParamsFile read;
        for (int index = 0; index < PARAM_COUNT; index++) {
            const ParamInfo *info = &PARAM_INFO[index];
            const double inside =
                info->least + (info->most - info->least) * random_uniform(&random);
            param_set(&written, index, round == 0 ? info->least : round == 1 ? info->most : inside);
        }
        Error error;
        REQUIRE_OK(params_write(path.text, &written, &error), error);
        REQUIRE_OK(params_read(path.text, &read, &error), error);
        assert_memory_equal(&written, &read.params, sizeof read.params);
    }
    folder_remove(&folder);
}

TEST(what_is_left_out_takes_its_default) {
    Folder folder = scratch_folder();
    const FilePath path =
        file_put(&folder, "p.json", "\xEF\xBB\xBF{\r\n\"parameters\": {\"gain\": 2}\r\n}");
    Params expected = params_default();
    ParamsFile read;
    expected.gain = 2;
    Error error;
    REQUIRE_OK(params_read(path.text, &read, &error), error);
    assert_memory_equal(&expected, &read.params, sizeof read.params);
    folder_remove(&folder);
}

TEST(mistakes_are_named_with_their_line) {
    static const char *const cases[][2] = {
        {"{\"parameters\": {\n\"gian\": 1}}", "p.json:2: there is no parameter \"gian\""},
        {"{\"parameters\": {\n\n\"gain\": 1e9}}", "p.json:3: gain is 1000000000, but must be"},
        {"{\"parameters\": {\"gain\": -1}}", "p.json:1: gain is -1"},
        {"{\"parameters\": {\"gain\": \"1\"}}", "gain must be a number"},
        {"{\"parameters\": {\"gain\": 1,\n\"gain\": 2}}", "p.json:2: not valid JSON: duplicate"},
        {"{\"parameters\": []}", "must be an object"},
        {"{\n\"gain\": 1}", "p.json:2: unknown member \"gain\""},
        {"{\n\"version\": 2}", "p.json:2: only version 1"},
        {"{\"format\": \"other\"}", "the format is not"},
        {"[]", "expected a JSON object"},
        {"{\n\"parameters\": {", "not valid JSON"},
    };
    Folder folder = scratch_folder();
    for (int index = 0; index < COUNT_OF(cases); index++) {
        ParamsFile params;
        Error error;
        assert_false(
            params_read(file_put(&folder, "p.json", cases[index][0]).text, &params, &error));
        assert_int_equal(error.kind, ERROR_INPUT);
        ASSERT_CONTAINS(error.message, cases[index][1]);
    }
    folder_remove(&folder);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_set_reads_back_exactly),
        cmocka_unit_test(what_is_left_out_takes_its_default),
        cmocka_unit_test(mistakes_are_named_with_their_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
