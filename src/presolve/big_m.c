// A row such as x1 + ... + xn <= n y says no more than that each x needs y. Said pair by pair, it
// stops a y of 1/n from paying for a whole x. This is the one reduction that adds rows.
#include "presolve/reductions.h"

// The entry that fills the knapsack alone, if all the others fit in it together; or -1.
static int find_switch(const Problem *problem, const Row *row) {
    if (row->size > 2 && row_is_knapsack(row) && row->sum - row->upper <= row->upper)
        EACH_ENTRY (k, row)
            if (problem->weight[k] == row->upper)
                return k;
    return -1;
}

static bool has_room(const Problem *problem, int pairs) {
    return pairs <= problem->row_capacity - problem->rows &&
           pairs <= (problem->entry_capacity - problem_entries(problem)) / 2;
}

void split_big_m_rows(Problem *problem) {
    EACH_ROW (row, problem) {
        const int heavy = find_switch(problem, row);
        if (heavy < 0 || !has_room(problem, row->size - 1))
            continue;
        EACH_ENTRY (k, row) {
            if (k == heavy)
                continue;
            Row *pair = problem_add_row(problem, 0, 1, row->origin);
            problem_add_term(problem, pair, problem->literal[k], 1);
            problem_add_term(problem, pair, problem->literal[heavy], 1);
        }
        problem_drop_row(problem, row);
    }
}
