// The library, through its public header.
#include "base/random.h"
#include "support/files.h"
#include "support/testing.h"

#include <pthread.h>
#include <soac.h>
#include <unistd.h>

#define EXAMPLE "docs/examples/satellite.lp"
#define OK(call) assert_int_equal(call, SOAC_OK)

static const double WORTH[] = {10, 13, 7, 8, 4}, WEIGHT[] = {5, 7, 4, 5, 3};

static soac *knapsack(void) {
    soac *model = soac_new();
    REQUIRE(model);
    OK(soac_set_objective(model, 1, 100));
    for (int item = 0; item < 5; item++)
        OK(soac_add_variable(model, (char[]){(char)('a' + item), 0}, WORTH[item], 0, 1, 1));
    OK(soac_add_row(model, "room", -INFINITY, 12, 5, (int[]){0, 1, 2, 3, 4}, WEIGHT));
    OK(soac_set(model, "steps", 3000));
    return model;
}

// A weighted cover whose optimum no bound proves, so that a solve goes on until it is stopped.
static soac *cover(void) {
    soac *model = soac_new();
    Random random = {1};
    REQUIRE(model);
    for (int set = 0; set < 60; set++)
        OK(soac_add_variable(model, NULL, 10 + random_below(&random, 4), 0, 1, 1));
    for (int row = 0; row < 300; row++) {
        const int sets[] = {random_below(&random, 20), 20 + random_below(&random, 20),
                            40 + random_below(&random, 20)};
        OK(soac_add_row(model, NULL, 1, INFINITY, 3, sets, (double[]){1, 1, 1}));
    }
    return model;
}

static void assert_solves(soac *model, double objective) {
    OK(soac_solve(model));
    assert_in_range(soac_get_status(model), SOAC_FEASIBLE, SOAC_OPTIMAL);
    ASSERT_NEAR(soac_objective(model), objective);
}

TEST(a_model_is_changed_and_solved_again) {
    soac *model = knapsack();
    assert_solves(model, 123);
    ASSERT_NEAR(soac_value(model, soac_find_variable(model, "b")), 1);
    assert_true(soac_bound(model) >= 123);

    OK(soac_set_cost(model, 4, 9));
    assert_int_equal(soac_get_status(model), SOAC_UNKNOWN);
    assert_true(isnan(soac_objective(model)) && isnan(soac_value(model, 0)));
    assert_solves(model, 126);

    OK(soac_set_sides(model, soac_find_row(model, "room"), -INFINITY, 7));
    assert_solves(model, 116);
    OK(soac_add_variable(model, "spare", 2, 0, 3, 1));
    assert_solves(model, 122);
    assert_string_equal(soac_variable_name(model, 5), "spare");

    OK(soac_set_sides(model, 0, 25, INFINITY));
    OK(soac_solve(model));
    assert_int_equal(soac_get_status(model), SOAC_INFEASIBLE);
    soac_free(model);
}

TEST(a_second_solve_starts_from_the_first) {
    soac *model = cover();
    OK(soac_set(model, "steps", 2000));
    OK(soac_solve(model));
    const double first = soac_objective(model);
    OK(soac_set(model, "steps", 1));
    assert_solves(model, first);
    soac_free(model);
}

static void assert_refused(const soac *model, soac_code code, const char *words) {
    assert_int_equal(code, SOAC_BAD_INPUT);
    ASSERT_CONTAINS(soac_message(model), words);
}

TEST(a_refused_call_changes_nothing) {
    soac *model = knapsack();
    assert_refused(model, soac_add_variable(model, "a", 1, 0, 1, 1), "named 'a'");
    assert_refused(model, soac_add_variable(model, "f", NAN, 0, 1, 1), "cost");
    assert_refused(model, soac_add_row(model, "room", 0, 0, 1, (int[]){0}, WEIGHT), "'room'");
    assert_refused(model, soac_add_row(model, NULL, 0, 0, 2, (int[]){0, 5}, WEIGHT), "variable 5");
    assert_refused(model, soac_add_row(model, NULL, 0, 0, 1, NULL, NULL), "NULL");
    assert_refused(model, soac_set_sides(model, 0, INFINITY, INFINITY), "range");
    assert_refused(model, soac_set_cost(model, -1, 0), "variable -1");
    assert_refused(model, soac_set(model, "speed", 1), "speed");
    assert_refused(model, soac_set(model, "threads", 1.5), "whole");
    assert_refused(model, soac_read(model, "no such file.mps"), "no such file.mps");
    assert_int_equal(soac_variables(model), 5);
    assert_int_equal(soac_rows(model), 1);
    assert_int_equal(soac_find_variable(model, NULL), -1);
    assert_solves(model, 123);
    soac_free(model);
}

