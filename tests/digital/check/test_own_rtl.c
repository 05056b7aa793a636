#include "base/assets.h"
#include "base/numeric.h"
#include "digital/check/cross_check.h"
#include "digital/check/own_rtl.h"
#include "support/digital_rigs.h"
#include "support/files.h"
#include "support/testing.h"

typedef struct Fault {
    const char *kind, *file, *from, *to;
    const char *cell, *signal; // that it must be traced to
} Fault;

static const Fault FAULTS[] = {
    {"sign", "soac_gate.v", "mu_kept_3 + mu_step", "mu_kept_3 - mu_step", "soac_gate", "mu"},
    {"gain", "soac_node.v", ".lean(lean)", ".lean(lean << 1)", "soac_node", "p"},
    {"offset", "soac_gate.v", "- {2'b0, w_loss}", "- {2'b0, w_loss} + 1", "soac_gate", "w"},
    {"stuck bit", "soac_gate.v", "{pull_held, hold_new}",
     "{pull_held[PULL-1:4], 1'b0, pull_held[2:0], hold_new}", "soac_gate", "pull"},
    {"stuck bit", "soac_node_move.v", "? x_free :", "? {x_free[X-1:1], 1'b0} :", "soac_node", "x"},
    {"no saturation", "soac_node_move.v", "limit_force (.in(force_late), .out(force_held));",
     "limit_force (.in(force_late), .out()); assign force_held = force_late;", "soac_node", "p"},
    {"late register", "soac_gate.v", ")) pass_firmness", " + 1)) pass_firmness", "soac_gate",
     "hold"},
    {"late register", "soac_node.v", ")) pass_z", " + 1)) pass_z", "soac_node", "z"},
    {"sign", "soac_objective.v", "+ {rate[", "- {rate[", "soac_objective", "g"},
    {"sign", "soac_judge.v", "lowers ? cost :", "lowers ? ~cost :", "soac_judge", "bound"},
    {"gain", "soac_random.v", "<< 13", "<< 12", "soac_random", "random"},
};

// With a copy of one cell, in which the first `from` has become `to`.
static Comparison compare(const Rig *rig, const Fault *fault, uint64_t seed, int64_t steps) {
    char name[64], *text = NULL;
    snprintf(name, sizeof name, "rtl/%s", fault->file);
    const char *sound = asset_text(name), *at = strstr(sound, fault->from);
    if (!at)
        fail_msg("%s has no \"%s\"", name, fault->from);
    REQUIRE(at && asprintf(&text, "%.*s%s%s", (int)(at - sound), sound, fault->to,
                           at + strlen(fault->from)) > 0);
    Folder folder = scratch_folder();
    file_put(&folder, fault->file, text);
    file_put(&folder, "own_adder.v",
             "module own_adder #(parameter N = 1) (input [N-1:0] a, b, output [N-1:0] sum);\n"
             "    assign sum = (a ^ b) + ((a & b) << 1);\nendmodule\n");
    Error error;
    OwnRtl own;
    REQUIRE_OK(own_rtl_read(&own, folder.path, &error), error);
    const DigitalCheck check = {.design = rig->design,
                                .seed = seed,
                                .steps = steps,
                                .deadline = NO_DEADLINE,
                                .amend_rtl = own_rtl_install,
                                .context = &own};
    Comparison comparison;
    REQUIRE_OK(compare_icarus(&check, &comparison, &error), error);
    own_rtl_free(&own);
    folder_remove(&folder);
    free(text);
    return comparison;
}

TEST(each_fault_is_traced_to_its_cell_and_signal) {
    Rig *rig = easy_rig();
    for (const Fault *fault = FAULTS; fault < FAULTS + COUNT_OF(FAULTS); fault++) {
        Comparison comparison = compare(rig, fault, 1, ICARUS_CHECK_STEPS);
        const char *cell = comparison.culprit.cell;
        if (!cell || strcmp(cell, fault->cell) != 0 ||
            strcmp(comparison.mismatch.signal, fault->signal) != 0)
            fail_msg("%s in %s is traced to %s of %s", fault->kind, fault->file,
                     cell ? comparison.mismatch.signal : "nothing", cell ? cell : "no cell");
        comparison_free(&comparison);
    }
    rig_free(rig);
}

TEST(a_sound_cell_with_a_module_of_its_own_raises_no_alarm_over_twenty_seeds) {
    const Fault sound = {.file = "soac_node_move.v",
                         .from = "wire [X-1:0] x_free = (coast + push[X-1:0]) + lean[X-1:0];",
                         .to = "wire [X-1:0] x_free;\n"
                               "own_adder #(X) adder (coast + push[X-1:0], lean[X-1:0], x_free);"};
    const DenseRow rows[] = {{2, {2, 1, 1}, PROGRAM_NO_UPPER}, {1, {1, 0, 1}, 1}};
    Rig *rig = rig_from_rows(3, (const int64_t[]){3, 1, 1}, COUNT_OF(rows), rows);
    for (uint64_t seed = 1; seed <= 20; seed++) {
        Comparison comparison = compare(rig, &sound, seed, 200);
        assert_true(comparison_passed(&comparison));
        comparison_free(&comparison);
    }
    rig_free(rig);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_fault_is_traced_to_its_cell_and_signal),
        cmocka_unit_test(a_sound_cell_with_a_module_of_its_own_raises_no_alarm_over_twenty_seeds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
