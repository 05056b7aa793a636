// Each rule keeps the row's 0-1 solutions and shrinks, or keeps, its relaxation.
#include "presolve/reductions.h"

#include "base/numeric.h"
#include "circuit/program.h"

#include <stdlib.h>

void divide_row(Problem *problem, Row *row) {
    int64_t divisor = 0;
    for (int k = row->start; k < row->start + row->size && divisor != 1; k++)
        divisor = common_divisor(problem->weight[k], divisor);
    if (divisor <= 1)
        return;
    EACH_ENTRY (k, row)
        problem->weight[k] /= divisor;
    row->lower = (row->lower + divisor - 1) / divisor;
    row->upper /= divisor;
    problem_touch_row(problem, row);
}

// Literals too heavy to be 1, or to be 0.
static void fix_forced(Problem *problem, Row *row) {
    EACH_ENTRY (k, row) {
        const bool must_be_0 = problem->weight[k] > row->upper;
        const bool must_be_1 = problem->weight[k] > row->sum - row->lower;
        if (must_be_0 && must_be_1)
            problem_fail_row(problem, row);
        else if (must_be_0 || must_be_1)
            problem_fix(problem, problem->literal[k] ^ must_be_0);
    }
}

// With nothing forced, a pair with two sides allows exactly one of its literals.
static void equate_pair(Problem *problem, Row *row) {
    if (row->size == 2 && !row_is_knapsack(row))
        problem_equate(problem, problem->literal[row->start],
                       negated(problem->literal[row->start + 1]));
}

// Literals that are 0 must shed the excess, sum - upper. A heavy one does so alone, and need weigh
// no more; the light ones together count only in multiples of their divisor, or not at all.
static void cut_heavy_weights(Problem *problem, Row *row) {
    const int64_t excess = row->sum - row->upper;
    int64_t light_sum = 0, divisor = 0, largest = 0;
    EACH_ENTRY (k, row) {
        const int64_t weight = problem->weight[k];
        largest = weight > largest ? weight : largest;
        if (weight < excess) {
            light_sum += weight;
            divisor = divisor == 1 ? 1 : common_divisor(weight, divisor);
        }
    }
    const bool is_clause = divisor == 0 || light_sum < excess;
    if (!is_clause && divisor == 1 && largest <= excess)
        return;
    const int64_t new_excess = is_clause ? 1 : (excess + divisor - 1) / divisor;
    EACH_ENTRY (k, row) {
        int64_t *weight = &problem->weight[k];
        *weight = *weight >= excess ? new_excess : is_clause ? 0 : *weight / divisor;
    }
    problem_touch_row(problem, row);
    row->upper = row->sum - new_excess;
}

typedef struct Spread {
    int64_t least, second, most;
} Spread;

static Spread spread_of(const Problem *problem, const Row *row) {
    Spread spread = {INT64_MAX, INT64_MAX, 0};
    EACH_ENTRY (k, row) {
        const int64_t weight = problem->weight[k];
        if (weight < spread.second)
            spread.second = weight < spread.least ? spread.least : weight;
        spread.least = weight < spread.least ? weight : spread.least;
        spread.most = weight > spread.most ? weight : spread.most;
    }
    return spread;
}

static int compare_weights(const void *left, const void *right) {
    const int64_t a = *(const int64_t *)left, b = *(const int64_t *)right;
    return (a > b) - (a < b);
}

// If the heaviest k fit and the lightest k + 1 do not, the row only counts.
static void find_cardinality(Problem *problem, Row *row) {
    const Spread spread = spread_of(problem, row);
    if (spread.most >= spread.least + spread.second)
        return;
    int64_t *sorted = problem->sorted;
    EACH_ENTRY (k, row)
        sorted[k - row->start] = problem->weight[k];
    qsort(sorted, (size_t)row->size, sizeof *sorted, compare_weights);
    int count = 0;
    int64_t lightest = 0, heaviest = 0;
    for (; lightest + sorted[count] <= row->upper; count++) {
        lightest += sorted[count];
        heaviest += sorted[row->size - 1 - count];
    }
    if (heaviest > row->upper)
        return;
    EACH_ENTRY (k, row)
        problem->weight[k] = 1;
    row->upper = count;
    problem_touch_row(problem, row);
}

// A literal that leaves room for no other may as well fill the row.
static void raise_lone_weights(Problem *problem, Row *row) {
    const Spread spread = spread_of(problem, row);
    int64_t sum = row->sum;
    EACH_ENTRY (k, row) {
        const int64_t weight = problem->weight[k];
        const int64_t lightest_other = weight == spread.least ? spread.second : spread.least;
        if (weight + lightest_other > row->upper && sum + row->upper - weight <= PROGRAM_MAX_SUM) {
            sum += row->upper - weight;
            problem->weight[k] = row->upper;
        }
    }
    if (sum != row->sum)
        problem_touch_row(problem, row);
}

void tighten_row(Problem *problem, Row *row) {
    static RowRule *const rules[] = {fix_forced,        equate_pair,      divide_row,
                                     cut_heavy_weights, find_cardinality, raise_lone_weights};
    enum {
        RULES_FOR_ANY_ROW = 3
    };
    const int count =
        row_is_knapsack(row) && !row_is_unit(row) ? COUNT_OF(rules) : RULES_FOR_ANY_ROW;
    const int64_t changes = problem->changes;
    // A rule expects the normal form, so the first change ends the turn.
    for (int k = 0; k < count && problem->changes == changes && !problem->is_infeasible; k++)
        rules[k](problem, row);
    row->is_tight = problem->changes == changes;
}
