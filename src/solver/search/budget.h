// How a refining team divides its work between focused rounds and rounds of the whole circuit.
#pragma once

#include <stdbool.h>
#include <stdint.h>

// Work is that of the team's flock, which includes the focused rounds'.
typedef struct Budget {
    double youth;  // the work for which it prefers focused rounds; may be 0
    double credit; // the share that their gains have earned them
    double whole_work,
        fruitful;       // of the latest whole rounds, and of those whose find was a good one
    int64_t work;       // as of the last budget_update
    double focus_due;   // by then
    int64_t focus_work; // spent
} Budget;

// `trust` is the work of whole rounds that count as fruitful before any has run.
void budget_begin(Budget *budget, int64_t work, double youth, double trust);
void budget_update(Budget *budget, int64_t work);

void budget_note_gain(Budget *budget, bool was_focused);
void budget_note_whole_round(Budget *budget, double work, bool was_fruitful);

double budget_maturity(const Budget *budget); // from 0 to 1
double budget_focus_share(const Budget *budget);

static inline bool budget_owes_focus(const Budget *budget) {
    return (double)budget->focus_work < budget->focus_due;
}
