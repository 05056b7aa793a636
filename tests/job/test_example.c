// The demo states the example's optimum, so here it is proved.
#include "format/read.h"
#include "job/job.h"
#include "model/check.h"
#include "support/files.h"
#include "support/rig.h"
#include "support/testing.h"

static Model *read_example(void) {
    Error error;
    Model *model = model_read("docs/examples/satellite.lp", NULL, &error);
    REQUIRE_OK(model, error);
    REQUIRE(model->columns <= RIG_COLUMNS && model->sense == SENSE_MAX);
    return model;
}

static double demo_optimum(void) {
    char *script = file_get("scripts/demo.sh");
    const char *setting = strstr(script, "\noptimum=");
    REQUIRE(setting);
    const double optimum = strtod(strchr(setting, '=') + 1, NULL);
    free(script);
    return optimum;
}

TEST(the_demo_states_the_true_optimum) {
    Model *model = read_example();
    double best = -INFINITY;
    for (uint32_t choice = 0; choice < 1U << model->columns; choice++) {
        double values[RIG_COLUMNS] = {0};
        for (int column = 0; column < model->columns; column++)
            values[column] = choice >> column & 1;
        const Check check = model_check(model, values);
        best = check.violations ? best : fmax(best, check.objective);
    }
    assert_float_equal(best, demo_optimum(), 0);
    model_free(model);
}

TEST(presolve_leaves_the_circuit_real_work_and_that_optimum) {
    Model *model = read_example();
    Error error;
    Job *job = job_new(model, &(PresolveOptions){.deadline = NO_DEADLINE}, &error);
    REQUIRE_OK(job, error);
    assert_in_range(job->circuit->nodes, 12, 20);
    assert_float_equal(presolved_objective(job->presolved, brute_force_cost(job->circuit)),
                       demo_optimum(), 0);
    job_free(job);
    model_free(model);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_demo_states_the_true_optimum),
        cmocka_unit_test(presolve_leaves_the_circuit_real_work_and_that_optimum),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
