#include "analog/spice/netlist.h"
#include "base/process.h"
#include "support/analog_rigs.h"
#include "support/files.h"
#include "support/testing.h"

static char *text_of(const Rig *rig, const Labels *labels) {
    Error error;
    State *start = state_new(rig->circuit, &error);
    REQUIRE_OK(start, error);
    state_start(start, rig->design, 1);
    const Netlist netlist = {
        .design = rig->design, .start = start, .labels = labels, .duration = 1};
    char *text = netlist_text(&netlist, &error);
    REQUIRE_OK(text, error);
    state_free(start);
    return text;
}

static void drop_comments(char *text) {
    char *kept = text;
    for (const char *line = text; *line;) {
        const size_t length = strcspn(line, "\n") + 1;
        if (strncmp(line, "* ", 2) != 0)
            kept = (char *)memmove(kept, line, length) + length;
        line += length;
    }
    *kept = '\0';
}

// Runs the emitted file as a user would, and returns one of the figures that it prints.
static double seeded_measure(const Rig *rig, const Labels *labels, uint64_t seed,
                             const char *name) {
    Error error;
    Folder folder = scratch_folder();
    REQUIRE_OK(
        netlist_emit(rig->design, (Technology){0}, labels, seed, &folder, NO_DEADLINE, &error),
        error);
    const Command command = {.argv = (const char *[]){"ngspice", "-n", "-b", NETLIST_FILE, NULL},
                             .folder = folder.path,
                             .package = "ngspice"};
    Process *process = process_start(&command, &error);
    REQUIRE_OK(process, error);
    double value = NAN;
    const char *line = NULL;
    while (process_read_line(process, &line, NO_DEADLINE) == TRANSFER_DONE) {
        assert_null(strstr(line, "failed"));
        if (strncmp(line, name, strlen(name)) == 0 && strchr(line, '='))
            value = strtod(strchr(line, '=') + 1, NULL);
    }
    REQUIRE_OK(process_wait(process, NO_DEADLINE, &error), error);
    process_close(process);
    folder_remove(&folder);
    return value;
}

static double batch_measure(const Rig *rig, const Labels *labels, const char *name) {
    return seeded_measure(rig, labels, 1, name);
}

TEST(each_gate_and_node_is_one_instance) {
    Rig *rig = rig_mixed_gates();
    char *text = text_of(rig, &rig->labels);
    assert_int_equal(count_of(text, "\nXgate"), 5);
    assert_int_equal(count_of(text, " soag_eq\n"), 1);
    assert_int_equal(count_of(text, "\nXnode"), 6);
    assert_int_equal(count_of(text, "\nGsense"), rig->circuit->terminals);
    assert_int_equal(count_of(text, "\nXobjective"), 1);
    assert_int_equal(count_of(text, ".include") + count_of(text, ".control"), 0);
    free(text);
    rig_free(rig);
}

TEST(in_a_batch_run_the_circuit_tightens_its_own_bound_to_the_optimum) {
    Rig *rig = rig_mixed_gates();
    const double scale = rig->circuit->cost_scale, optimum = (double)brute_force_cost(rig->circuit);
    assert_true(fabs(batch_measure(rig, NULL, "best_cost") * scale - optimum) < 1e-3);
    assert_true(fabs(batch_measure(rig, NULL, "last_bound") * scale - (optimum - 1)) < 0.5);
    rig_free(rig);
}

TEST(a_batch_run_without_a_solution_shows_no_cost) {
    const DenseRow rows[] = {{2, {1, 1}, PROGRAM_NO_UPPER}, {PROGRAM_NO_LOWER, {1, 1}, 1}};
    Rig *rig = rig_from_rows(2, (const int64_t[]){1, 2}, COUNT_OF(rows), rows);
    assert_true(batch_measure(rig, NULL, "best_cost") == 1e9);
    rig_free(rig);
}

// Steps this long send Newton's method far astray in a lively circuit, and it must find its way
// back.
TEST(long_batch_runs_finish_from_any_start) {
    Rig *rig = rig_mixed_gates();
    for (uint64_t seed = 2; seed <= 12; seed++)
        assert_true(seeded_measure(rig, NULL, seed, "fewest_broken") < 0.01);
    rig_free(rig);
}

TEST(edge_cases_run_in_batch) {
    for (int index = 0; index < EDGE_RIGS; index++) {
        Rig *rig = rig_edge_case(index);
        assert_true(batch_measure(rig, NULL, "fewest_broken") < 0.01);
        rig_free(rig);
    }
}

TEST(names_reach_only_comments) {
    Rig *rig = rig_mixed_gates();
    char long_name[5000] = {0};
    memset(long_name, 'n', sizeof long_name - 1);
    const char *const names[] = {"a\n.end\n", "b\r.end",  "c\\\\",
                                 "{d} $ ; '", "\xc3\xa9", long_name};
    const Labels labels = {.model = "*ng_script\n.end", .node = names, .gate = names};
    char *named = text_of(rig, &labels), *bare = text_of(rig, NULL);
    ASSERT_CONTAINS(named, "* node 0 \"a?.end?\"\n");
    drop_comments(named);
    drop_comments(bare);
    assert_string_equal(named, bare);
    assert_true(batch_measure(rig, &labels, "last_cost") == batch_measure(rig, NULL, "last_cost"));
    free(named);
    free(bare);
    rig_free(rig);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_gate_and_node_is_one_instance),
        cmocka_unit_test(in_a_batch_run_the_circuit_tightens_its_own_bound_to_the_optimum),
        cmocka_unit_test(a_batch_run_without_a_solution_shows_no_cost),
        cmocka_unit_test(long_batch_runs_finish_from_any_start),
        cmocka_unit_test(edge_cases_run_in_batch),
        cmocka_unit_test(names_reach_only_comments),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
