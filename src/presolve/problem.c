#include "presolve/problem.h"

#include <stdlib.h>
#include <string.h>

#define MOST_SPARE_ROWS 100000 // with four entries for each
#define LOOK_AHEAD 16          // entries; indexing a large problem waits on memory alone

bool problem_init(Problem *problem, int variables, int rows, int entries) {
    const int spare = entries < MOST_SPARE_ROWS ? entries : MOST_SPARE_ROWS;
    rows += spare;
    entries += 4 * spare;
    *problem = (Problem){.variables = variables,
                         .row_capacity = rows,
                         .entry_capacity = entries,
                         .truth = literal_of(variables),
                         .floor = INT64_MIN,
                         .indexed_at = -1,
                         .conflict_row = -1,
                         .conflict_variable = -1};
    Pool *pool = &problem->pool, *row_pool = &problem->row_pool;
    problem->image = POOL_NEW(pool, int, variables + 1);
    problem->is_slack = POOL_NEW(pool, bool, variables + 1);
    problem->cost = POOL_NEW(pool, int64_t, variables + 1);
    problem->step = POOL_NEW(pool, Step, variables);
    problem->literal = POOL_NEW(&problem->entry_pool, int, entries);
    problem->weight = POOL_NEW(&problem->entry_pool, int64_t, entries);
    problem->row = POOL_NEW(row_pool, Row, rows);
    problem->occurrence_start = POOL_NEW(row_pool, int, problem->truth + 1);
    problem->occurrence = POOL_NEW(row_pool, Occurrence, entries);
    problem->position = POOL_NEW(row_pool, int, variables);
    problem->sorted = POOL_NEW(row_pool, int64_t, variables);
    if (pool->failed || row_pool->failed || problem->entry_pool.failed)
        return false;
    for (int variable = 0; variable <= variables; variable++)
        problem->image[variable] = literal_of(variable);
    memset(problem->position, -1, (size_t)variables * sizeof *problem->position);
    return true;
}

void problem_free_rows(Problem *problem) {
    pool_free(&problem->scratch);
    pool_free(&problem->row_pool);
}

void problem_free(Problem *problem) {
    problem_free_rows(problem);
    pool_free(&problem->entry_pool);
    pool_free(&problem->pool);
}

int problem_entries(const Problem *problem) {
    const int last = problem->rows - 1;
    return last < 0 ? 0 : problem->row[last].start + problem->row[last].size;
}

bool problem_has_room(const Problem *problem, int rows, int entries) {
    return rows <= problem->row_capacity - problem->rows &&
           entries <= problem->entry_capacity - problem_entries(problem);
}

Row *problem_add_row(Problem *problem, int64_t lower, int64_t upper, int origin) {
    const int start = problem_entries(problem);
    Row *row = &problem->row[problem->rows++];
    *row = (Row){.lower = lower, .upper = upper, .start = start, .origin = origin};
    problem->changes++;
    return row;
}

static void shift_sides(Row *row, int64_t constant) {
    row->lower -= constant;
    row->upper -= constant;
}

void problem_add_term(Problem *problem, Row *row, int literal, int64_t weight) {
    if (weight == 0)
        return;
    if (weight < 0)
        shift_sides(row, weight);
    problem->literal[row->start + row->size] = weight < 0 ? negated(literal) : literal;
    problem->weight[row->start + row->size++] = llabs(weight);
    row->sum += llabs(weight);
}

void problem_drop_row(Problem *problem, Row *row) {
    *row = (Row){.start = row->start, .origin = row->origin};
    problem->changes++;
}

void problem_touch_row(Problem *problem, Row *row) {
    row->sum = 0;
    EACH_ENTRY (k, row)
        row->sum += problem->weight[k];
    row->is_tight = false;
    problem->changes++;
}

void problem_fail_row(Problem *problem, const Row *row) {
    if (!problem->is_infeasible)
        problem->conflict_row = row->origin;
    problem->is_infeasible = true;
}

void problem_turn_row(Problem *problem, Row *row) {
    const int64_t lower = row->lower;
    row->lower = row->sum - row->upper;
    row->upper = row->sum - lower;
    EACH_ENTRY (k, row)
        problem->literal[k] = negated(problem->literal[k]);
}

int problem_resolve(Problem *problem, int literal) {
    for (int next; (next = problem_image(problem, literal)) != literal;) {
        const int after = problem_image(problem, next); // halves the path
        problem->image[variable_of(literal)] = after ^ is_negative(literal);
        literal = after;
    }
    return literal;
}

void problem_add_cost(Problem *problem, int literal, int64_t cost) {
    problem->cost[variable_of(literal)] += is_negative(literal) ? -cost : cost;
    problem->cost[problem->variables] += is_negative(literal) ? cost : 0;
}

static void add_sway(Problem *problem, int literal, Sway sway) {
    problem->sway[variable_of(literal)].down += is_negative(literal) ? sway.up : sway.down;
    problem->sway[variable_of(literal)].up += is_negative(literal) ? sway.down : sway.up;
}

bool problem_reserve_products(Problem *problem, int count) {
    problem->product = POOL_NEW(&problem->pool, CostProduct, count);
    problem->sway = POOL_NEW(&problem->pool, Sway, problem->variables + 1);
    return !problem->pool.failed;
}

