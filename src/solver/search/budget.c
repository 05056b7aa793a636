#include "solver/search/budget.h"

#include "base/numeric.h"

// Shares of the work for focused rounds. Each gain moves it toward the kind of round that made it.
#define FIRST_CREDIT 0.6
#define LEAST_CREDIT 0.15
#define MOST_CREDIT 0.75
#define CREDIT_RATE 0.1
// Focused rounds make their gains early, while slow cooling gains with its length. So they keep
// only this much of their credit once the youth has passed twice.
#define MATURE_CREDIT 0.4
// Where the whole circuit cannot come near its own elite, it is run only for glimpses.
#define BARREN_SHARE 0.85
#define BARREN_FRUIT 0.1
#define AMPLE_FRUIT 0.3
#define FRUIT_MEMORY 0.95 // for each round

void budget_begin(Budget *budget, int64_t work, double youth, double trust) {
    *budget = (Budget){youth, FIRST_CREDIT, trust, trust, work, 0, 0};
}

void budget_update(Budget *budget, int64_t work) {
    const double elapsed = (double)(work - budget->work);
    budget->work = work;
    budget->focus_due += budget_focus_share(budget) * elapsed;
}

void budget_note_gain(Budget *budget, bool was_focused) {
    budget->credit += CREDIT_RATE * ((was_focused ? MOST_CREDIT : LEAST_CREDIT) - budget->credit);
}

void budget_note_whole_round(Budget *budget, double work, bool was_fruitful) {
    budget->whole_work = FRUIT_MEMORY * budget->whole_work + work;
    budget->fruitful = FRUIT_MEMORY * budget->fruitful + (was_fruitful ? work : 0);
}

double budget_maturity(const Budget *budget) {
    return budget->youth > 0 ? clamp((double)budget->work / budget->youth - 1, 0, 1) : 1;
}

static double barrenness(const Budget *budget) {
    const double fruit = budget->whole_work > 0 ? budget->fruitful / budget->whole_work : 1;
    return (1 - budget_maturity(budget)) *
           clamp((AMPLE_FRUIT - fruit) / (AMPLE_FRUIT - BARREN_FRUIT), 0, 1);
}

double budget_focus_share(const Budget *budget) {
    const double earned = budget->credit * (1 - (1 - MATURE_CREDIT) * budget_maturity(budget));
    return earned + (BARREN_SHARE - earned) * barrenness(budget);
}
