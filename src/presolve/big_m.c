// A row such as x1 + ... + xn <= n y says no more than that each x needs y. Said pair by pair, it
// stops a y of 1/n from paying for a whole x.
#include "presolve/reductions.h"

// The entry that fills the knapsack alone, if all the others fit in it together; or -1.
static int find_switch(const Problem *problem, const Row *row) {
    if (row->size > 2 && row_is_knapsack(row) && row->sum - row->upper <= row->upper)
        EACH_ENTRY (k, row)
            if (problem->weight[k] == row->upper)
                return k;
    return -1;
}

void split_big_m_rows(Problem *problem) {
    EACH_ROW (row, problem) {
        const int heavy = find_switch(problem, row);
        if (heavy < 0 || !problem_has_room(problem, row->size - 1, 2 * (row->size - 1)))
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
