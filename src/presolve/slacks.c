// A variable in one row alone, with two sides, is that row's slack if it is light enough to leave
// no gap between the sums that it can complete. The row's lower side then drops by its weight.
#include "presolve/reductions.h"

#include "circuit/program.h"

#include <stdlib.h>
#include <string.h>

static bool is_singleton(const Problem *problem, int literal) {
    return occurrences_of(problem, literal) + occurrences_of(problem, negated(literal)) == 1;
}

// In an equality the slack's cost can move onto the rest of the row. A penalty that would drown
// their own costs stays where it is. `headroom` is what the costs' magnitudes may still grow by.
static bool move_cost(Problem *problem, const Row *row, int slack, int64_t *headroom) {
    const int64_t cost = literal_cost(problem, slack);
    if (cost == 0)
        return true;
    int64_t present = 0, added = 0;
    EACH_ENTRY (k, row)
        present += problem->weight[k] > 0 ? llabs(literal_cost(problem, problem->literal[k])) : 0;
    if (row->lower != row->upper || __builtin_mul_overflow(llabs(cost), row->sum, &added) ||
        added > 2 * present || added > *headroom)
        return false;
    *headroom -= added;
    problem_add_cost(problem, problem->truth, cost * row->lower);
    EACH_ENTRY (k, row)
        problem_add_cost(problem, problem->literal[k], -cost * problem->weight[k]);
    return true;
}

static void remove_slack(Problem *problem, Row *row, int entry) {
    int *term = POOL_NEW(&problem->pool, int, row->size);
    int64_t *weight = POOL_NEW(&problem->pool, int64_t, row->size);
    if (!term || !weight)
        return;
    problem_add_step(problem, (Step){.kind = STEP_SLACK,
                                     .literal = problem->literal[entry],
                                     .size = row->size,
                                     .term = term,
                                     .weight = weight,
                                     .lower = row->lower});
    problem->is_slack[variable_of(problem->literal[entry])] = true;
    row->lower -= problem->weight[entry];
    problem->weight[entry] = 0;
    memcpy(term, problem->literal + row->start, (size_t)row->size * sizeof *term);
    memcpy(weight, problem->weight + row->start, (size_t)row->size * sizeof *weight);
    problem_touch_row(problem, row);
}

void remove_slacks(Problem *problem) {
    int64_t headroom = PROGRAM_MAX_SUM;
    for (int variable = 0; variable < problem->variables; variable++)
        headroom -= llabs(problem->cost[variable]);
    EACH_ROW (row, problem)
        for (int k = row->start; k < row->start + row->size && row->lower > 0; k++) {
            if (problem->effort <= 0 || problem->weight[k] > row->upper - row->lower + 1 ||
                !is_singleton(problem, problem->literal[k]))
                continue;
            problem->effort -= row->size;
            if (move_cost(problem, row, problem->literal[k], &headroom))
                remove_slack(problem, row, k);
        }
}
