#include "digital/check/cross_check.h"

#include "base/numeric.h"
#include "support/digital_rigs.h"
#include "support/testing.h"

typedef bool Compare(const DigitalCheck *check, Comparison *comparison, Error *error);

static DigitalCheck check_of(const Rig *rig, int64_t steps) {
    return (DigitalCheck){
        .design = rig->design, .seed = 7, .steps = steps, .deadline = NO_DEADLINE};
}

// Returns the steps that were compared.
static int64_t assert_passes_on(Compare *compare, const Rig *rig, Hardware hardware,
                                int64_t steps) {
    Error error;
    Comparison comparison;
    DigitalCheck check = check_of(rig, steps);
    check.hardware = &hardware;
    REQUIRE_OK(compare(&check, &comparison, &error), error);
    if (comparison.has_mismatch)
        fail_msg("%s of cell %d at step %g", comparison.mismatch.signal, comparison.mismatch.index,
                 comparison.mismatch.time);
    assert_true(comparison_passed(&comparison));
    comparison_free(&comparison);
    return comparison.steps;
}

static int64_t assert_passes(Compare *compare, const Rig *rig, int64_t steps) {
    return assert_passes_on(compare, rig, HARDWARE_DEFAULT, steps);
}

TEST(verilator_equals_the_model_through_restarts) {
    Rig *rig = easy_rig();
    rig_set_fade(rig, 0.05);
    assert_int_equal(assert_passes(compare_verilator, rig, 50000), 50000);
    assert_int_equal(assert_passes_on(compare_verilator, rig, stream_of(4, MULTIPLIERS_ALL), 15000),
                     15000);
    rig_free(rig);
}

TEST(icarus_equals_the_model_on_degenerate_circuits) {
    for (int index = 0; index < EDGE_RIGS; index++) {
        Rig *rig = edge_rig(index);
        assert_int_equal(assert_passes(compare_icarus, rig, 100), 100);
        assert_int_equal(assert_passes_on(compare_icarus, rig, stream_of(2, MULTIPLIERS_ALL), 20),
                         20);
        rig_free(rig);
    }
}

TEST(icarus_equals_the_model_for_any_parameters_and_weights) {
    Random random = {1};
    for (int round = 0; round < 8; round++) {
        Rig *rig = rig_random((uint64_t)round, 5, 3, (int64_t)1 << (6 * round + 1));
        rig_shuffle_params(rig, &random);
        assert_int_equal(assert_passes(compare_icarus, rig, 120), 120);
        const Hardware stream =
            round % 2 ? stream_of(1 << round / 2, MULTIPLIERS_ALL)
                      : stream_of(1, round % 4 ? MULTIPLIERS_EIGHT : MULTIPLIERS_NONE);
        assert_int_equal(assert_passes_on(compare_icarus, rig, stream, 40), 40);
        rig_free(rig);
    }
}

TEST(a_wide_stream_equals_the_model_through_melts_for_any_lanes_and_weights) {
    Random random = {1};
    for (int round = 0; round < EDGE_RIGS + 4; round++) {
        const int size = round - EDGE_RIGS;
        Rig *rig = size < 0 ? edge_rig(round)
                            : rig_random((uint64_t)round, 9, 6, (int64_t)1 << size * size * 2);
        rig_shuffle_params(rig, &random);
        Hardware wide = wide_of(size == 1 ? 4 : 1 + round % 2);
        wide.restarts = (Restarts){.patience = 2, .melts = round % (MOST_MELTS + 1)};
        if (round % 3 == 1)
            wide.restarts.cooling = brisk_cooling(2 + round % 2, 1);
        assert_int_equal(assert_passes_on(compare_icarus, rig, wide, 8), 8);
        rig_free(rig);
    }
}

TEST(a_wide_stream_equals_the_model_when_a_long_row_fills_its_queues) {
    for (int lanes = 2; lanes <= 8; lanes *= 4) {
        const int rows = lanes * wide_queued_rows(lanes);
        Rig *rig = lopsided_rig(5 * rows, 5 * rows / 2);
        Hardware wide = wide_of(lanes);
        wide.restarts =
            (Restarts){.patience = 10, .melts = MOST_MELTS, .cooling = brisk_cooling(3, 2)};
        assert_int_equal(assert_passes_on(compare_verilator, rig, wide, 40), 40);
        rig_free(rig);
    }
}

