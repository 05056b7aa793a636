#include "digital/fixed/datapath.h"

#include "circuit/equations.h"
#include "support/digital_rigs.h"
#include "support/testing.h"

// Four significant bits that are not all 1s come within 7% of any value; short words less near.
static void assert_close(double built, double wanted, double last_bit) {
    if (fabs(built - wanted) > 0.07 * fabs(wanted) + last_bit)
        fail_msg("%g was built as %g", wanted, built);
}

TEST(any_parameters_in_range_give_faithful_constants) {
    Random random = {1};
    Rig *rig = rig_random(1, 30, 20, 1000);
    for (int round = 0; round < 300; round++) {
        rig_shuffle_params(rig, &random);
        Datapath *datapath = datapath_of(rig);
        const WordFormats *f = &datapath->formats;
        const Params *wanted = &rig->design->params, *built = &datapath->built->params;
        assert_close(built->beta, wanted->beta, word_value(1, f->factor) / 2);
        assert_close(built->fade, wanted->fade, word_value(1, f->factor));
        assert_close(built->friction, wanted->friction, word_value(1, f->factor) / 2);
        assert_close(built->zeta, fmin(wanted->zeta, 0.028), word_value(1, f->zeta) / 2);
        // k z grows by less than 1/4 in a step.
        assert_close(built->xi, fmin(wanted->xi, 0.11 / rig->design->drive),
                     word_value(1, f->growth) / rig->design->drive);
        assert_close(built->alpha, wanted->alpha, 0);
        assert_close(built->delta, wanted->delta, 0);
        for (int gate = 0; gate < rig->circuit->gates; gate++) {
            const GateSizing *own = &datapath->built->gate[gate], *asked = &rig->design->gate[gate];
            assert_close(own->conductance, asked->conductance,
                         word_value(1, f->conductance) / datapath->current_scale);
            assert_close(own->knee, asked->knee, word_value(2, f->s));
            if (word_value(datapath->kind[datapath->gate_kind[gate]].firm, f->firm) < 28)
                assert_close(own->hold * own->knee, asked->hold * asked->knee,
                             word_value(1, f->firm) / (own->conductance * datapath->current_scale));
        }
        datapath_free(datapath);
    }
    rig_free(rig);
}

TEST(elastances_are_faithful_where_conductances_are_alike) {
    Rig *rig = knapsack_rig(1, 1);
    Datapath *datapath = datapath_of(rig);
    for (int node = 0; node < RIG_COLUMNS; node++)
        if (rig->design->elastance[node] < 50 * datapath->current_scale)
            assert_close(datapath->built->elastance[node] / 1.01, rig->design->elastance[node],
                         0.02 * rig->design->elastance[node]);
    datapath_free(datapath);
    rig_free(rig);
}

TEST(small_weights_stay_exact_in_the_crossbar) {
    Rig *rig = rig_from_rows(3, NULL, 1, &(DenseRow){301, {300, 285, -7}, PROGRAM_NO_UPPER});
    Datapath *datapath = datapath_of(rig);
    for (int k = 0; k < 3; k++)
        assert_true(word_value(datapath->a_by_gate[k], datapath->formats.coefficient) * 512 ==
                    (double)rig->circuit->by_gate.weight[k]);
    datapath_free(datapath);
    rig_free(rig);
}

static void assert_refused(const Rig *rig, Hardware hardware, const char *words) {
    Error error;
    assert_null(datapath_new(rig->design, &hardware, &error));
    assert_int_equal(error.kind, ERROR_INPUT);
    ASSERT_CONTAINS(error.message, words);
}

TEST(refuses_what_it_cannot_hold) {
    Rig *rig = edge_rig(3);
    Hardware hardware = stream_of(4, MULTIPLIERS_ALL);
    hardware.capacity = (Capacity){64, 4096, 8, 256, 51, 51, 4};
    assert_refused(rig, hardware, "would overflow: its cost_sum word");
    hardware.capacity = (Capacity){64, 64, 8, 256, 7, 51, 4};
    assert_refused(rig, hardware, "capacity is 7 weight_bits, and this model needs 51");
    hardware.precision.operand = 40;
    assert_refused(rig, hardware, "operand precision");
    assert_refused(rig, stream_of(3, MULTIPLIERS_ALL), "not 3");
    assert_refused(rig, stream_of(2, MULTIPLIERS_NONE), "1 lane");
    rig->design->params.friction = 0;
    assert_refused(rig, HARDWARE_DEFAULT, "friction");
    rig_free(rig);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_parameters_in_range_give_faithful_constants),
        cmocka_unit_test(elastances_are_faithful_where_conductances_are_alike),
        cmocka_unit_test(small_weights_stay_exact_in_the_crossbar),
        cmocka_unit_test(refuses_what_it_cannot_hold),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
