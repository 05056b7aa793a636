// A netlist that is built with one wrong parameter must fail the cross-check, at either level.
#include "analog/check/cross_check.h"

#include "analog/component/ranging.h"
#include "support/perturbation.h"

typedef struct Fault {
    const Design *right, *wrong;
    State *start;
} Fault;

// `g0` enters a netlist only as the start of g, which a window sets, so that is scaled instead.
static void build_wrongly(Netlist *netlist, void *context) {
    const Fault *fault = context;
    netlist->design = fault->wrong;
    state_copy(fault->start, netlist->start, fault->wrong->circuit);
    fault->start->g *= fault->wrong->params.g0 / fault->right->params.g0;
    netlist->start = fault->start;
}

static bool passes(const Design *reference, const Design *built, bool is_component, int windows) {
    Error error;
    Fault fault = {reference, built, state_new(reference->circuit, &error)};
    REQUIRE_OK(fault.start, error);
    Network *network =
        is_component ? network_new(built, &PARTS_DEFAULT, NO_DEADLINE, &error) : NULL;
    REQUIRE_OK(network || !is_component, error);
    const AnalogCheck check = {.design = reference,
                               .technology.network = network,
                               .seed = 1,
                               .windows = windows,
                               .deadline = NO_DEADLINE,
                               .amend_source = build_wrongly,
                               .context = &fault};
    Comparison comparison;
    REQUIRE_OK(compare_ngspice(&check, &comparison, &error), error);
    const bool passed = !comparison.has_mismatch;
    assert_int_equal(comparison_passed(&comparison), passed);
    comparison_free(&comparison);
    network_free(network);
    state_free(fault.start);
    return passed;
}

static void assert_caught(int param, bool is_component) {
    Rig *rig = rig_every_term();
    Design *wrong = design_perturbed(rig, param);
    assert_false(passes(rig->design, wrong, is_component, ANALOG_CHECK_WINDOWS));
    design_free(wrong);
    rig_free(rig);
}

static void caught_in_behavioral(void **cmocka_state) {
    assert_caught(param_under_test(cmocka_state), false);
}

static void caught_in_component(void **cmocka_state) {
    assert_caught(param_under_test(cmocka_state), true);
}

TEST(the_right_parameters_pass) {
    Rig *rig = rig_every_term();
    assert_true(passes(rig->design, rig->design, false, ANALOG_CHECK_WINDOWS));
    assert_true(passes(rig->design, rig->design, true, ANALOG_CHECK_WINDOWS));
    rig_free(rig);
}

int main(void) {
    struct CMUnitTest tests[1 + 2 * PARAM_COUNT] = {cmocka_unit_test(the_right_parameters_pass)};
    struct CMUnitTest *next = tests + 1;
    next = add_param_tests(next, "in_the_behavioral_netlist_is_caught", caught_in_behavioral);
    add_param_tests(next, "in_the_component_netlist_is_caught", caught_in_component);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
