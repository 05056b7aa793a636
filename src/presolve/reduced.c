#include "presolve/reduced.h"

#include "base/numeric.h"
#include "circuit/coupling.h"

#include <math.h>
#include <stdlib.h>

// Leaves couplings between variables in use, and moves the rest of each product to the costs.
static void resolve_products(Program *program, Problem *problem) {
    for (int k = 0; k < problem->products; k++) {
        const int a = problem_resolve(problem, problem->product[k].literal[0]);
        const int b = problem_resolve(problem, problem->product[k].literal[1]);
        const int64_t cost = problem->product[k].cost, signed_cost = is_negative(a) ? -cost : cost;
        if (cost < 0 && problem->floor > INT64_MIN)
            problem->floor += cost;
        if (is_negative(a))
            problem_add_cost(problem, b, cost);
        if (is_negative(b))
            problem->cost[variable_of(a)] += signed_cost;
        Coupling pair = {variable_of(a), variable_of(b),
                         is_negative(b) ? -signed_cost : signed_cost};
        if (pair.first == problem->variables)
            pair.first = pair.second;
        if (pair.second == problem->variables)
            pair.second = pair.first;
        program->coupling[k] = pair;
    }
    program->couplings = couplings_merge(program->coupling, problem->products, problem->cost);
}

static void number_columns(Reduced *reduced, Problem *problem) {
    Program *program = &reduced->program;
    int64_t unit = 0;
    for (int variable = 0; variable < problem->variables; variable++) {
        problem->image[variable] = problem_resolve(problem, literal_of(variable));
        reduced->column[variable] = problem_uses(problem, variable) ? program->columns : -1;
        if (problem_uses(problem, variable)) {
            reduced->variable[program->columns++] = variable;
            unit = common_divisor(llabs(problem->cost[variable]), unit);
        }
    }
    for (int k = 0; k < program->couplings; k++)
        unit = common_divisor(llabs(program->coupling[k].weight), unit);
    reduced->cost_unit = unit > 0 ? unit : 1;
    for (int k = 0; k < program->couplings; k++) {
        const Coupling pair = program->coupling[k];
        program->coupling[k] = (Coupling){reduced->column[pair.first], reduced->column[pair.second],
                                          pair.weight / reduced->cost_unit};
    }
    reduced->cost_offset = problem->cost[problem->variables];
    for (int column = 0; column < program->columns; column++)
        program->cost[column] = problem->cost[reduced->variable[column]] / reduced->cost_unit;
}

static void lift_floor(Reduced *reduced, const Problem *problem) {
    int64_t least = reduced->cost_offset;
    for (int column = 0; column < reduced->program.columns; column++) {
        const int64_t cost = problem->cost[reduced->variable[column]];
        least += cost < 0 ? cost : 0;
    }
    for (int k = 0; k < reduced->program.couplings; k++) {
        const int64_t weight = reduced->program.coupling[k].weight;
        least += weight < 0 ? weight * reduced->cost_unit : 0;
    }
    if (problem->floor > least)
        reduced->program.floor_lift = (problem->floor - least - 1) / reduced->cost_unit + 1;
}

static void write_row(Reduced *reduced, Problem *problem, const Model *model, int index) {
    Program *program = &reduced->program;
    Row *row = &problem->row[index];
    int negatives = 0;
    EACH_ENTRY (k, row)
        negatives += is_negative(problem->literal[k]);
    if (negatives > row->size / 2 && !problem->keeps_rows) // so that a cover reads x + y >= 1
        problem_turn_row(problem, row);
    int64_t constant = 0;
    EACH_ENTRY (k, row) {
        const int literal = problem->literal[k];
        __builtin_prefetch(&reduced->column[variable_of(problem_literal_ahead(problem, k))]);
        program->entry_column[k] = reduced->column[variable_of(literal)];
        if (is_negative(literal)) {
            constant += problem->weight[k];
            program->entry_weight[k] = -problem->weight[k];
        }
    }
    const bool is_kept = problem->keeps_rows && row->origin >= 0;
    const bool has_lower = row->lower > 0 || (is_kept && isfinite(model->row_lower[row->origin]));
    const bool has_upper =
        row->upper < row->sum || (is_kept && isfinite(model->row_upper[row->origin]));
    program->lower[index] = has_lower ? row->lower - constant : PROGRAM_NO_LOWER;
    program->upper[index] = has_upper ? row->upper - constant : PROGRAM_NO_UPPER;
    program->is_range[index] = row->is_range;
    program->row_start[index + 1] = row->start + row->size;
    reduced->row_origin[index] = row->origin;
}

bool reduced_build(Reduced *reduced, Problem *problem, const Model *model, Error *error) {
    Pool *pool = &problem->pool;
    *reduced = (Reduced){.program = {.cost = POOL_NEW(pool, int64_t, problem->variables),
                                     .coupling = POOL_NEW(pool, Coupling, problem->products),
                                     .rows = problem->rows,
                                     .keeps_rows = problem->keeps_rows,
                                     .lower = POOL_NEW(pool, int64_t, problem->rows),
                                     .upper = POOL_NEW(pool, int64_t, problem->rows),
                                     .is_range = POOL_NEW(pool, bool, problem->rows),
                                     .row_start = POOL_NEW(pool, int, problem->rows + 1),
                                     .entry_column = problem->literal,
                                     .entry_weight = problem->weight},
                         .row_origin = POOL_NEW(pool, int, problem->rows),
                         .variable = POOL_NEW(pool, int, problem->variables),
                         .column = POOL_NEW(pool, int, problem->variables)};
    if (pool->failed)
        return FAIL_MEMORY(error);
    resolve_products(&reduced->program, problem);
    number_columns(reduced, problem);
    lift_floor(reduced, problem);
    for (int row = 0; row < problem->rows; row++)
        write_row(reduced, problem, model, row);
    return true;
}

static bool value_of(const uint8_t *full, int literal) {
    return full[variable_of(literal)] ^ is_negative(literal);
}

static void set_value(uint8_t *full, int literal, bool value) {
    full[variable_of(literal)] = value ^ is_negative(literal);
}

static bool needs_slack(const Problem *problem, const Step *step, const uint8_t *full) {
    int64_t sum = 0;
    for (int k = 0; k < step->size; k++)
        if (value_of(full, problem_image(problem, step->term[k])))
            sum += step->weight[k];
    return sum < step->lower;
}

void reduced_expand(const Reduced *reduced, const Problem *problem, const uint8_t *bits,
                    uint8_t *full) {
    set_value(full, problem->truth, true);
    for (int variable = 0; variable < problem->variables; variable++)
        if (reduced->column[variable] >= 0)
            full[variable] = bits[reduced->column[variable]];
    for (int k = problem->steps - 1; k >= 0; k--)
        if (problem->step[k].kind == STEP_SLACK)
            set_value(full, problem->step[k].literal,
                      needs_slack(problem, &problem->step[k], full));
    for (int variable = 0; variable < problem->variables; variable++)
        full[variable] = value_of(full, problem->image[variable]);
}

void reduced_project(const Reduced *reduced, const Problem *problem, uint8_t *full, uint8_t *bits) {
    set_value(full, problem->truth, true);
    for (const Step *step = problem->step; step < problem->step + problem->steps; step++) {
        if (step->kind == STEP_ASSIGN) {
            set_value(full, step->literal, value_of(full, step->other));
        } else if (step->kind == STEP_SWAP && value_of(full, step->literal)) {
            set_value(full, step->literal, false);
            set_value(full, step->other, true);
        }
    }
    for (int column = 0; column < reduced->program.columns; column++)
        bits[column] = full[reduced->variable[column]];
}
