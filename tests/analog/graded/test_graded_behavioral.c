// The graded circuit's reference equals its plain step, its netlist equals the reference, and a
// wrong netlist does not.
#include "analog/graded/cells.h"

#include "analog/check/cross_check.h"
#include "circuit/graded/euler.h"
#include "support/graded_rigs.h"
#include "support/model_text.h"
#include "support/netlist_fault.h"
#include "support/testing.h"

// Every kind of node and of gate, and finite and infinite rails.
static const char EVERY_TERM[] = "min\n 3 a + 5 b + 2 c + 4 n + 1.5 k + 2.2 f + 0.7 y\n"
                                 "st\n"
                                 " even: a + b + c >= 2\n"
                                 " uneven: 3 a + 2 b + 5 n >= 9\n"
                                 " one: a + c = 1\n"
                                 " wide: 2 k + 3 n + 7 b >= 31\n"
                                 " switch: f - 12 a <= 0\n"
                                 " mixed: 1.3 f + 0.9 y + k = 19.5\n"
                                 " flow: 1.1 f - 0.6 y >= 2.4\n"
                                 "bounds\n n <= 4\n k <= 60\n y free\n"
                                 "general\n n k\nbinary\n a b c\nend\n";

typedef struct GradedRig {
    Model *model;
    GradedCircuit *circuit;
    GradedCells *cells;
} GradedRig;

// The tests' own, so that a change of the defaults does not move them.
static GradedParams some_params(void) {
    GradedParams params;
    for (const ParamInfo *info = GRADED_PARAM_INFO; info < GRADED_PARAM_INFO + GRADED_PARAM_COUNT;
         info++)
        *param_field(&params, info) = param_at(info, 0.5);
    return params;
}

static GradedRig rig_of(Model *model, GradedParams params) {
    GradedRig rig = {model, graded_circuit_of(model), NULL};
    Error error;
    rig.cells = graded_cells_new(rig.circuit, &params, &error);
    REQUIRE_OK(rig.cells, error);
    return rig;
}

static GradedRig every_term(void) {
    return rig_of(model_from_text("every.lp", EVERY_TERM), some_params());
}

static void rig_close(GradedRig rig) {
    graded_cells_free(rig.cells);
    graded_circuit_free(rig.circuit);
    model_free(rig.model);
}

static Comparison compare(const GradedRig *rig, AnalogCheck check) {
    check.ode = &rig->cells->ode;
    check.seed = 1;
    check.deadline = NO_DEADLINE;
    Error error;
    Comparison comparison;
    REQUIRE_OK(compare_ngspice(&check, &comparison, &error), error);
    return comparison;
}

static void assert_passes(GradedRig rig, int windows) {
    Comparison comparison = compare(&rig, (AnalogCheck){.windows = windows});
    const Reading *first = &comparison.mismatch;
    if (!comparison_passed(&comparison))
        fail_msg("%s%d at %g is %g, not %g, by %s", first->signal, first->index, first->time,
                 first->value, first->expected,
                 comparison.measure[comparison.mismatch_measure].name);
    assert_int_equal(comparison.windows, windows + 1);
    comparison_free(&comparison);
    rig_close(rig);
}

TEST(sound_netlists_pass) {
    assert_passes(every_term(), ANALOG_CHECK_WINDOWS);
    for (uint64_t seed = 0; seed < 4; seed++)
        assert_passes(rig_of(wide_mixed_model(seed), graded_params_default()), 1);
}

