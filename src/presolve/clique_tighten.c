// A knapsack's literals fall into groups of which a clique row allows one each. The most that it
// can hold is then the sum of the groups' heaviest, and big-M weights can be cut against that.
#include "presolve/clique_index.h"
#include "presolve/reductions.h"

typedef struct Group {
    int64_t lightest, heaviest;
    int size;
    int shared;  // literals that the clique has in common with the knapsack
    int64_t cut; // what each of its weights loses; -1 until that is settled
} Group;

typedef struct Grouping {
    Problem *problem;
    CliqueIndex cliques;
    Group *group; // for each row; all 0 between knapsacks
    int *clique;  // for each position in the knapsack, its group's row, or -1
} Grouping;

static void count_shared(Grouping *grouping, const Row *row, bool is_counting) {
    Problem *problem = grouping->problem;
    EACH_ENTRY (k, row) {
        problem->effort -= cliques_of(&grouping->cliques, problem->literal[k]);
        EACH_CLIQUE (at, grouping->cliques, problem->literal[k])
            grouping->group[*at] =
                (Group){.shared = is_counting ? grouping->group[*at].shared + 1 : 0};
    }
}

// The clique that covers most of the knapsack, or -1.
static int best_clique(const Grouping *grouping, int literal) {
    int best = -1, shared = 1;
    EACH_CLIQUE (at, grouping->cliques, literal)
        if (grouping->group[*at].shared > shared) {
            best = *at;
            shared = grouping->group[best].shared;
        }
    return best;
}

// Returns the most that the row can hold.
static int64_t form_groups(Grouping *grouping, const Row *row) {
    const Problem *problem = grouping->problem;
    int64_t most = 0;
    EACH_ENTRY (k, row) {
        const int64_t weight = problem->weight[k];
        const int clique = grouping->clique[k - row->start] =
            best_clique(grouping, problem->literal[k]);
        if (clique < 0) {
            most += weight;
            continue;
        }
        Group *group = &grouping->group[clique];
        if (weight > group->heaviest) {
            most += weight - group->heaviest;
            group->heaviest = weight;
        }
        if (group->size++ == 0 || weight < group->lightest)
            group->lightest = weight;
        group->cut = -1;
    }
    return most;
}

// A group need weigh no more than the excess. One that always has a member at 1 also loses its
// lightest weight, which is a constant.
static int64_t cut_of(const Group *group, const Row *clique, int64_t excess) {
    const int64_t constant =
        clique->lower == 1 && group->size == clique->size ? group->lightest : 0;
    return group->heaviest - excess > constant ? group->heaviest - excess : constant;
}

static void cut_groups(Grouping *grouping, Row *row, int64_t excess) {
    Problem *problem = grouping->problem;
    const int64_t upper = row->upper;
    EACH_ENTRY (k, row) {
        const int clique = grouping->clique[k - row->start];
        int64_t *weight = &problem->weight[k];
        if (clique < 0) {
            row->upper -= *weight > excess ? *weight - excess : 0;
            *weight = *weight > excess ? excess : *weight;
            continue;
        }
        Group *group = &grouping->group[clique];
        if (group->cut < 0) {
            group->cut = cut_of(group, &problem->row[clique], excess);
            row->upper -= group->cut;
        }
        *weight = *weight > group->cut ? *weight - group->cut : 0;
    }
    if (row->upper != upper)
        problem_touch_row(problem, row);
}

void tighten_by_cliques(Problem *problem) {
    Grouping grouping = {.problem = problem,
                         .group = POOL_NEW(&problem->scratch, Group, problem->rows),
                         .clique = POOL_NEW(&problem->scratch, int, problem->variables)};
    if (problem->scratch.failed || !clique_index_build(&grouping.cliques, problem))
        return;
    EACH_ROW (row, problem) {
        const bool is_clause = row->upper == row->sum - 1;
        if (!row_is_knapsack(row) || row_is_clique(row) || is_clause || problem->effort <= 0)
            continue;
        count_shared(&grouping, row, true);
        const int64_t excess = form_groups(&grouping, row) - row->upper;
        if (excess > 0)
            cut_groups(&grouping, row, excess);
        count_shared(&grouping, row, false);
        if (excess <= 0)
            problem_drop_row(problem, row);
    }
}