static void count_warning(const char *message, void *count) {
    ASSERT_CONTAINS(message, "restricts");
    ++*(int *)count;
}

TEST(warnings_go_to_the_callback) {
    soac *model = knapsack();
    int warnings = 0;
    soac_on_warning(model, count_warning, &warnings);
    OK(soac_add_variable(model, "x", 1, 0, INFINITY, 1));
    OK(soac_add_variable(model, "y", -2, 0, INFINITY, 1));
    OK(soac_add_row(model, NULL, -INFINITY, 1, 2, (int[]){5, 6}, (double[]){2, -3}));
    OK(soac_add_row(model, NULL, -INFINITY, 1, 2, (int[]){5, 6}, (double[]){-2, 3}));
    assert_solves(model, 123);
    assert_int_equal(warnings, 0);
    OK(soac_set(model, "integer-bound", 5));
    assert_solves(model, 123);
    assert_int_equal(warnings, 1);
    soac_free(model);
}

static int stop_at_a_solution(const soac *model, void *seen) {
    if (soac_get_status(model) == SOAC_UNKNOWN)
        return 0;
    double objective = 0;
    for (int set = 0; set < soac_variables(model); set++)
        objective += soac_value(model, set);
    assert_true(10 * objective <= soac_objective(model) && soac_objective(model) <= 13 * objective);
    *(double *)seen = soac_objective(model);
    return 1;
}

TEST(the_callback_sees_a_solution_and_ends_the_solve) {
    soac *model = cover();
    double seen = NAN;
    OK(soac_set(model, "time", INFINITY));
    soac_on_progress(model, stop_at_a_solution, &seen);
    OK(soac_solve(model));
    ASSERT_NEAR(soac_objective(model), seen);
    soac_free(model);
}

static void *solve(void *model) {
    return soac_solve(model) == SOAC_OK ? model : NULL;
}

TEST(two_solves_run_side_by_side_and_one_is_cancelled) {
    soac *alone = cover(), *model[] = {cover(), cover()};
    pthread_t thread[2];
    OK(soac_set(alone, "steps", 500));
    OK(soac_set(alone, "threads", 2));
    OK(soac_solve(alone));
    OK(soac_set(model[0], "steps", 500));
    OK(soac_set(model[0], "threads", 2));
    OK(soac_set(model[1], "time", INFINITY));
    for (int index = 0; index < 2; index++)
        REQUIRE(pthread_create(&thread[index], NULL, solve, model[index]) == 0);
    for (int index = 0; index < 2; index++) {
        void *result = NULL;
        pthread_join(thread[index], &result);
        assert_non_null(result);
        if (index == 0)
            soac_cancel(model[1]);
    }
    for (int set = 0; set < soac_variables(alone); set++)
        ASSERT_NEAR(soac_value(model[0], set), soac_value(alone, set));
    soac_free(alone);
    soac_free(model[0]);
    soac_free(model[1]);
}

// After its first second, such a run lets a thread that is early work on. ThreadSanitizer watches.
TEST(threads_that_do_not_wait_still_give_a_whole_solution) {
    soac *model = cover();
    double seen = NAN;
    OK(soac_set(model, "threads", 2));
    OK(soac_set(model, "time", 2));
    OK(soac_solve(model));
    assert_true(stop_at_a_solution(model, &seen));
    soac_free(model);
}

TEST(a_file_is_read_solved_and_compiled) {
    Folder folder = scratch_folder();
    const FilePath params = file_put(&folder, "params.json", "{}");
    const FilePath chip = file_path(&folder, "chip");
    soac *model = soac_new();
    REQUIRE(model);
    OK(soac_read(model, EXAMPLE));
    OK(soac_set(model, "target", 127));
    OK(soac_set(model, "time", INFINITY));
    assert_solves(model, 127);

    soac_cancel(model);
    assert_int_equal(soac_compile(model, chip.text, params.text), SOAC_CANCELLED);
    assert_int_equal(entry_count(folder.path), 1);
    OK(soac_compile(model, chip.text, params.text));
    assert_int_equal(access(file_path(&folder, "chip/circuit.cir").text, R_OK), 0);
    assert_int_equal(access(file_path(&folder, "chip/rtl/soac_top.v").text, R_OK), 0);
    soac_free(model);
    folder_remove(&folder);
}

