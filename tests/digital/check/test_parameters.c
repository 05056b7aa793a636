// A digital machine that is built with one wrong parameter must fail a cross-check, wherever on the
// way from the design to the Verilog the fault comes in.
#include "digital/check/cross_check.h"

#include "digital/verilog/verilog.h"
#include "support/perturbation.h"

typedef struct Pair {
    Rig *rig;
    Design *wrong_design;
    Datapath *right, *wrong;
    DigitalCheck check;
} Pair;

#define NO_PARAM (-1)

static Pair pair_new(int param) {
    Error error;
    Pair pair = {.rig = rig_every_term()};
    const Design *design = pair.rig->design;
    pair.wrong_design = param == NO_PARAM ? NULL : design_perturbed(pair.rig, param);
    pair.right = datapath_new(design, NULL, &error);
    REQUIRE_OK(pair.right, error);
    pair.wrong = datapath_new(pair.wrong_design ? pair.wrong_design : design, NULL, &error);
    REQUIRE_OK(pair.wrong, error);
    pair.check = (DigitalCheck){.design = design, .seed = 1, .deadline = NO_DEADLINE};
    return pair;
}

// Frees both.
static bool verdict(Pair *pair, Comparison *comparison) {
    const bool passed = !comparison->has_mismatch;
    assert_int_equal(comparison_passed(comparison), passed);
    comparison_free(comparison);
    datapath_free(pair->right);
    datapath_free(pair->wrong);
    design_free(pair->wrong_design);
    rig_free(pair->rig);
    return passed;
}

static bool model_passes(Pair *pair, const Datapath *datapath) {
    Error error;
    Comparison comparison;
    pair->check.steps = FIXED_CHECK_STEPS;
    REQUIRE_OK(compare_datapath(datapath, &pair->check, &comparison, &error), error);
    return verdict(pair, &comparison);
}

// The words agree with the constants that they are said to stand for, but those are wrong.
static bool passes_with_wrong_constants(int param) {
    Pair pair = pair_new(param);
    return model_passes(&pair, pair.wrong);
}

// The constants are right, but the words do not stand for them.
static bool passes_with_wrong_words(int param) {
    Pair pair = pair_new(param);
    Datapath mixed = *pair.wrong;
    mixed.design = pair.right->design;
    mixed.built = pair.right->built;
    memcpy(mixed.set_params, pair.right->set_params, sizeof mixed.set_params);
    return model_passes(&pair, &mixed);
}

static bool write_other_rtl(const Folder *folder, void *datapath, Error *error) {
    return verilog_write_rtl(folder, &((const Datapath *)datapath)->blueprint, NULL, NO_DEADLINE,
                             error);
}

static bool passes_with_wrong_verilog(int param) {
    Pair pair = pair_new(param);
    Error error;
    Comparison comparison;
    pair.check.steps = ICARUS_CHECK_STEPS;
    pair.check.amend_rtl = write_other_rtl;
    pair.check.context = pair.wrong;
    REQUIRE_OK(compare_icarus(&pair.check, &comparison, &error), error);
    return verdict(&pair, &comparison);
}

static void caught_in_constants(void **cmocka_state) {
    assert_false(passes_with_wrong_constants(param_under_test(cmocka_state)));
}

static void caught_in_words(void **cmocka_state) {
    assert_false(passes_with_wrong_words(param_under_test(cmocka_state)));
}

static void caught_in_verilog(void **cmocka_state) {
    assert_false(passes_with_wrong_verilog(param_under_test(cmocka_state)));
}

TEST(the_right_parameters_pass) {
    assert_true(passes_with_wrong_constants(NO_PARAM));
    assert_true(passes_with_wrong_words(NO_PARAM));
    assert_true(passes_with_wrong_verilog(NO_PARAM));
}

int main(void) {
    struct CMUnitTest tests[1 + 3 * PARAM_COUNT] = {cmocka_unit_test(the_right_parameters_pass)};
    struct CMUnitTest *next = tests + 1;
    next = add_param_tests(next, "in_the_rounded_constants_is_caught", caught_in_constants);
    next = add_param_tests(next, "in_the_words_is_caught", caught_in_words);
    add_param_tests(next, "in_the_verilog_is_caught", caught_in_verilog);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