void problem_add_product(Problem *problem, int literal, int other, int64_t cost) {
    const Sway sway = {cost < 0 ? -cost : 0, cost > 0 ? cost : 0};
    problem->product[problem->products++] = (CostProduct){{literal, other}, cost};
    add_sway(problem, literal, sway);
    add_sway(problem, other, sway);
}

void problem_equate(Problem *problem, int literal, int other) {
    int gone = problem_resolve(problem, literal), kept = problem_resolve(problem, other);
    if (gone == negated(kept) && !problem->is_infeasible) {
        problem->is_infeasible = true;
        problem->conflict_variable = variable_of(literal);
    }
    if (variable_of(gone) == variable_of(kept))
        return;
    if (gone >= problem->truth || (kept < problem->truth && gone < kept)) {
        const int first = gone;
        gone = kept;
        kept = first;
    }
    const int variable = variable_of(gone), image = kept ^ is_negative(gone);
    problem->image[variable] = image;
    problem_add_cost(problem, image, problem->cost[variable]);
    problem->cost[variable] = 0;
    if (problem->sway)
        add_sway(problem, image, problem->sway[variable]);
    problem->equated++;
    problem->changes++;
}

void problem_add_step(Problem *problem, Step step) {
    problem->step[problem->steps++] = step;
}

// Adds weight * literal to the entry of the same variable, which may end at weight 0.
static void merge_term(Problem *problem, Row *row, int entry, int literal, int64_t weight) {
    const int64_t present = problem->weight[entry];
    if (problem->literal[entry] == literal) {
        problem->weight[entry] += weight;
        return;
    }
    shift_sides(row, weight < present ? weight : present);
    problem->weight[entry] = llabs(present - weight);
    if (weight > present)
        problem->literal[entry] = literal;
}

// Replaces each literal by the one in use.
static void substitute(Problem *problem, Row *row) {
    int end = row->start;
    EACH_ENTRY (k, row) {
        const int literal = problem_resolve(problem, problem->literal[k]);
        const int64_t weight = problem->weight[k];
        if (literal >= problem->truth) {
            shift_sides(row, literal == problem->truth ? weight : 0);
        } else if (problem->position[variable_of(literal)] >= 0) {
            merge_term(problem, row, problem->position[variable_of(literal)], literal, weight);
        } else {
            problem->position[variable_of(literal)] = end;
            problem->literal[end] = literal;
            problem->weight[end++] = weight;
        }
    }
    row->size = end - row->start;
    row->is_tight = false;
    EACH_ENTRY (k, row)
        problem->position[variable_of(problem->literal[k])] = -1;
}

static bool names_replaced_variable(const Problem *problem, const Row *row) {
    EACH_ENTRY (k, row)
        if (problem_image(problem, problem->literal[k]) != problem->literal[k])
            return true;
    return false;
}

// Moves the row down to `start`, without its weights of 0.
static void compact(Problem *problem, Row *row, int start) {
    int end = start;
    row->sum = 0;
    EACH_ENTRY (k, row) {
        problem->literal[end] = problem->literal[k];
        problem->weight[end] = problem->weight[k];
        row->sum += problem->weight[k];
        end += problem->weight[k] != 0;
    }
    row->start = start;
    row->size = end - start;
}

// False for a row that always holds, or never.
static bool normalise_sides(Problem *problem, Row *row) {
    row->lower = row->lower > 0 ? row->lower : 0;
    row->upper = row->upper < row->sum ? row->upper : row->sum;
    if (row->lower > row->upper) {
        problem_fail_row(problem, row);
        return false;
    }
    if (problem->keeps_rows)
        return row->size > 0;
    if (row->upper > row->sum - row->lower)
        problem_turn_row(problem, row);
    return row->upper < row->sum;
}

void problem_rewrite(Problem *problem, RowRule *rule) {
    int rows = 0, end = 0;
    EACH_ROW (row, problem) {
        if (problem->equated > 0 && names_replaced_variable(problem, row))
            substitute(problem, row);
        if (row->start != end || !row->is_tight)
            compact(problem, row, end);
        if (!normalise_sides(problem, row))
            continue;
        if (rule && !row->is_tight)
            rule(problem, row);
        end += row->size;
        problem->row[rows++] = *row;
    }
    problem->rows = rows;
    problem->indexed_at = -1;
}

void problem_index(Problem *problem) {
    if (problem->indexed_at == problem->changes)
        return;
    problem->indexed_at = problem->changes;
    int *start = problem->occurrence_start;
    memset(start, 0, ((size_t)problem->truth + 1) * sizeof *start);
    for (int k = problem_entries(problem) - 1; k >= 0; k--)
        start[problem->literal[k]]++;
    for (int literal = 0; literal < problem->truth; literal++)
        start[literal + 1] += start[literal];
    for (int row = problem->rows - 1; row >= 0; row--)
        for (int k = problem->row[row].start + problem->row[row].size;
             k-- > problem->row[row].start;) {
            if (k >= 2 * LOOK_AHEAD) {
                __builtin_prefetch(&start[problem->literal[k - 2 * LOOK_AHEAD]]);
                __builtin_prefetch(
                    &problem->occurrence[start[problem->literal[k - LOOK_AHEAD]] - 1]);
            }
            problem->occurrence[--start[problem->literal[k]]] = (Occurrence){row, k};
        }
}