TEST(a_fault_is_traced_to_its_cell) {
    NetlistFault faults[] = {
        {"Gq 0 u q 0 {snap}", "Gq 0 u q 0 {0.99*snap}", "u", "soac_graded_narrow", NULL},
        {"Rabs violation 0 1", "Rabs violation 0 0.9", "violation", "soac_graded_eq", NULL},
        {"Ihigh 0 high {clip*sigma}", "Ihigh 0 high {clip}", "high", "soac_graded_ge", "Xgate1"},
        {"h*r*v(w)", "0.98*h*r*v(w)", "current", "soac_graded_narrow", NULL},
        {"veto/unit*v(w)", "0.9*veto/unit*v(w)", "current", "soac_graded_narrow", NULL},
        {"Rdrain drain 0 {calm}", "Rdrain drain 0 {1.1*calm}", "drain", NULL, NULL},
        {"Gdraw 0 draw w 0 {weight}", "", "draw", "soac_graded_eq", "Xgate5"},
        {"Gload6_6 0 demand6", "Gload6_6 0 demand5", "demand", "soac_graded_continuous", "Xnode5"},
        {"load 0 soac_graded_motion", "load p soac_graded_motion", "p", "soac_graded_continuous",
         NULL},
        {"Rlatch latch 0 1", "Rlatch latch 0 2", "p", "soac_graded_wide", "Xnode4"},
        {"-load_decay*", "-1.2*load_decay*", "load", NULL, NULL},
        {"Gstop p 0 p speed {rail_rate}", "", "p", NULL, NULL},
        {"Rg g 0 1", "Rg g 0 1.01", "g", "soac_graded_objective", "Xobjective"},
    };
    const GradedRig rig = every_term();
    for (NetlistFault *fault = faults; fault < faults + COUNT_OF(faults); fault++) {
        Comparison comparison = compare(&rig, (AnalogCheck){.windows = ANALOG_CHECK_WINDOWS,
                                                            .amend_netlist = plant_fault,
                                                            .context = fault});
        if (!comparison.has_mismatch)
            fail_msg("not caught: %s", fault->from);
        assert_string_equal(comparison.mismatch.signal, fault->signal);
        if (fault->cell)
            assert_string_equal(comparison.culprit.cell, fault->cell);
        if (fault->instance)
            assert_string_equal(comparison.culprit.instance, fault->instance);
        comparison_free(&comparison);
    }
    rig_close(rig);
}

static void build_from(Netlist *netlist, void *context) {
    netlist->graded = context;
}

static bool is_noticed(const char *text, const ParamInfo *info) {
    GradedParams params = some_params();
    const GradedRig rig = rig_of(model_from_text("model.lp", text), params);
    *param_field(&params, info) = param_at(info, 0.6);
    const GradedRig wrong = rig_of(model_from_text("model.lp", text), params);
    Comparison comparison = compare(&rig, (AnalogCheck){.windows = ANALOG_CHECK_WINDOWS,
                                                        .amend_source = build_from,
                                                        .context = wrong.cells});
    const bool has_mismatch = comparison.has_mismatch;
    comparison_free(&comparison);
    rig_close(wrong);
    rig_close(rig);
    return has_mismatch;
}

// `g0` sets only the start, which the check gives, and `melt` is the solver's. `up` acts only while
// every gate holds.
TEST(every_wrong_parameter_is_noticed) {
    static const char SOON_MET[] = "min\n a + 2 b\nst\n one: a + b >= 1\nbinary\n a b\nend\n";
    for (const ParamInfo *info = GRADED_PARAM_INFO; info < GRADED_PARAM_INFO + GRADED_PARAM_COUNT;
         info++)
        if (strcmp(info->name, "g0") != 0 && strcmp(info->name, "melt") != 0 &&
            !is_noticed(strcmp(info->name, "up") == 0 ? SOON_MET : EVERY_TERM, info))
            fail_msg("not caught: %s", info->name);
}

typedef struct Rates {
    const Signals *signals;
    double value[256], rate[256];
} Rates;

static Rates rates_at(const Ode *ode, const State *state) {
    Rates rates = {.signals = &ode->signals};
    REQUIRE(ode->signals.count <= COUNT_OF(rates.value));
    signals_from_state(&ode->signals, state, rates.value);
    ode_evaluate(ode, rates.value, rates.rate);
    return rates;
}

