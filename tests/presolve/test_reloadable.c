// For a board, only thresholds and costs may follow a model's right-hand sides and costs.
#include "base/random.h"
#include "job/job.h"
#include "model/check.h"
#include "support/model_text.h"
#include "support/testing.h"

#include <math.h>
#include <stdio.h>

enum {
    MOST_NODES = 64
};

static Job *job_for_board(const Model *model, Warnings *warnings) {
    const PresolveOptions options = {.encode_only = true,
                                     .keeps_rows = true,
                                     .deadline = NO_DEADLINE,
                                     .warn = warnings_add,
                                     .context = warnings};
    Error error;
    Job *job = job_new(model, &options, &error);
    REQUIRE_OK(job, error);
    return job;
}

static void assert_same_wiring(const Circuit *a, const Circuit *b) {
    assert_int_equal(a->nodes, b->nodes);
    assert_int_equal(a->gates, b->gates);
    const size_t gates = (size_t)a->gates, terminals = (size_t)a->terminals;
    assert_memory_equal(a->by_gate.start, b->by_gate.start, (gates + 1) * sizeof(int));
    assert_memory_equal(a->is_equality, b->is_equality, gates * sizeof(bool));
    assert_memory_equal(a->by_gate.other, b->by_gate.other, terminals * sizeof(int));
    assert_memory_equal(a->by_gate.weight, b->by_gate.weight, terminals * sizeof(int64_t));
}

// Returns how many of the random assignments met every gate.
static int check_assignments(const Job *job, Random *random) {
    double cost[MOST_NODES], values[MOST_NODES];
    uint8_t bits[MOST_NODES];
    const double constant = presolved_node_costs(job->presolved, cost);
    int feasible = 0;
    for (int trial = 0; trial < 300; trial++) {
        double minimised = constant;
        for (int node = 0; node < job->circuit->nodes; node++) {
            bits[node] = random_uniform(random) < 0.5;
            minimised += bits[node] * cost[node];
        }
        if (circuit_broken_gates(job->circuit, bits) > 0)
            continue;
        postsolve(job->presolved, bits, values);
        const Check check = model_check(job->model, values);
        assert_int_equal(check.violations, 0);
        assert_true(fabs(job->model->sense * check.objective - minimised) < 1e-9);
        feasible++;
    }
    return feasible;
}

static void draw_data(Model *model, const Model *original, Random *random) {
    for (int column = 0; column < model->columns; column++)
        model->cost[column] = random_uniform(random) < 0.3 ? 0 : 20 * random_uniform(random) - 10;
    for (int row = 0; row < model->rows; row++) {
        const double shift = floor(12 * random_uniform(random) - 6) / 2;
        model->row_lower[row] = original->row_lower[row] + shift;
        model->row_upper[row] = original->row_upper[row] + shift;
    }
}

static void assert_data_leave_the_wiring(const char *rows) {
    char lp[512];
    snprintf(
        lp, sizeof lp,
        "max\n a + b + c + s + 7\nst\n %s\nbounds\n 0 <= a <= 4\n -2 <= b <= 30\n 0 <= c <= 1\n"
        " %s\ngeneral\n a b c\nend\n",
        rows, strchr(rows, 's') ? "s <= 2" : "s = 1");
    Model *original = model_from_text("a.lp", lp), *model = model_from_text("b.lp", lp);
    Warnings warnings = {0};
    Job *first = job_for_board(original, &warnings);
    Random random = random_after(1, 0);
    int feasible = 0;
    for (int draw = 0; draw < 60; draw++) {
        draw_data(model, original, &random);
        Job *job = job_for_board(model, &warnings);
        assert_true(presolved_is_reloadable(job->presolved));
        if (job->circuit) {
            assert_same_wiring(first->circuit, job->circuit);
            feasible += check_assignments(job, &random);
        }
        job_free(job);
    }
    assert_true(feasible > 0);
    assert_string_equal(warnings.text, "");
    job_free(first);
    model_free(model);
    model_free(original);
}

TEST(integers_keep_their_declared_bounds) {
    assert_data_leave_the_wiring("a + b >= 3\n 2 a + b + c <= 9");
    assert_data_leave_the_wiring("a <= 2");
}

TEST(a_range_whose_sides_meet_is_no_equality) {
    assert_data_leave_the_wiring("4 <= 2 a + 2 c <= 7");
    assert_data_leave_the_wiring("a + c + s = 2");
}

TEST(substitution_does_not_ask_for_costs) {
    assert_data_leave_the_wiring("a + 0.5 c - s = 1\n s + b <= 12");
    assert_data_leave_the_wiring("a + 2 c - b = 1");
}

TEST(a_scale_does_not_follow_the_side) {
    assert_data_leave_the_wiring("0.3333335 a + 0.5000004 c <= 1");
    assert_data_leave_the_wiring("0.1234567 a + 1e11 c >= 0.2");
}

TEST(the_released_wiring_can_still_be_had) {
    Model *model =
        model_from_text("a.lp", "min\n a + b\nst\n a + b >= 1\nbounds\n a <= 4\n b <= 4\n"
                                "general\n a b\nend\n");
    const PresolveOptions options = {
        .encode_only = true, .keeps_rows = true, .follows_data = true, .deadline = NO_DEADLINE};
    Error error;
    Job *job = job_new(model, &options, &error);
    REQUIRE_OK(job, error);
    assert_int_equal(job->circuit->nodes, 2);
    job_free(job);
    model_free(model);
}

TEST(an_integer_that_only_a_side_bounds_is_named) {
    Model *model = model_from_text("a.lp", "max\n a + b\nst\n a + b <= 3\nbounds\n a <= 2\n"
                                           "general\n a b\nend\n");
    Warnings warnings = {0};
    Job *job = job_for_board(model, &warnings);
    assert_false(presolved_is_reloadable(job->presolved));
    assert_non_null(job->circuit);
    ASSERT_CONTAINS(warnings.text, "both bounds: b\n");
    job_free(job);
    model_free(model);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(integers_keep_their_declared_bounds),
        cmocka_unit_test(a_range_whose_sides_meet_is_no_equality),
        cmocka_unit_test(substitution_does_not_ask_for_costs),
        cmocka_unit_test(a_scale_does_not_follow_the_side),
        cmocka_unit_test(the_released_wiring_can_still_be_had),
        cmocka_unit_test(an_integer_that_only_a_side_bounds_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
