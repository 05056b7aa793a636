#include "solver/search/budget.h"
#include "support/testing.h"

#define YOUTH 1e6

static Budget young_budget(void) {
    Budget budget;
    budget_begin(&budget, 0, YOUTH, 10);
    return budget;
}

static void run_whole_rounds(Budget *budget, bool found) {
    for (int round = 0; round < 100; round++)
        budget_note_whole_round(budget, 10, found);
}

TEST(focused_rounds_get_their_share_of_the_work) {
    Budget budget = young_budget();
    for (int64_t work = 1; work <= 1000; work++) {
        budget.focus_work += budget_owes_focus(&budget);
        budget_update(&budget, work);
    }
    assert_float_equal((double)budget.focus_work, 1000 * budget_focus_share(&budget), 2);
}

TEST(gains_move_the_share_but_starve_neither_kind_of_round) {
    Budget focused = young_budget(), whole = focused;
    const double first = budget_focus_share(&whole);
    for (int gain = 0; gain < 1000; gain++) {
        budget_note_gain(&focused, true);
        budget_note_gain(&whole, false);
    }
    assert_true(budget_focus_share(&focused) > first && budget_focus_share(&focused) < 0.8);
    assert_true(budget_focus_share(&whole) < first && budget_focus_share(&whole) > 0.1);
}

TEST(whole_rounds_lose_work_while_they_find_nothing_and_win_it_back) {
    Budget budget = young_budget();
    const double first = budget_focus_share(&budget);
    run_whole_rounds(&budget, false);
    assert_true(budget_focus_share(&budget) > first && budget_focus_share(&budget) < 1);
    run_whole_rounds(&budget, true);
    assert_true(budget_focus_share(&budget) == first);
}

TEST(a_long_run_goes_over_to_whole_rounds_whatever_they_found) {
    Budget barren = young_budget(), born_old;
    const double first = budget_focus_share(&barren);
    run_whole_rounds(&barren, false);
    budget_update(&barren, 2 * (int64_t)YOUTH);
    budget_begin(&born_old, 0, 0, 10);
    assert_true(budget_focus_share(&barren) < first / 2);
    assert_true(budget_focus_share(&born_old) == budget_focus_share(&barren));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(focused_rounds_get_their_share_of_the_work),
        cmocka_unit_test(gains_move_the_share_but_starve_neither_kind_of_round),
        cmocka_unit_test(whole_rounds_lose_work_while_they_find_nothing_and_win_it_back),
        cmocka_unit_test(a_long_run_goes_over_to_whole_rounds_whatever_they_found),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