static int place(const Rates *rates, SignalKind kind, int cell) {
    return rates->signals->start[kind] + cell - rates->signals->first[kind];
}

static void assert_moved_by_rate(const Rates *rates, SignalKind kind, int cell, double to) {
    const int at = place(rates, kind, cell);
    const double expected = to - rates->value[at];
    if (!(fabs(rates->rate[at] - expected) <= 1e-9 * (1 + fabs(expected))))
        fail_msg("%s' is %g, and the step gives %g", net_name(kind, cell).text, rates->rate[at],
                 expected);
}

// The step moves the memories first, so the nodes' rates are taken at the memories that it leaves.
static void hold_to_step(const GradedRig *rig, State *state, int compared[NODE_KINDS + 1]) {
    const GradedCircuit *circuit = rig->circuit;
    const Rates before = rates_at(&rig->cells->ode, state);
    GradedState stepped = {.x = state->x,
                           .p = state->p,
                           .z = state->z,
                           .load = state->load,
                           .mu = state->mu,
                           .w = state->w,
                           .echo = state->echo,
                           .g = state->g};
    GradedEuler euler;
    Error error;
    REQUIRE_OK(graded_euler_init(&euler, rig->cells->design, &error), error);
    graded_euler_step(&euler, &stepped);
    graded_euler_free(&euler);
    for (int i = 0; i < circuit->gates; i++) {
        const double violation = before.value[place(&before, SIGNAL_VIOLATION, i)];
        if ((violation != 0 && violation != 1) || state->mu[i] == 0)
            continue;
        assert_moved_by_rate(&before, SIGNAL_MU, i, state->mu[i]);
        assert_moved_by_rate(&before, SIGNAL_W, i, state->w[i]);
        assert_moved_by_rate(&before, SIGNAL_ECHO, i, state->echo[i]);
        compared[NODE_KINDS]++;
    }
    Rates after = before;
    state->g = stepped.g;
    signals_from_state(after.signals, state, after.value);
    memcpy(after.value, before.value, (size_t)after.signals->start[SIGNAL_Z] * sizeof(double));
    ode_evaluate(&rig->cells->ode, after.value, after.rate);
    for (int j = 0; j < circuit->nodes; j++) {
        if (j < graded_integers(circuit))
            assert_moved_by_rate(&before, SIGNAL_Z, j, state->z[j]);
        if (state->x[j] == circuit->node[j].least || state->x[j] == circuit->node[j].most)
            continue;
        assert_moved_by_rate(&after, SIGNAL_P, j, state->p[j]);
        compared[graded_node_kind(circuit, j)]++;
    }
}

TEST(off_the_ramps_and_rails_the_rates_are_the_steps) {
    const GradedRig rig = every_term();
    const Ode *ode = &rig.cells->ode;
    Error error;
    State *state = state_new(ode->signals.circuit, &error);
    REQUIRE_OK(state, error);
    Random random = {1};
    int compared[NODE_KINDS + 1] = {0};
    for (int trial = 0; trial < 200; trial++) {
        ode->type->exercise(ode, &random, state);
        for (int j = 0; j < rig.circuit->nodes; j++) {
            if (j < graded_integers(rig.circuit))
                state->x[j] = floor(state->x[j]) + (random_uniform(&random) < 0.5 ? 0.3 : 0.8);
            state->p[j] = 0.2 * random_uniform(&random) - 0.1;
        }
        hold_to_step(&rig, state, compared);
    }
    for (int kind = 0; kind <= NODE_KINDS; kind++)
        assert_true(compared[kind] > 50);
    state_free(state);
    rig_close(rig);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sound_netlists_pass),
        cmocka_unit_test(a_fault_is_traced_to_its_cell),
        cmocka_unit_test(every_wrong_parameter_is_noticed),
        cmocka_unit_test(off_the_ramps_and_rails_the_rates_are_the_steps),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
