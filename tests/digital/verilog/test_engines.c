#include "circuit/engine.h"

#include "base/numeric.h"
#include "support/digital_rigs.h"
#include "support/files.h"
#include "support/testing.h"

#include <sys/stat.h>

#define MOST_LATCHES 64

typedef struct Log {
    int stop_at; // ends the run at this many latches; 0 for never
    int latches;
    int64_t step[MOST_LATCHES];
    uint8_t bits[MOST_LATCHES][RIG_COLUMNS];
    int reports;
    Progress last;
    atomic_bool cancel;
} Log;

static bool note_latch(void *context, const uint8_t *bits, int64_t step) {
    Log *log = context;
    REQUIRE(log->latches < MOST_LATCHES);
    log->step[log->latches] = step;
    memcpy(log->bits[log->latches], bits, RIG_COLUMNS);
    return ++log->latches != log->stop_at;
}

static bool note_progress(void *context, const Progress *progress) {
    Log *log = context;
    log->reports++;
    log->last = *progress;
    return true;
}

static bool cancel_on_progress(void *context, const Progress *progress) {
    ((Log *)context)->cancel = true;
    return note_progress(context, progress);
}

static Run run_into(Log *log, int64_t steps) {
    return (Run){.seed = 0xfedcba9876543210U,
                 .steps = steps,
                 .deadline = {INFINITY, &log->cancel},
                 .latched = note_latch,
                 .progress = note_progress,
                 .context = log};
}

static bool try_engine(EngineRun *engine, Run run, Error *error) {
    Rig *rig = knapsack_rig(1, 2);
    const bool ok = engine(rig->design, &run, error);
    rig_free(rig);
    return ok;
}

static void run_engine(EngineRun *engine, Run run) {
    Error error;
    REQUIRE_OK(try_engine(engine, run, &error), error);
}

// Returns the old value, which restore_variable frees.
static char *replace_variable(const char *name, const char *value) {
    const char *now = getenv(name);
    char *old = now ? strdup(now) : NULL;
    setenv(name, value, 1);
    return old;
}

static void restore_variable(const char *name, char *old) {
    assert_int_equal(old ? setenv(name, old, 1) : unsetenv(name), 0);
    free(old);
}

TEST(three_engines_latch_the_same_at_the_same_steps_in_an_awkward_folder) {
    Folder folder = scratch_folder();
    const FilePath awkward = file_path(&folder, "it's a $folder; #1");
    REQUIRE(mkdir(awkward.text, 0700) == 0);
    char *old = replace_variable("TMPDIR", awkward.text);
    EngineRun *const engines[] = {fixed_run, verilator_run, icarus_run};
    static Log logs[COUNT_OF(engines)];
    for (int k = 0; k < COUNT_OF(engines); k++) {
        run_engine(engines[k], run_into(&logs[k], 200));
        assert_in_range(logs[k].latches, 2, MOST_LATCHES);
        assert_memory_equal(logs[k].step, logs[0].step, sizeof logs[0].step);
        assert_memory_equal(logs[k].bits, logs[0].bits, sizeof logs[0].bits);
        assert_int_equal(logs[k].last.steps, 200);
        assert_int_equal(logs[k].last.broken, logs[0].last.broken);
    }
    restore_variable("TMPDIR", old);
    assert_int_equal(entry_count(awkward.text), 0);
    folder_remove(&folder);
}

TEST(callbacks_and_cancellation_end_a_run) {
    EngineRun *const engines[] = {fixed_run, icarus_run};
    for (int k = 0; k < COUNT_OF(engines); k++) {
        Log stopped = {.stop_at = 2}, cancelled = {0};
        run_engine(engines[k], run_into(&stopped, 400));
        assert_int_equal(stopped.latches, 2);
        assert_int_equal(stopped.last.steps, stopped.step[1]);

        Run run = run_into(&cancelled, INT64_MAX);
        run.progress = cancel_on_progress;
        run_engine(engines[k], run);
        assert_true(cancelled.last.steps > 0);
    }
}

TEST(no_time_or_no_steps_is_a_run_of_no_steps) {
    EngineRun *const engines[] = {fixed_run, verilator_run, icarus_run};
    for (int k = 0; k < COUNT_OF(engines); k++) {
        Log late = {.cancel = true}, empty = {0};
        run_engine(engines[k], run_into(&late, INT64_MAX));
        run_engine(engines[k], run_into(&empty, 0));
        assert_int_equal(late.reports + empty.reports, 2);
        assert_int_equal(late.last.steps + empty.last.steps, 0);
    }
}

TEST(a_missing_simulator_is_named_with_its_package) {
    Folder empty = scratch_folder();
    char *old = replace_variable("PATH", empty.path);
    Log log = {0};
    Error verilator, icarus;
    assert_false(try_engine(verilator_run, run_into(&log, 10), &verilator));
    assert_false(try_engine(icarus_run, run_into(&log, 10), &icarus));
    restore_variable("PATH", old);
    assert_int_equal(verilator.kind, ERROR_TOOL);
    ASSERT_CONTAINS(verilator.message, "apt install verilator");
    ASSERT_CONTAINS(icarus.message, "apt install iverilog");
    folder_remove(&empty);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(three_engines_latch_the_same_at_the_same_steps_in_an_awkward_folder),
        cmocka_unit_test(callbacks_and_cancellation_end_a_run),
        cmocka_unit_test(no_time_or_no_steps_is_a_run_of_no_steps),
        cmocka_unit_test(a_missing_simulator_is_named_with_its_package),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
