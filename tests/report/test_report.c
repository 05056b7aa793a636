#include "format/read.h"
#include "report/markup.h"
#include "report/report.h"
#include "support/files.h"
#include "support/testing.h"

#include <jansson.h>

static void fill(Comparison *comparison, const Design *design, double value) {
    Error error;
    State *state = state_new(design->circuit, &error);
    REQUIRE_OK(state && comparison_init(comparison, "left", "right", design->circuit, &error),
               error);
    state_start(state, design, 1);
    const int volts = comparison_add_measure(comparison, "voltage", "V", 0.02);
    comparison_judge(comparison, volts, value, (Reading){"x", CELL_NODE, 0, 12.5, value, 0});
    comparison_record(comparison, 12.5, state, state);
    state_free(state);
}

static void write_failing_report(const Folder *folder) {
    Error error;
    Model *model = model_read("docs/examples/satellite.lp", NULL, &error);
    REQUIRE_OK(model, error);
    model->column_name[0] = "<b>\"\xFF";
    Job *job =
        job_new(model, &(PresolveOptions){.encode_only = true, .deadline = NO_DEADLINE}, &error);
    REQUIRE_OK(job, error);
    const Params params = params_default();
    Design *design = design_new(job->circuit, &params, &error);
    REQUIRE_OK(design, error);
    Cosim cosim = {.job = job, .design = design, .precision = PRECISION_DEFAULT};
    const RacePlan plan = {.design = design, .threads = 1, .tau = 1e-4, .clock = 1e6};
    REQUIRE_OK(race_run(&plan, &cosim.race, &error), error);
    for (CrossCheck check = 0; check < CROSS_CHECKS; check++)
        fill(&cosim.comparison[check], design, check == CROSS_ICARUS ? 0.25 : 0);
    REQUIRE_OK(report_write(&cosim, folder->path, &error), error);
    cosim_free(&cosim);
    design_free(design);
    job_free(job);
    model_free(model);
}

TEST(one_mismatch_fails_the_report_and_is_named_in_both_files) {
    Folder folder = scratch_folder();
    write_failing_report(&folder);
    json_t *report = json_load_file(file_path(&folder, REPORT_JSON).text, 0, NULL);
    assert_true(json_is_false(json_object_get(report, "passed")));
    const json_t *failed = json_array_get(json_object_get(report, "comparisons"), CROSS_ICARUS);
    const json_t *mismatch = json_object_get(failed, "mismatch");
    assert_string_equal(json_string_value(json_object_get(mismatch, "name")), "<b>\"\xEF\xBF\xBD");
    assert_float_equal(json_number_value(json_object_get(mismatch, "time")), 12.5, 0);
    json_decref(report);
    char *page = file_get(file_path(&folder, REPORT_HTML).text);
    ASSERT_CONTAINS(page,
                    "x of node 0 (&#60;b&#62;&#34;\xEF\xBF\xBD) at time 12.5 is 0.25 in left");
    ASSERT_CONTAINS(page, "<path class=\"mismatch\"");
    free(page);
    folder_remove(&folder);
}

TEST(markup_cuts_between_characters_and_replaces_bad_ones) {
    char text[128] = "";
    FILE *stream = fmemopen(text, sizeof text, "w");
    REQUIRE(stream);
    markup_text(stream, "\xC3\xA9\x1B\xC0\x80&more", 5);
    fclose(stream);
    assert_string_equal(text, "\xC3\xA9\xEF\xBF\xBD\xEF\xBF\xBD\xEF\xBF\xBD&#38;&hellip;");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_mismatch_fails_the_report_and_is_named_in_both_files),
        cmocka_unit_test(markup_cuts_between_characters_and_replaces_bad_ones),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
