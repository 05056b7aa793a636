// The numbers of the example in docs/equations.md are those of the plain step.
#include "circuit/euler.h"
#include "support/files.h"
#include "support/rig.h"
#include "support/testing.h"

#include <stdio.h>

#define PAGE "docs/equations.md"
#define STEPS 20

static Rig *cooling_rig(void) {
    return rig_from_rows(3, (const int64_t[]){2, 1, 3}, 1,
                         &(DenseRow){2, {2, 1, 1}, PROGRAM_NO_UPPER});
}

// Returns whether the page has a row for this step.
static bool step_and_compare(const char *page, int step, Euler *euler, State *state) {
    const Design *design = euler->design;
    const double x[] = {state->x[0], state->x[1], state->x[2]};
    const double s = sensed_shortfall(&design->params, gate_shortfall(design->circuit, 0, x));
    const bool is_solution = euler_step(euler, state, 1);
    char text[128];
    snprintf(text, sizeof text, "\n| %d | ", step);
    const char *found = strstr(page, text);
    assert_true(found || !is_solution);
    if (!found)
        return false;
    char row[256];
    snprintf(row, sizeof row, "%.*s", (int)strcspn(found + 1, "\n"), found + 1);
    snprintf(text, sizeof text, "| %.2f | %.2f | %.2f | %.2f | %.2f | %.2f | %.2f |", x[0], x[1],
             x[2], s, state->mu[0], euler->outputs[0].pull, state->g);
    ASSERT_CONTAINS(row, text);
    snprintf(text, sizeof text, "a solution of cost %d",
             (int)circuit_cost(design->circuit, euler->bits));
    assert_int_equal(strstr(row, text) != NULL, is_solution);
    return true;
}

TEST(the_table_follows_the_plain_step) {
    char *page = file_get(PAGE);
    Rig *rig = cooling_rig();
    Error error;
    Euler euler;
    State *state = state_new(rig->circuit, &error);
    REQUIRE_OK(state && euler_init(&euler, rig->design, &error), error);
    state_start(state, rig->design, 0);
    state->x[0] = state->x[1] = state->x[2] = 0;
    int rows = 0;
    for (int step = 1; step <= STEPS; step++)
        rows += step_and_compare(page, step, &euler, state);
    assert_int_equal(rows, 8);
    assert_int_equal(state->bound + 1, brute_force_cost(rig->circuit));
    euler_free(&euler);
    state_free(state);
    rig_free(rig);
    free(page);
}

TEST(the_sizing_is_the_designs) {
    char *page = file_get(PAGE), text[256];
    Rig *rig = cooling_rig();
    const GateSizing *gate = rig->design->gate;
    const double *e = rig->design->elastance;
    snprintf(text, sizeof text,
             "`r` = %.2f, `d` = %.2f, `h` = %.2f and `nu` = %.2f, and its nodes have `e` = %.2f, "
             "%.2f and %.2f",
             gate->conductance, gate->knee, gate->hold, gate->nu, e[0], e[1], e[2]);
    ASSERT_CONTAINS(page, text);
    rig_free(rig);
    free(page);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_table_follows_the_plain_step),
        cmocka_unit_test(the_sizing_is_the_designs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
