// A user's program, which calls every function of the released soac.h.
#include <soac.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define EXPECT(condition) expect(condition, #condition)

_Static_assert(SOAC_OK == 0 && SOAC_BAD_INPUT == 1 && SOAC_NO_RESOURCE == 2 &&
                   SOAC_FAILED_CHECK == 3 && SOAC_CANCELLED == 4,
               "the codes keep their numbers");
_Static_assert(SOAC_UNKNOWN == 0 && SOAC_FEASIBLE == 1 && SOAC_OPTIMAL == 2 && SOAC_INFEASIBLE == 3,
               "the statuses keep their numbers");

static void expect(int holds, const char *condition) {
    if (!holds) {
        fprintf(stderr, "not so: %s\n", condition);
        _Exit(1);
    }
}

static int count_progress(const soac *handle, void *calls) {
    (void)handle;
    ++*(int *)calls;
    return 0;
}

static void print_warning(const char *message, void *stream) {
    fprintf(stream, "%s\n", message);
}

static void solve_a_file(soac *handle) {
    int calls = 0;
    soac_on_progress(handle, count_progress, &calls);
    EXPECT(soac_read(handle, "absent.lp") == SOAC_BAD_INPUT);
    EXPECT(strstr(soac_message(handle), "absent.lp") != NULL);
    EXPECT(soac_read(handle, "hike.lp") == SOAC_OK);
    EXPECT(soac_variables(handle) == 6 && soac_rows(handle) == 4);
    EXPECT(soac_find_variable(handle, "rope") == 2 && soac_find_row(handle, "bulk") == 1);
    EXPECT(strcmp(soac_variable_name(handle, 0), "tent") == 0);
    EXPECT(soac_set(handle, "target", 21) == SOAC_OK);
    EXPECT(soac_solve(handle) == SOAC_OK && soac_objective(handle) == 21 && calls > 0);
    EXPECT(!(soac_bound(handle) < 21));
    soac_on_progress(handle, NULL, NULL);
    EXPECT(soac_compile(handle, "chip", "params.json") == SOAC_OK);
    soac_cancel(handle);
    EXPECT(soac_compile(handle, "cancelled", NULL) == SOAC_CANCELLED);
}

static void solve_an_edited_model(soac *handle) {
    const int both[] = {0, 1};
    const double ones[] = {1, 1};
    EXPECT(soac_add_variable(handle, "a", 2, 0, 1, 1) == SOAC_OK);
    EXPECT(soac_add_variable(handle, "b", 3, 0, 1, 1) == SOAC_OK);
    EXPECT(soac_add_row(handle, "one", -INFINITY, 1, 2, both, ones) == SOAC_OK);
    EXPECT(soac_set_objective(handle, 1, 10) == SOAC_OK && soac_set_cost(handle, 0, 5) == SOAC_OK);
    EXPECT(soac_solve(handle) == SOAC_OK && soac_get_status(handle) == SOAC_OPTIMAL);
    EXPECT(soac_objective(handle) == 15 && soac_value(handle, 0) == 1);
    EXPECT(soac_set_sides(handle, 0, 3, INFINITY) == SOAC_OK);
    EXPECT(soac_solve(handle) == SOAC_OK && soac_get_status(handle) == SOAC_INFEASIBLE);
}

static void with_a_handle(void (*use)(soac *)) {
    soac *handle = soac_new();
    EXPECT(handle != NULL);
    soac_on_warning(handle, print_warning, stderr);
    EXPECT(soac_set(handle, "steps", 20000) == SOAC_OK && soac_set(handle, "time", NAN) == SOAC_OK);
    EXPECT(soac_set(handle, "seed", 2) == SOAC_OK && soac_set(handle, "threads", 1) == SOAC_OK);
    EXPECT(soac_set(handle, "integer-bound", NAN) == SOAC_OK);
    use(handle);
    soac_free(handle);
}

int main(void) {
    EXPECT(strlen(soac_version()) > 0);
    with_a_handle(solve_a_file);
    with_a_handle(solve_an_edited_model);
    puts("done");
    return 0;
}
