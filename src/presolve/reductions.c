#include "presolve/reductions.h"

#include "base/numeric.h"

// Efforts count entries visited, never time, so a model always gives the same program.
enum {
    ROUNDS_EFFORT = 2000000,   // no further round starts once the rounds' sizes add up to this
    ENTRIES_PER_CHANGE = 1000, // nor after one that changed less than this
    TRIAL_EFFORT = 2000000,    // for finding anything, in a problem too large for a second round
    MOST_ROUNDS = 30,
    REWRITE_EFFORT = 30000000,
    REWRITES_PER_ENTRY = 8,
    PROPAGATION_PER_ENTRY = 20,
    CENTRING_EFFORT = 20000000,
};

typedef struct Reduction {
    void (*run)(Problem *problem);
    int64_t
        effort; // over all rounds, on top of one for each entry; 0 for one that is linear anyway
} Reduction;

static const Reduction reductions[] = {
    {merge_parallel_rows, 0},
    {fix_by_cost, 0},
    {equate_cycles, 0},
    {solve_parities, 8000000},
    {fix_dominated_columns, 40000000},
    {drop_dominated_rows, 10000000},
    {split_relations, 8000000},
    {tighten_by_cliques, 8000000},
    {probe_variables, 10000000},
    {split_big_m_rows, 0},
    {merge_conflicts, 5000000},
    {remove_slacks, 5000000},
};

typedef struct Schedule {
    Problem *problem;
    Deadline deadline;
    int64_t effort[COUNT_OF(reductions)];
    int64_t rewrite_effort;
    int64_t settled_at; // the problem's count of changes, when it was last in normal form
    bool out_of_memory;
} Schedule;

static bool may_go_on(const Schedule *schedule) {
    return !schedule->problem->is_infeasible && !schedule->out_of_memory &&
           schedule->rewrite_effort > 0 && !deadline_passed(schedule->deadline);
}

// Returns the effort left.
static int64_t run(Schedule *schedule, Reduction reduction) {
    Problem *problem = schedule->problem;
    problem_index(problem);
    problem->effort = reduction.effort;
    const bool is_large = problem_entries(problem) > ROUNDS_EFFORT;
    problem->patience =
        is_large && reduction.effort > TRIAL_EFFORT ? reduction.effort - TRIAL_EFFORT : 0;
    reduction.run(problem);
    schedule->out_of_memory |= problem->scratch.failed || problem->pool.failed;
    pool_free(&problem->scratch);
    return problem->effort;
}

// Rewrites until every row is tight. False when the reductions have to end.
static bool settle(Schedule *schedule) {
    Problem *problem = schedule->problem;
    for (int sweep = 1; schedule->settled_at != problem->changes && may_go_on(schedule); sweep++) {
        const int64_t equated = problem->equated, entries = problem_entries(problem);
        schedule->settled_at = problem->changes;
        schedule->rewrite_effort -= entries;
        problem_rewrite(problem, tighten_row);
        // A sweep follows a chain of fixings only as far as the rows are in its order.
        if (sweep % 3 == 0 && problem->equated != equated) {
            problem_rewrite(problem, NULL);
            run(schedule, (Reduction){propagate_fixings, PROPAGATION_PER_ENTRY * entries});
        }
    }
    return may_go_on(schedule);
}

static void run_round(Schedule *schedule) {
    for (int k = 0; k < COUNT_OF(reductions) && settle(schedule); k++) {
        // Half of what is left, so that later rounds get their turn.
        const int64_t share = schedule->effort[k] / 2;
        const int64_t changes = schedule->problem->changes;
        if (reductions[k].effort > 0 && share <= 0)
            continue;
        const int64_t left = run(schedule, (Reduction){reductions[k].run, share});
        schedule->effort[k] -= share - left;
        if (left <= 0 && schedule->problem->changes == changes)
            schedule->effort[k] = 0; // all that work for nothing
    }
}

bool reduce_problem(Problem *problem, Deadline deadline, Error *error) {
    const int64_t entries = problem_entries(problem);
    Schedule schedule = {.problem = problem,
                         .deadline = deadline,
                         .rewrite_effort = REWRITE_EFFORT + REWRITES_PER_ENTRY * entries,
                         .settled_at = -1};
    for (int k = 0; k < COUNT_OF(reductions); k++)
        schedule.effort[k] = reductions[k].effort + entries;
    int64_t spent = 0;
    for (int round = 0; round < MOST_ROUNDS && spent <= ROUNDS_EFFORT && settle(&schedule);
         round++) {
        const int64_t changes = problem->changes;
        spent += problem_entries(problem) + problem->variables;
        run_round(&schedule);
        if ((problem->changes - changes) * ENTRIES_PER_CHANGE <= problem_entries(problem))
            break;
    }
    if (settle(&schedule)) {
        problem->effort = CENTRING_EFFORT + entries;
        centre_costs(problem);
    }
    return !schedule.out_of_memory || FAIL_MEMORY(error);
}
