// The 0-1 problem that reductions work on: rows of literals with positive weights.
//
// A reduction only notes what it finds, by equating literals or by changing a row in place.
// problem_rewrite then brings every row back to its normal form.
#pragma once

#include "base/pool.h"

#include <stdint.h>

// A literal is 2 * variable, plus 1 if negated. One more variable than the problem has is always 1.
static inline int literal_of(int variable) {
    return 2 * variable;
}

static inline int variable_of(int literal) {
    return literal >> 1;
}

static inline int negated(int literal) {
    return literal ^ 1;
}

static inline bool is_negative(int literal) {
    return literal & 1;
}

// lower <= sum of weight * literal <= upper. In normal form a row names a variable once, has
// 0 <= lower <= upper < sum, and is turned so that upper <= sum - lower. So an inequality is a
// knapsack with lower = 0: a clique has upper = 1, and a clause upper = sum - 1.
typedef struct Row {
    int64_t lower, upper;
    int64_t sum; // of the weights
    int start, size;
    int origin;    // the model's row, or -1
    bool is_tight; // tighten_row has nothing more to do
    bool is_range; // as in Program
} Row;

typedef struct Occurrence {
    int row, entry;
} Occurrence;

typedef enum StepKind {
    STEP_ASSIGN, // any solution stays one, and no worse, with literal := other
    STEP_SWAP,   // likewise when `other` is set in place of `literal`
    STEP_SLACK,  // the literal is 1 just when the terms sum to less than `lower`
} StepKind;

// What it takes to carry a solution across a reduction that is more than a deduction.
typedef struct Step {
    StepKind kind;
    int literal, other;
    int size;
    const int *term;
    const int64_t *weight;
    int64_t lower;
} Step;

// What it costs to make both literals 1. They stay as they were added, until reduced_build.
typedef struct CostProduct {
    int literal[2];
    int64_t cost;
} CostProduct;

// A product of negated literals is a constant, two costs and a coupling, each of its own size.
#define PRODUCT_ROOM 4

// How far a variable's products can lower and raise what setting it costs.
typedef struct Sway {
    int64_t down, up;
} Sway;

typedef struct Problem {
    int variables;
    int truth;      // the literal that is always 1
    int *image;     // for each variable, a literal that it equals; its own while it is in use
    bool *is_slack; // for each variable: a step gives its value
    int64_t *cost;  // for each variable; that of the last is the constant
    int64_t floor;  // no solution costs less, products aside; centring hides that from the costs
                    // themselves
    int products;
    CostProduct *product;
    Sway *sway; // for each variable; NULL without products
    int steps;
    Step *step; // at most one for each variable
    Pool pool;  // the above, which outlive the reductions

    int *literal;
    int64_t *weight;
    Pool entry_pool; // they become the program's entries

    int rows, row_capacity, entry_capacity;
    Row *row;
    int *occurrence_start; // by literal, as of problem_index
    Occurrence *occurrence;
    int *position;   // for each variable, -1 outside problem_rewrite
    int64_t *sorted; // room for the weights of any row
    Pool row_pool;

    int64_t changes, equated; // counts that only grow
    int64_t indexed_at;       // `changes`, then

    bool keeps_rows; // as they were added, even those that always hold
    bool is_infeasible;
    int conflict_row, conflict_variable; // a row's origin, or a variable; -1 for none

    // For the reduction that is running. It gives up when the pool fails or the effort is spent.
    Pool scratch;
    int64_t effort;
    int64_t patience; // one that has found nothing gives up when its effort is down to this
    int next_probe;   // where probing goes on in the next round
} Problem;

// With room for these rows and entries, and some more. False without memory.
bool problem_init(Problem *problem, int variables, int rows, int entries);
void problem_free_rows(Problem *problem);
void problem_free(Problem *problem);

int problem_entries(const Problem *problem);                          // the end of the last row
bool problem_has_room(const Problem *problem, int rows, int entries); // for so many more

// Terms go to the row added last, and may have any weight. There must be room.
Row *problem_add_row(Problem *problem, int64_t lower, int64_t upper, int origin);
void problem_add_term(Problem *problem, Row *row, int literal, int64_t weight);
void problem_drop_row(Problem *problem, Row *row);
void problem_touch_row(Problem *problem, Row *row); // after changing its sides or weights
void problem_fail_row(Problem *problem, const Row *row);
void problem_turn_row(Problem *problem, Row *row); // the same row, in the negated literals

int problem_resolve(Problem *problem, int literal); // the literal in use that it equals
void problem_equate(Problem *problem, int literal, int other);
void problem_add_cost(Problem *problem, int literal, int64_t cost);
bool problem_reserve_products(Problem *problem, int count); // false without memory
void problem_add_product(Problem *problem, int literal, int other, int64_t cost);
void problem_add_step(Problem *problem, Step step);

typedef void RowRule(Problem *problem, Row *row);

// Puts each row in normal form and then applies `rule`, if any. What the rule changes or equates
// needs another rewrite.
void problem_rewrite(Problem *problem, RowRule *rule);
void problem_index(Problem *problem); // of rows in normal form

// A pass over a large problem's entries fetches early what it will need for this one.
static inline int problem_literal_ahead(const Problem *problem, int entry) {
    const int ahead = entry + 32;
    return problem->literal[ahead < problem->entry_capacity ? ahead : entry];
}

static inline bool problem_has_effort(const Problem *problem) {
    return problem->effort > (problem->changes == problem->indexed_at ? problem->patience : 0);
}

static inline void problem_fix(Problem *problem, int true_literal) {
    problem_equate(problem, true_literal, problem->truth);
}

// One step towards problem_resolve.
static inline int problem_image(const Problem *problem, int literal) {
    return problem->image[variable_of(literal)] ^ is_negative(literal);
}

static inline bool problem_uses(const Problem *problem, int variable) {
    return problem->image[variable] == literal_of(variable) && !problem->is_slack[variable];
}

// What making the literal 1 adds to the cost, products aside.
static inline int64_t literal_cost(const Problem *problem, int literal) {
    const int64_t cost = problem->cost[variable_of(literal)];
    return is_negative(literal) ? -cost : cost;
}

// The most and the least that it adds with them, whatever the other variables are.
static inline int64_t literal_most_cost(const Problem *problem, int literal) {
    const Sway sway = problem->sway ? problem->sway[variable_of(literal)] : (Sway){0, 0};
    return literal_cost(problem, literal) + (is_negative(literal) ? sway.down : sway.up);
}

static inline int64_t literal_least_cost(const Problem *problem, int literal) {
    return -literal_most_cost(problem, negated(literal));
}

static inline int occurrences_of(const Problem *problem, int literal) {
    return problem->occurrence_start[literal + 1] - problem->occurrence_start[literal];
}

static inline bool row_is_knapsack(const Row *row) {
    return row->lower == 0;
}

static inline bool row_is_unit(const Row *row) {
    return row->sum == row->size;
}

// At most one of its literals is 1.
static inline bool row_is_clique(const Row *row) {
    return row->upper == 1 && row_is_unit(row);
}

#define EACH_ROW(row_, problem)                                                                    \
    for (Row * (row_) = (problem)->row; (row_) < (problem)->row + (problem)->rows; (row_)++)

#define EACH_ENTRY(k, row) for (int(k) = (row)->start; (k) < (row)->start + (row)->size; (k)++)

#define EACH_OCCURRENCE(at, problem, literal)                                                      \
    for (const Occurrence *(at) = (problem)->occurrence + (problem)->occurrence_start[literal];    \
         (at) < (problem)->occurrence + (problem)->occurrence_start[(literal) + 1]; (at)++)