// Pays 10 to open a plant that makes up to 7.5 at 2 each, where buying costs 4. The need is 8.25.
static soac *make_or_buy(void) {
    soac *model = soac_new();
    REQUIRE(model);
    OK(soac_add_variable(model, "open", 10, 0, 1, 1));
    OK(soac_add_variable(model, "made", 2, 0, 7.5, 0));
    OK(soac_add_variable(model, "bought", 4, 0, 20, 0));
    OK(soac_add_row(model, "need", 8.25, INFINITY, 2, (int[]){1, 2}, (double[]){1, 1}));
    OK(soac_set(model, "steps", 3000));
    return model;
}

TEST(continuous_variables_get_their_values) {
    soac *model = make_or_buy();
    OK(soac_add_row(model, "plant", -INFINITY, 0, 2, (int[]){0, 1}, (double[]){-7.5, 1}));
    OK(soac_add_row(model, "mix", -INFINITY, 0, 2, (int[]){1, 2}, (double[]){0.3, -1.1}));
    assert_solves(model, 10 + 2 * 8.25 * 11 / 14 + 4 * 8.25 * 3 / 14);
    ASSERT_NEAR(soac_value(model, 0), 1);
    ASSERT_NEAR(soac_value(model, 1), 8.25 * 11 / 14);
    OK(soac_set_sides(model, 0, 3.5, INFINITY));
    assert_solves(model, 14);
    ASSERT_NEAR(soac_value(model, 2), 3.5);
    soac_free(model);
}

TEST(each_part_that_is_not_linear_moves_the_optimum) {
    soac *model = make_or_buy();
    assert_solves(model, 18);
    OK(soac_add_indicator_row(model, "shut", 0, 0, -INFINITY, 0, 1, (int[]){1}, (double[]){1}));
    assert_solves(model, 28);
    OK(soac_add_product(model, SOAC_OBJECTIVE, 0, 2, 1));
    assert_solves(model, 28.75);
    OK(soac_add_variable(model, "bulk", 1, 9, 12, 0));
    OK(soac_add_row(model, "offer", 8.25, INFINITY, 3, (int[]){1, 2, 3}, (double[]){1, 1, 1}));
    assert_solves(model, 37.75);
    OK(soac_set_semicontinuous(model, 3));
    assert_solves(model, 28.75);
    OK(soac_add_sos(model, "source", 1, 2, (int[]){1, 2}));
    assert_solves(model, 33);
    soac_free(model);
}

TEST(a_refused_part_that_is_not_linear_changes_nothing) {
    soac *model = make_or_buy();
    assert_refused(model, soac_add_product(model, 1, 0, 1, 1), "no row 1");
    assert_refused(model, soac_add_product(model, 0, 0, 3, 1), "no variable 3");
    assert_refused(model, soac_add_product(model, 0, 0, 1, NAN), "cannot be nan");
    assert_refused(model, soac_add_indicator_row(model, NULL, 1, 1, 1, 1, 0, NULL, NULL), "binary");
    assert_refused(model, soac_add_indicator_row(model, NULL, 0, 2, 1, 1, 0, NULL, NULL), "0 or 1");
    assert_refused(model, soac_add_indicator_row(model, "need", 0, 0, 1, 1, 0, NULL, NULL), "need");
    assert_refused(model, soac_add_sos(model, NULL, 1, 3, (int[]){1, 2, 1}), "variable 1 twice");
    assert_refused(model, soac_add_sos(model, NULL, 3, 2, (int[]){1, 2}), "type 1 or 2");
    assert_refused(model, soac_add_sos(model, NULL, 1, 2, NULL), "NULL");
    assert_refused(model, soac_set_semicontinuous(model, -1), "no variable -1");
    assert_refused(model, soac_read_as(model, EXAMPLE, "gams"), "must be one of mps|");
    assert_solves(model, 18);

    OK(soac_add_product(model, 0, 1, 2, 1));
    assert_refused(model, soac_solve(model), "made and bought in row need has no integer factor");
    OK(soac_read_as(model, "tests/format/samples/ring.mc", "maxcut"));
    assert_solves(model, 5);
    soac_free(model);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_model_is_changed_and_solved_again),
        cmocka_unit_test(a_second_solve_starts_from_the_first),
        cmocka_unit_test(a_refused_call_changes_nothing),
        cmocka_unit_test(warnings_go_to_the_callback),
        cmocka_unit_test(the_callback_sees_a_solution_and_ends_the_solve),
        cmocka_unit_test(two_solves_run_side_by_side_and_one_is_cancelled),
        cmocka_unit_test(threads_that_do_not_wait_still_give_a_whole_solution),
        cmocka_unit_test(a_file_is_read_solved_and_compiled),
        cmocka_unit_test(continuous_variables_get_their_values),
        cmocka_unit_test(each_part_that_is_not_linear_moves_the_optimum),
        cmocka_unit_test(a_refused_part_that_is_not_linear_changes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
