#include "solver/search/budget.h"
#include "support/testing.h"

#define EARLY_WORK 1e6

static Budget early_budget(void) {
    Budget budget;
    budget_begin(&budget, 0, EARLY_WORK, 10);
    return budget;
}

static void run_whole_rounds(Budget *budget, bool found) {
    for (int round = 0; round < 100; round++)
        budget_note_whole_round(budget, 10, found);
}

TEST(lns_rounds_get_their_share_of_the_work) {
    Budget budget = early_budget();
    for (int64_t work = 1; work <= 1000; work++) {
        budget.lns_work += budget_owes_lns(&budget);
        budget_update(&budget, work);
    }
    assert_float_equal((double)budget.lns_work, 1000 * budget_lns_share(&budget), 2);
}

TEST(gains_move_the_share_but_starve_neither_kind_of_round) {
    Budget by_lns = early_budget(), whole = by_lns;
    const double first = budget_lns_share(&whole);
    for (int gain = 0; gain < 1000; gain++) {
        budget_note_gain(&by_lns, true);
        budget_note_gain(&whole, false);
    }
    assert_true(budget_lns_share(&by_lns) > first && budget_lns_share(&by_lns) < 0.8);
    assert_true(budget_lns_share(&whole) < first && budget_lns_share(&whole) > 0.1);
}

TEST(whole_rounds_lose_work_while_they_find_nothing_and_win_it_back) {
    Budget budget = early_budget();
    const double first = budget_lns_share(&budget);
    run_whole_rounds(&budget, false);
    assert_true(budget_lns_share(&budget) > first && budget_lns_share(&budget) < 1);
    run_whole_rounds(&budget, true);
    assert_true(budget_lns_share(&budget) == first);
}

TEST(a_long_run_goes_over_to_whole_rounds_whatever_they_found) {
    Budget futile = early_budget(), late;
    const double first = budget_lns_share(&futile);
    run_whole_rounds(&futile, false);
    budget_update(&futile, 2 * (int64_t)EARLY_WORK);
    budget_begin(&late, 0, 0, 10);
    assert_true(budget_lns_share(&futile) < first / 2);
    assert_true(budget_lns_share(&late) == budget_lns_share(&futile));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lns_rounds_get_their_share_of_the_work),
        cmocka_unit_test(gains_move_the_share_but_starve_neither_kind_of_round),
        cmocka_unit_test(whole_rounds_lose_work_while_they_find_nothing_and_win_it_back),
        cmocka_unit_test(a_long_run_goes_over_to_whole_rounds_whatever_they_found),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
