#include "base/process.h"
#include "support/testing.h"

#include <stdio.h>
#include <unistd.h>

static Deadline in_seconds(double seconds) {
    return (Deadline){.at = clock_seconds() + seconds};
}

#define AMPLE in_seconds(60)

static Process *start_script(const char *script) {
    Error error;
    Process *process =
        process_start(&(Command){.argv = (const char *[]){"sh", "-c", script, NULL}}, &error);
    REQUIRE_OK(process, error);
    return process;
}

TEST(a_missing_program_names_its_package) {
    Error error;
    const Command command = {.argv = (const char *[]){"no-such-tool", NULL}, .package = "tools"};
    assert_false(process_run(&command, AMPLE, &error));
    assert_int_equal(error.kind, ERROR_TOOL);
    ASSERT_CONTAINS(error.message, "apt install tools");
}

TEST(a_failure_carries_the_exit_code_and_the_last_words) {
    Process *process = start_script("seq 10000 >&2; echo alas >&2; exit 7");
    Error error;
    assert_false(process_wait(process, AMPLE, &error));
    ASSERT_CONTAINS(error.message, "exit code 7");
    ASSERT_CONTAINS(error.message, "10000\nalas");
    process_close(process);
}

TEST(more_than_a_pipe_holds_goes_there_and_back) {
    enum {
        SIZE = 1 << 20
    };
    static char sent[SIZE], received[SIZE];
    for (int at = 0; at < SIZE; at++)
        sent[at] = (char)(at % 127);
    Process *process = start_script("cat");
    assert_int_equal(process_write(process, sent, SIZE, AMPLE), TRANSFER_DONE);
    assert_int_equal(process_read(process, received, SIZE, AMPLE), TRANSFER_DONE);
    assert_memory_equal(sent, received, SIZE);
    Error error;
    REQUIRE_OK(process_wait(process, AMPLE, &error), error);
    process_close(process);
}

TEST(writing_to_a_dead_child_does_not_kill_us) {
    static const char bytes[1 << 20];
    Process *process = start_script("kill -KILL $$");
    assert_int_equal(process_write(process, bytes, sizeof bytes, AMPLE), TRANSFER_ENDED);
    Error error;
    assert_false(process_wait(process, AMPLE, &error));
    ASSERT_CONTAINS(error.message, "died");
    process_close(process);
}

TEST(a_partial_line_outlasts_a_deadline) {
    Process *process = start_script("printf par; read go; echo tial");
    const char *line = NULL;
    assert_int_equal(process_read_line(process, &line, in_seconds(0.1)), TRANSFER_LATE);
    assert_int_equal(process_write(process, "\n", 1, AMPLE), TRANSFER_DONE);
    assert_int_equal(process_read_line(process, &line, AMPLE), TRANSFER_DONE);
    assert_string_equal(line, "partial");
    assert_int_equal(process_read_line(process, &line, AMPLE), TRANSFER_ENDED);
    process_close(process);
}

// A zombie has no program any more.
static bool still_runs(const char *exe_link) {
    for (int tries = 0; tries < 1000 && access(exe_link, F_OK) == 0; tries++)
        usleep(10000);
    return access(exe_link, F_OK) == 0;
}

TEST(a_hang_ends_with_the_grandchildren) {
    Process *process = start_script("sleep 600 & echo /proc/$!/exe; wait");
    const char *line = NULL;
    char grandchild[64];
    REQUIRE(process_read_line(process, &line, AMPLE) == TRANSFER_DONE);
    snprintf(grandchild, sizeof grandchild, "%s", line);
    assert_int_equal(access(grandchild, F_OK), 0);
    Error error;
    assert_false(process_wait(process, in_seconds(0.05), &error));
    ASSERT_CONTAINS(error.message, "in time");
    process_close(process);
    assert_false(still_runs(grandchild));
}

TEST(a_grandchild_that_holds_the_pipes_does_not_hold_us) {
    Process *process = start_script("sleep 600 & exit 0");
    Error error;
    REQUIRE_OK(process_wait(process, AMPLE, &error), error);
    process_close(process);
}

static int print_argument(void *argument) {
    return puts(argument) < 0;
}

TEST(a_function_runs_as_a_child) {
    const Command command = {
        .argv = (const char *[]){"printer", NULL}, .entry = print_argument, .argument = "hello"};
    Error error;
    Process *process = process_start(&command, &error);
    REQUIRE_OK(process, error);
    const char *line = NULL;
    assert_int_equal(process_read_line(process, &line, AMPLE), TRANSFER_DONE);
    assert_string_equal(line, "hello");
    REQUIRE_OK(process_wait(process, AMPLE, &error), error);
    process_close(process);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_missing_program_names_its_package),
        cmocka_unit_test(a_failure_carries_the_exit_code_and_the_last_words),
        cmocka_unit_test(more_than_a_pipe_holds_goes_there_and_back),
        cmocka_unit_test(writing_to_a_dead_child_does_not_kill_us),
        cmocka_unit_test(a_partial_line_outlasts_a_deadline),
        cmocka_unit_test(a_hang_ends_with_the_grandchildren),
        cmocka_unit_test(a_grandchild_that_holds_the_pipes_does_not_hold_us),
        cmocka_unit_test(a_function_runs_as_a_child),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
