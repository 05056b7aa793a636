// The lean machine's Verilog on random circuits. Given FIRST and END, it takes those seeds instead.
#include "base/process.h"
#include "digital/check/cross_check.h"
#include "digital/verilog/verilog.h"
#include "support/files.h"
#include "support/lean_rigs.h"
#include "support/testing.h"

#define STEPS 70 // of each replica: past a restart

static uint64_t first_seed = 0, end_seed = LEAN_RIG_SHAPES;

static void assert_icarus_agrees(const Blueprint *blueprint, uint64_t seed) {
    const DigitalCheck check = {
        .seed = seed, .steps = (int64_t)STEPS * blueprint->replicas, .deadline = NO_DEADLINE};
    Error error;
    Comparison comparison;
    if (!compare_blueprint(&ICARUS, blueprint, &check, &comparison, &error))
        fail_msg("circuit %d: %s", (int)seed, error.message);
    if (!comparison_passed(&comparison))
        fail_msg("circuit %d: %s of cell %d at step %g is %g, not %g", (int)seed,
                 comparison.mismatch.signal, comparison.mismatch.index, comparison.mismatch.time,
                 comparison.mismatch.value, comparison.mismatch.expected);
    comparison_free(&comparison);
}

static void assert_lints_clean(const Blueprint *blueprint, uint64_t seed) {
    Error error;
    Folder folder = scratch_folder();
    const Command lint = {
        .argv = (const char *const[]){"sh", "-c", "verilator --lint-only -Wall rtl/*.v", NULL},
        .folder = folder.path};
    if (!verilog_write_rtl(&folder, blueprint, NULL, NO_DEADLINE, &error) ||
        !process_run(&lint, NO_DEADLINE, &error))
        fail_msg("circuit %d: %s", (int)seed, error.message);
    folder_remove(&folder);
}

TEST(icarus_equals_the_model_and_the_lint_is_clean) {
    for (uint64_t seed = first_seed; seed < end_seed; seed++) {
        LeanRig *rig = lean_rig_random(seed);
        Blueprint *blueprint = &rig->datapath->blueprint;
        assert_lints_clean(blueprint, seed);
        // The machine is laid out by now, and is only loaded with other data.
        Pool pool = {0};
        const Circuit data = lean_rig_other_data(rig, &(Random){seed}, &pool);
        blueprint->circuit = rig->design->circuit = seed % 2 ? &data : rig->circuit;
        assert_icarus_agrees(blueprint, seed);
        pool_free(&pool);
        lean_rig_free(rig);
    }
}

int main(int count, char **argument) {
    if (count == 3) {
        first_seed = strtoull(argument[1], NULL, 10);
        end_seed = strtoull(argument[2], NULL, 10);
    }
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(icarus_equals_the_model_and_the_lint_is_clean),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
