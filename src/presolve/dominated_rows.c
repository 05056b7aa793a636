// Compares each row with those that have all its literals. A short clause implies a longer one, a
// long clique a shorter one, and an equality that fills a longer row leaves no room for the rest.
#include "presolve/reductions.h"

typedef struct Subsets {
    Problem *problem;
    uint64_t *signature; // for each row, a bit for each literal: most non-subsets show in it
    int64_t *weight_of;  // for each literal, its weight in the short row
} Subsets;

// The weight that both rows give to the same literals.
static int64_t common_weight(const Subsets *subsets, const Row *row) {
    const Problem *problem = subsets->problem;
    int64_t common = 0;
    EACH_ENTRY (k, row) {
        const int64_t other = subsets->weight_of[problem->literal[k]];
        common += other < problem->weight[k] ? other : problem->weight[k];
    }
    return common;
}

// The common part is at most the one row's upper side, and the rest at most its own weight.
static bool implies(const Row *row, const Row *other, int64_t common) {
    return row_is_knapsack(other) && row->upper + other->sum - common <= other->upper;
}

static void compare(const Subsets *subsets, const Row *row, Row *longer, bool *is_implied) {
    Problem *problem = subsets->problem;
    const int64_t common = common_weight(subsets, longer);
    problem->effort -= longer->size;
    if (implies(row, longer, common)) {
        problem_drop_row(problem, longer);
    } else if (implies(longer, row, common)) {
        *is_implied = true;
    } else if (common == row->sum && !row_is_knapsack(row)) {
        EACH_ENTRY (k, longer)
            if (subsets->weight_of[problem->literal[k]] == 0 &&
                row->lower + problem->weight[k] > longer->upper)
                problem_fix(problem, negated(problem->literal[k]));
    }
}

static void compare_with_supersets(const Subsets *subsets, int index) {
    Problem *problem = subsets->problem;
    Row *row = &problem->row[index];
    int rarest = problem->literal[row->start];
    EACH_ENTRY (k, row) {
        subsets->weight_of[problem->literal[k]] = problem->weight[k];
        if (occurrences_of(problem, problem->literal[k]) < occurrences_of(problem, rarest))
            rarest = problem->literal[k];
    }
    bool is_implied = false;
    problem->effort -= occurrences_of(problem, rarest) + row->size;
    EACH_OCCURRENCE (at, problem, rarest)
        if ((subsets->signature[index] & ~subsets->signature[at->row]) == 0 && at->row != index &&
            problem->row[at->row].size >= row->size && !is_implied && problem->effort > 0)
            compare(subsets, row, &problem->row[at->row], &is_implied);
    EACH_ENTRY (k, row)
        subsets->weight_of[problem->literal[k]] = 0;
    if (is_implied)
        problem_drop_row(problem, row);
}

void drop_dominated_rows(Problem *problem) {
    const Subsets subsets = {.problem = problem,
                             .signature = POOL_NEW(&problem->scratch, uint64_t, problem->rows),
                             .weight_of = POOL_NEW(&problem->scratch, int64_t, problem->truth)};
    if (problem->scratch.failed)
        return;
    for (int row = 0; row < problem->rows; row++)
        EACH_ENTRY (k, &problem->row[row])
            subsets.signature[row] |= signature_bit(problem->literal[k]);
    for (int row = 0; row < problem->rows && problem_has_effort(problem); row++)
        if (problem->row[row].size > 0)
            compare_with_supersets(&subsets, row);
}
