#include "job/timeline.h"
#include "support/testing.h"

static void a_long_run_keeps_both_ends_and_every_decade(void **state) {
    (void)state;
    enum {
        REPORTS = 1000000
    };
    Timeline timeline = {0};
    for (int report = 1; report <= REPORTS; report++)
        timeline_add(&timeline, &(Standing){.seconds = report, .bound = -report, .broken = report});
    assert_true(timeline.seconds[0] == 1 && timeline.seconds[timeline.count - 1] == REPORTS);
    for (int at = 1; at < timeline.count; at++) {
        assert_true(timeline.seconds[at] > timeline.seconds[at - 1]);
        assert_true(timeline.seconds[at] <= 1.2 * timeline.seconds[at - 1] + 1);
        assert_true(timeline.broken[at] == timeline.seconds[at]);
        assert_true(timeline.bound[at] == -timeline.seconds[at]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_long_run_keeps_both_ends_and_every_decade),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
