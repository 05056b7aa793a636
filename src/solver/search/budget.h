// How a refiner divides its work between LNS rounds and rounds of the whole circuit.
#pragma once

#include <stdbool.h>
#include <stdint.h>

// Work is that of the refiner's population, which includes the LNS rounds'.
typedef struct Budget {
    double early_work;      // the work for which it prefers LNS rounds; may be 0
    double credit;          // the share that their gains have earned them
    double whole_work;      // of the latest whole rounds
    double successful_work; // of those whose find was a good one
    int64_t work;           // as of the last budget_update
    double lns_due;         // by then
    int64_t lns_work;       // spent
} Budget;

// `trust` is the work of whole rounds that count as successful before any has run.
void budget_begin(Budget *budget, int64_t work, double early_work, double trust);
void budget_update(Budget *budget, int64_t work);

void budget_note_gain(Budget *budget, bool was_lns);
void budget_note_whole_round(Budget *budget, double work, bool succeeded);

double budget_lateness(const Budget *budget); // from 0 to 1
double budget_lns_share(const Budget *budget);

static inline bool budget_owes_lns(const Budget *budget) {
    return (double)budget->lns_work < budget->lns_due;
}
