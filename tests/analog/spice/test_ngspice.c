#include "analog/spice/ngspice.h"
#include "base/numeric.h"
#include "support/rig.h"
#include "support/testing.h"

#include <sys/resource.h>

#define DECAY "title\nC1 x0 0 1 ic=1\nR1 x0 0 1\n"
#define ANALYSIS ".tran 0.01 1 uic\n.end\n"

// Reads net x0 to the end of the analysis, and gives its last value.
static bool simulate(Transient transient, double *last, Error *error) {
    transient.probe = &(Probe){{"x0"}, 1};
    transient.tau = 1;
    transient.count = 1;
    Ngspice ngspice;
    REQUIRE_OK(ngspice_start(&ngspice, &transient, error), *error);
    NgspiceEvent event = NGSPICE_BUSY;
    while (event == NGSPICE_BUSY || event == NGSPICE_POINT) {
        event = ngspice_next(&ngspice, error);
        if (event == NGSPICE_POINT)
            *last = ngspice.values[0];
    }
    ngspice_close(&ngspice);
    return event == NGSPICE_DONE;
}

static void assert_fails(Transient transient, const char *words) {
    Error error;
    double last = 0;
    transient.duration = 1;
    assert_false(simulate(transient, &last, &error));
    assert_int_equal(error.kind, ERROR_TOOL);
    ASSERT_CONTAINS(error.message, words);
    const bool is_missing = transient.library && strstr(transient.library, "absent");
    assert_int_equal(strstr(error.message, "apt install libngspice0") != NULL, is_missing);
}

TEST(a_capacitor_discharges) {
    Error error;
    double last = 0;
    REQUIRE_OK(simulate((Transient){.netlist = DECAY ANALYSIS, .duration = 1}, &last, &error),
               error);
    assert_float_equal(last, exp(-1), 1e-4);
}

TEST(a_missing_or_foreign_library_is_named) {
    assert_fails((Transient){.netlist = DECAY ANALYSIS, .library = "libngspice-absent.so"},
                 "libngspice-absent.so");
    assert_fails((Transient){.netlist = DECAY ANALYSIS, .library = "libm.so.6"}, "ngSpice_Init");
}

TEST(no_failure_of_the_library_is_silent) {
    const char *const faults[][2] = {
        {DECAY "B1 0 x0 I=unknown(v(x0))\n" ANALYSIS, "unknown"},
        {DECAY "X1 x0 absent\n" ANALYSIS, "unknown subckt"},
        {DECAY "R1 x0 0 2\n" ANALYSIS, "already exists"},
        {DECAY "R2 x0 0 {undefined}\n" ANALYSIS, "undefined"},
        {DECAY "B1 0 x0 I=v(mistyped)\n" ANALYSIS, "singular"},
        {DECAY "B1 y 0 V=time > 0.5 && v(y) < 0.5\n" ANALYSIS, "Timestep too small"},
        {DECAY ".tran 0.01 1 uic\n", ".end"},
        {DECAY ".tran 0.01 0.5 uic\n.end\n", "stopped at time 0.5"},
        {DECAY ".end\n", "ngspice failed"},
        {"title\nC1 y 0 1 ic=1\nR1 y 0 1\n" ANALYSIS, "no net x0"},
        {DECAY "B1 0 x0 I=min(v(x0), 1, 2)\n" ANALYSIS, "ngspice"}, // crashes version 39
    };
    for (int at = 0; at < COUNT_OF(faults); at++)
        assert_fails((Transient){.netlist = faults[at][0]}, faults[at][1]);
}

TEST(a_silent_or_crawling_simulator_has_hung) {
    assert_fails((Transient){.netlist = DECAY ".control\nwhile 1\nset idle\nend\n.endc\n" ANALYSIS,
                             .patience = 0.2},
                 "hangs");
    assert_fails((Transient){.netlist = DECAY ".tran 1e-12 1 uic\n.end\n", .patience = 0.2},
                 "hangs");
}

static long peak_kilobytes_after(const char *netlist, double duration) {
    Error error;
    double last = 0;
    REQUIRE_OK(simulate((Transient){.netlist = netlist, .duration = duration}, &last, &error),
               error);
    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    return usage.ru_maxrss;
}

// Kept, the long run's 100,000 points of eight vectors would take over 6 MB.
#define LADDER DECAY "R2 x0 a 1\nR3 a b 1\nR4 b c 1\nR5 c d 1\nR6 d f 1\nR7 f g 1\n"

TEST(memory_does_not_grow_with_the_run) {
    const long brief = peak_kilobytes_after(LADDER ANALYSIS, 1);
    assert_true(peak_kilobytes_after(LADDER ".tran 0.01 1000 uic\n.end\n", 1000) < brief + 2000);
}

TEST(a_huge_circuit_is_refused) {
    Rig *rig = rig_random(1, 4000, 10, 3);
    Error error;
    assert_false(ngspice_accepts(rig->circuit, &error));
    assert_int_equal(error.kind, ERROR_INPUT);
    ASSERT_CONTAINS(error.message, "too large for ngspice");
    rig_free(rig);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(memory_does_not_grow_with_the_run), // first: the peak is over all children
        cmocka_unit_test(a_capacitor_discharges),
        cmocka_unit_test(a_missing_or_foreign_library_is_named),
        cmocka_unit_test(no_failure_of_the_library_is_silent),
        cmocka_unit_test(a_silent_or_crawling_simulator_has_hung),
        cmocka_unit_test(a_huge_circuit_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