TEST(a_fault_in_a_wide_streams_restarts_is_caught) {
    RtlFault faults[] = {
        {"rtl/soac_wide_nodes.v", "melts ? {best,", "melts ? {!best,"},
        {"rtl/soac_wide_gates.v", "ended[LEAVES] && !melts", "ended[LEAVES]"},
        {"rtl/soac_stream.v", "turns && !melts", "turns"},
        {"rtl/soac_stream.v", "judge_state | odd_round", "judge_state"},
        {"rtl/soac_stream.v", "judge_next & ~held_ticks", "judge_next"},
        {"rtl/soac_cooling.v", "begins || (turns && ends)", "begins"},
        {"rtl/soac_wide_gates.v", "first_kind + kind_index_read", "kind_index_read"},
    };
    Rig *rig = edge_rig(2);
    Hardware wide = wide_of(1);
    wide.restarts = (Restarts){.patience = 4, .melts = MOST_MELTS, .cooling = brisk_cooling(2, 2)};
    assert_int_equal(assert_passes_on(compare_icarus, rig, wide, 30), 30);
    for (int k = 0; k < COUNT_OF(faults); k++) {
        Error error;
        Comparison comparison;
        DigitalCheck check = check_of(rig, 30);
        check.hardware = &wide;
        check.amend_rtl = plant_rtl_fault;
        check.context = &faults[k];
        REQUIRE_OK(compare_icarus(&check, &comparison, &error), error);
        if (!comparison.has_mismatch)
            fail_msg("nothing noticed \"%s\"", faults[k].wrong);
        comparison_free(&comparison);
    }
    rig_free(rig);
}

TEST(the_model_follows_double_precision_through_a_cooling) {
    Rig *rig = rig_random(5, 9, 6, 9);
    Hardware wide = wide_of(1);
    wide.restarts = (Restarts){.patience = 5, .cooling = brisk_cooling(MOST_STAGES, 3)};
    assert_true(assert_passes_on(compare_fixed, rig, wide, 2000) > 100);
    rig_free(rig);
}

TEST(one_wrong_operator_in_a_cell_is_caught_and_named) {
    static struct {
        RtlFault fault;
        const char *signal;
        CellKind cell;
    } cases[] = {
        {{"rtl/soac_gate.v", "mu_kept_3 + mu_step", "mu_kept_3 - mu_step"}, "mu", CELL_GATE},
        {{"rtl/soac_gate.v", "- {mu_loss[MU-1]", "+ {mu_loss[MU-1]"}, "mu", CELL_GATE},
        {{"rtl/soac_gate.v", "- {2'b0, w_loss}", "+ {2'b0, w_loss}"}, "w", CELL_GATE},
        {{"rtl/soac_gate.v", "lacks || exceeds", "lacks && exceeds"}, "w", CELL_GATE},
        {{"rtl/soac_gate.v", "total = mu_4 + s_4", "total = mu_4 - s_4"}, "pull", CELL_GATE},
        {{"rtl/soac_node.v", ".lean(lean)", ".lean(-lean)"}, "p", CELL_NODE},
        {{"rtl/soac_node.v", "- {2'b0, z_loss}", "+ {2'b0, z_loss}"}, "z", CELL_NODE},
        {{"rtl/soac_node.v", "start ? {Z{1'b0}} : z_5", "z_5"}, "z", CELL_NODE}, // unknown bits
        {{"rtl/soac_judge.v", "lowers ? cost :", "lowers ? ~cost :"}, "bound", CELL_NONE},
        {{"rtl/soac_objective.v", "+ {rate[", "- {rate["}, "g", CELL_NONE},
        {{"rtl/soac_parallel.v", "<= read_out_4;", "<= ~read_out_4;"}, "solution", CELL_NODE},
    };
    Rig *rig = easy_rig();
    rig_set_fade(rig, 0.05);
    for (int k = 0; k < COUNT_OF(cases); k++) {
        Error error;
        Comparison comparison;
        DigitalCheck check = check_of(rig, ICARUS_CHECK_STEPS);
        check.amend_rtl = plant_rtl_fault;
        check.context = &cases[k].fault;
        REQUIRE_OK(compare_icarus(&check, &comparison, &error), error);
        if (!comparison.has_mismatch)
            fail_msg("nothing noticed \"%s\"", cases[k].fault.wrong);
        assert_false(comparison_passed(&comparison));
        assert_string_equal(comparison.mismatch.signal, cases[k].signal);
        assert_int_equal(comparison.mismatch.cell, cases[k].cell);
        assert_true(comparison.mismatch.time == (double)comparison.steps);
        comparison_free(&comparison);
    }
    rig_free(rig);
}

