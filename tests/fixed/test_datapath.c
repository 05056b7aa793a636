#include "fixed/datapath.h"

#include "circuit/equations.h"
#include "support/digital_rigs.h"
#include "support/testing.h"

static void assert_gain(Gain gain, WordFormat from, WordFormat to, double factor) {
    const double built = ldexp(gain.mantissa, from.fraction - to.fraction - gain.shift);
    assert_true(fabs(built - factor) <= 1e-3 * fabs(factor));
}

TEST(any_parameters_in_range_give_faithful_constants_and_narrow_operands) {
    Random random = {1};
    Rig *rig = rig_random(1, 30, 20, 1000);
    for (int round = 0; round < 300; round++) {
        rig_shuffle_params(rig, &random);
        Datapath *datapath = datapath_of(rig);
        const WordFormats *f = &datapath->formats;
        const Params *params = &rig->design->params;
        assert_gain(datapath->beta, f->s, f->mu, params->beta);
        assert_gain(datapath->fade, f->mu, f->mu, params->fade);
        assert_gain(datapath->zeta, f->z_top, f->z, params->zeta);
        assert_gain(datapath->node[7].elastance, f->current, f->force, rig->design->elastance[7]);
        assert_true(fabs(word_value(datapath->delta, f->w) / params->delta - 1) < 0.04);
        assert_true(fabs(g_float_value(datapath->objective.g_least, f->g_float) / G_LEAST - 1) <
                    1e-4);
        const WordFormat operands[] = {f->w_top, f->rho, f->level, f->grip, f->g_top, f->x};
        for (int k = 0; k < COUNT_OF(operands); k++)
            assert_in_range(operands[k].bits, 2, 18);
        datapath_free(datapath);
    }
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

static void assert_refused(const Rig *rig, Precision precision, const char *words) {
    Error error;
    assert_null(datapath_new(rig->design, &precision, &error));
    assert_int_equal(error.kind, ERROR_INPUT);
    ASSERT_CONTAINS(error.message, words);
}

TEST(refuses_what_it_cannot_hold) {
    Rig *rig = rig_random(2, 10, 3000, 9);
    Params params = params_default();
    params.delta = 3e-5;
    design_resize(rig->design, &params);
    Precision precision = PRECISION_DEFAULT;
    precision.signal = precision.coefficient = 20;
    precision.range = 16;
    assert_refused(rig, precision, "would overflow: its pull_sum word");

    precision.operand = 40;
    assert_refused(rig, precision, "operand precision");

    rig->design->params.friction = 0;
    assert_refused(rig, PRECISION_DEFAULT, "friction");
    rig_free(rig);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_parameters_in_range_give_faithful_constants_and_narrow_operands),
        cmocka_unit_test(small_weights_stay_exact_in_the_crossbar),
        cmocka_unit_test(refuses_what_it_cannot_hold),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
