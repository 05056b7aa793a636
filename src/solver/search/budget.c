#include "solver/search/budget.h"

#include "base/numeric.h"
#include "solver/constants.h"

void budget_begin(Budget *budget, int64_t work, double early_work, double trust) {
    *budget = (Budget){.early_work = early_work,
                       .credit = FIRST_CREDIT,
                       .whole_work = trust,
                       .successful_work = trust,
                       .work = work};
}

void budget_update(Budget *budget, int64_t work) {
    const double elapsed = (double)(work - budget->work);
    budget->work = work;
    budget->lns_due += budget_lns_share(budget) * elapsed;
}

void budget_note_gain(Budget *budget, bool was_lns) {
    budget->credit += CREDIT_RATE * ((was_lns ? MOST_CREDIT : LEAST_CREDIT) - budget->credit);
}

void budget_note_whole_round(Budget *budget, double work, bool succeeded) {
    budget->whole_work = SUCCESS_MEMORY * budget->whole_work + work;
    budget->successful_work = SUCCESS_MEMORY * budget->successful_work + (succeeded ? work : 0);
}

double budget_lateness(const Budget *budget) {
    return budget->early_work > 0 ? clamp((double)budget->work / budget->early_work - 1, 0, 1) : 1;
}

static double futility(const Budget *budget) {
    const double success =
        budget->whole_work > 0 ? budget->successful_work / budget->whole_work : 1;
    return (1 - budget_lateness(budget)) *
           clamp((HIGH_SUCCESS - success) / (HIGH_SUCCESS - LOW_SUCCESS), 0, 1);
}

double budget_lns_share(const Budget *budget) {
    const double earned = budget->credit * (1 - (1 - LATE_CREDIT) * budget_lateness(budget));
    return earned + (FUTILE_SHARE - earned) * futility(budget);
}