TEST(a_simulator_that_stops_early_is_an_error) {
    Rig *rig = edge_rig(2);
    Error error;
    Comparison comparison;
    DigitalCheck check = check_of(rig, 100);
    check.amend_rtl = plant_rtl_fault;
    check.context = &(RtlFault){"rtl/soac_node.v", "endmodule", "initial #100 $finish; endmodule"};
    assert_false(compare_icarus(&check, &comparison, &error));
    assert_int_equal(error.kind, ERROR_TOOL);
    ASSERT_CONTAINS(error.message, "before its last step");
    comparison_free(&comparison);
    rig_free(rig);
}

TEST(the_model_follows_double_precision_for_any_parameters) {
    Random random = {2};
    for (int round = 0; round < 40; round++) {
        Rig *rig = round < EDGE_RIGS ? edge_rig(round)
                                     : rig_random((uint64_t)round, 20, 10, (int64_t)1 << round);
        rig_shuffle_params(rig, &random);
        assert_in_range(assert_passes(compare_fixed, rig, 2000), 100, 2000);
        rig_free(rig);
    }
}

static const char *spoil(Datapath *datapath, int fault) {
    Settings *settings = &datapath->settings;
    switch (fault) {
    case 0:
        settings->beta /= 2;
        return "mu";
    case 1:
        datapath->set[0][SET_ALPHA] += datapath->set[0][SET_ALPHA] / 10;
        return "w";
    case 2:
        datapath->set[0][SET_RATE] /= 2;
        return "g";
    case 3:
        settings->growth /= 2;
        return "z";
    case 4:
        settings->friction /= 2;
        return "p";
    case 5:
        datapath->node[3].shift++;
        return "p";
    case 6:
        settings->fade = 0;
        return "mu";
    default:
        return NULL;
    }
}

TEST(one_wrong_constant_in_the_model_is_caught_and_named) {
    Rig *rig = rig_random(3, 20, 10, 9);
    for (int fault = 0; fault < 7; fault++) {
        rig_set_fade(rig, fault == 6 ? 0.2 : 0);
        Error error;
        Comparison comparison;
        Datapath *datapath = datapath_of(rig);
        const char *signal = spoil(datapath, fault);
        const DigitalCheck check = check_of(rig, FIXED_CHECK_STEPS);
        REQUIRE_OK(compare_datapath(datapath, &check, &comparison, &error), error);
        REQUIRE(comparison.has_mismatch);
        assert_string_equal(comparison.mismatch.signal, signal);
        comparison_free(&comparison);
        datapath_free(datapath);
    }
    rig_free(rig);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(verilator_equals_the_model_through_restarts),
        cmocka_unit_test(icarus_equals_the_model_on_degenerate_circuits),
        cmocka_unit_test(icarus_equals_the_model_for_any_parameters_and_weights),
        cmocka_unit_test(a_wide_stream_equals_the_model_through_melts_for_any_lanes_and_weights),
        cmocka_unit_test(a_wide_stream_equals_the_model_when_a_long_row_fills_its_queues),
        cmocka_unit_test(a_fault_in_a_wide_streams_restarts_is_caught),
        cmocka_unit_test(the_model_follows_double_precision_through_a_cooling),
        cmocka_unit_test(one_wrong_operator_in_a_cell_is_caught_and_named),
        cmocka_unit_test(a_simulator_that_stops_early_is_an_error),
        cmocka_unit_test(the_model_follows_double_precision_for_any_parameters),
        cmocka_unit_test(one_wrong_constant_in_the_model_is_caught_and_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
