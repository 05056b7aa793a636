#include "analog/check/cross_check.h"
#include "support/analog_rigs.h"
#include "support/testing.h"

typedef struct Fault {
    const char *kind, *subcircuit, *from, *to;
    const char *cell, *signal; // that it must be traced to
} Fault;

static const Fault FAULTS[] = {
    {"sign", "soag_ge", "Bbelow 0 pull", "Bbelow pull 0", "soag_ge", "pull"},
    {"sign", "soac_node", "Gfriction p 0", "Gfriction 0 p", "soac_node", "p"},
    {"gain", "soag_eq", "Rpull pull 0 {r}", "Rpull pull 0 {1.02*r}", "soag_eq", "pull"},
    {"gain", "soac_node", "Gx 0 aim p 0 1", "Gx 0 aim p 0 1.05", "soac_node", "x"},
    {"gain", "soac_fast_memory", "level mu {beta}", "level mu {1.05*beta}", "soag_", "mu"},
    {"gain", "soac_slow_memory", "{alpha}", "{1.2*alpha}", "soag_", "w"},
    {"gain", "soac_regulator", "rho_gain*", "1.1*rho_gain*", "soac_regulator", "rho"},
    {"offset", "soag_eq", "Rhold", "Ioffset 0 hold 1m\nRhold", "soag_eq", "hold"},
    {"offset", "soac_objective", "Rg g", "Ioffset 0 g 10m\nRg g", "soac_objective", "g"},
    {"stuck", "soag_ge", "ramp(v(lack), unit)", "0", "soag_ge", "violation"},
    {"stuck", "soac_node", "Rq q 0 {slope}", "Rq q 0 1e-6", "soac_node", "q"},
    {"no saturation", "soac_node", "clamp(v(current), -1/elastance, 1/elastance)", "v(current)",
     "soac_node", "p"},
    {"no saturation", "soag_eq", "clamp(v(lack), -unit, unit)", "max(v(lack), -unit)", "soag_eq",
     "violation"},
    {"late", "soag_ge", "Rpull", "Clate pull 0 0.05\nRpull", "soag_ge", "pull"},
};

static Comparison compare(const Rig *rig, const CellLibrary *library, uint64_t seed) {
    const AnalogCheck check = {.design = rig->design,
                               .technology.library = library,
                               .seed = seed,
                               .windows = 1,
                               .threads = 2,
                               .deadline = NO_DEADLINE};
    Error error;
    Comparison comparison;
    REQUIRE_OK(compare_ngspice(&check, &comparison, &error), error);
    return comparison;
}

// An equality that can lack more than one unit, beside inequalities.
static Rig *faults_rig(void) {
    const DenseRow rows[] = {{PROGRAM_NO_LOWER, {4, 3, 5, 2, 6, 1}, 10},
                             {1, {1, 0, 1, 0, 1, 0}, PROGRAM_NO_UPPER},
                             {3, {0, 2, 0, 1, 0, 2}, 3}};
    return rig_from_rows(6, (const int64_t[]){-5, -4, -7, -2, -6, 1}, COUNT_OF(rows), rows);
}

TEST(each_fault_is_traced_to_its_cell_and_signal) {
    Rig *rig = faults_rig();
    for (const Fault *fault = FAULTS; fault < FAULTS + COUNT_OF(FAULTS); fault++) {
        CellLibrary *library = library_with_fault(fault->subcircuit, fault->from, fault->to, false);
        Comparison comparison = compare(rig, library, 1);
        const char *cell = comparison.culprit.cell;
        if (!cell || strncmp(cell, fault->cell, strlen(fault->cell)) != 0 ||
            strcmp(comparison.mismatch.signal, fault->signal) != 0)
            fail_msg("%s in %s is traced to %s of %s", fault->kind, fault->subcircuit,
                     cell ? comparison.mismatch.signal : "nothing", cell ? cell : "no cell");
        comparison_free(&comparison);
        cell_library_free(library);
    }
    rig_free(rig);
}

TEST(a_sound_cell_of_another_make_raises_no_alarm_over_twenty_seeds) {
    Rig *rig = faults_rig();
    CellLibrary *library = library_with_fault("soac_node", "Gfriction p 0 p 0 {friction/elastance}",
                                              "Rfriction p 0 {elastance/friction}", false);
    for (uint64_t seed = 1; seed <= 20; seed++) {
        Comparison comparison = compare(rig, library, seed);
        assert_true(comparison_passed(&comparison));
        comparison_free(&comparison);
    }
    cell_library_free(library);
    rig_free(rig);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_fault_is_traced_to_its_cell_and_signal),
        cmocka_unit_test(a_sound_cell_of_another_make_raises_no_alarm_over_twenty_seeds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
