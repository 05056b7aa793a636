#include "presolve/presolve.h"

#include "presolve/bit_encoding.h"
#include "presolve/carries.h"
#include "presolve/disjunctions.h"
#include "presolve/eliminate.h"
#include "presolve/integer_form.h"
#include "presolve/overflow.h"
#include "presolve/reduced.h"
#include "presolve/reductions.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

// Room for assignments of the problem and the program, so that postsolve cannot fail, on any
// thread.
typedef struct Workspace {
    pthread_mutex_t lock;
    uint8_t *full, *unfolded;
    double *counts; // of the grid's steps
} Workspace;

// model -> grid -> system -> (encoding) -> problem -> reduced -> carries -> nodes
struct Presolved {
    Grid grid;
    System system;
    Encoding encoding;
    Problem problem;
    Reduced reduced;
    Carries carries;
    int *node_of, *column_of; // between the program's columns and the nodes; a fold joins them
    Workspace *workspace;
    double *reach;      // in the model's own units
    char conflict[512]; // empty unless there is no solution
};

static void explain_conflict(Presolved *presolved) {
    const Model *model = presolved->system.model;
    const Problem *problem = &presolved->problem;
    char *text = presolved->conflict;
    const size_t size = sizeof presolved->conflict;
    if (presolved->system.empty_column >= 0)
        snprintf(text, size, "the bounds of %.400s leave it no value",
                 model->column_name[presolved->system.empty_column]);
    else if (problem->conflict_row >= 0)
        snprintf(text, size, "row %.400s cannot hold, given the bounds and the other rows",
                 model->row_name[problem->conflict_row]);
    else if (problem->conflict_variable >= 0)
        snprintf(text, size, "the rows leave %.400s no value",
                 model->column_name[presolved->encoding.bit_column[problem->conflict_variable]]);
    else
        snprintf(text, size, "the rows contradict each other");
}

static bool add_workspace(Presolved *presolved, Error *error) {
    Pool *pool = &presolved->problem.pool;
    const int columns = presolved->carries.program.columns;
    Workspace *workspace = POOL_NEW(pool, Workspace, 1);
    uint8_t *full = POOL_NEW(pool, uint8_t, presolved->problem.variables + 1);
    uint8_t *unfolded = POOL_NEW(pool, uint8_t, columns);
    double *counts = POOL_NEW(pool, double, presolved->system.model->columns);
    presolved->node_of = POOL_NEW(pool, int, columns);
    presolved->column_of = POOL_NEW(pool, int, columns);
    if (pool->failed)
        return FAIL_MEMORY(error);
    for (int column = 0; column < columns; column++)
        presolved->node_of[column] = presolved->column_of[column] = column;
    *workspace = (Workspace){PTHREAD_MUTEX_INITIALIZER, full, unfolded, counts};
    presolved->workspace = workspace;
    return true;
}

static bool measure_reach(Presolved *presolved, Error *error) {
    System *system = &presolved->system;
    const Grid *grid = &presolved->grid;
    if (!refuse_overflow(system, error))
        return false;
    presolved->reach = POOL_NEW(&system->pool, double, system->model->columns);
    if (!presolved->reach)
        return FAIL_MEMORY(error);
    for (int column = 0; column < system->model->columns; column++) {
        const double reach = grid_value(grid, column, system->reach[column]);
        presolved->reach[column] = grid_has(grid, column) ? nextafter(reach, INFINITY) : reach;
    }
    if (grid_is_blurred(grid, system->reach))
        system_lose_exactness(system, "the grid", NULL, "of the continuous variables was rounded");
    return true;
}

static bool run_stages(Presolved *presolved, const PresolveOptions *options, Error *error) {
    System *system = &presolved->system;
    Problem *problem = &presolved->problem;
    if (system->empty_column < 0 && !reach_integer_form(system, &presolved->grid, options, error))
        return false;
    if (system->empty_column >= 0) {
        explain_conflict(presolved);
        return true;
    }
    if (!measure_reach(presolved, error) ||
        (!options->encode_only && !project_disjunctions(system, error)) ||
        !encode_system(system, &presolved->encoding, problem, error))
        return false;
    system_free_rows(system);
    problem->keeps_rows = options->keeps_rows;
    problem_rewrite(problem, divide_row);
    if (!options->encode_only && !reduce_problem(problem, options->deadline, error))
        return false;
    problem_rewrite(problem, NULL);
    if (problem->is_infeasible) {
        explain_conflict(presolved);
        return true;
    }
    if (!reduced_build(&presolved->reduced, problem, presolved->system.model, error))
        return false;
    presolved->carries = (Carries){.program = presolved->reduced.program};
    return (options->encode_only || carries_add(&presolved->carries, &problem->pool) ||
            FAIL_MEMORY(error)) &&
           add_workspace(presolved, error);
}

Presolved *presolve(const Model *model, const PresolveOptions *options, Error *error) {
    Presolved *presolved = calloc(1, sizeof *presolved);
    if (!(presolved ? system_init(&presolved->system, model, error) : FAIL_MEMORY(error)) ||
        !run_stages(presolved, options, error)) {
        presolved_free(presolved);
        return NULL;
    }
    problem_free_rows(&presolved->problem);
    return presolved;
}

void presolved_free(Presolved *presolved) {
    if (presolved) {
        system_free(&presolved->system);
        grid_free(&presolved->grid);
        problem_free(&presolved->problem);
    }
    free(presolved);
}

const Program *presolved_program(const Presolved *presolved) {
    return presolved->conflict[0] ? NULL : &presolved->carries.program;
}

void presolved_free_entries(Presolved *presolved) {
    if (presolved->carries.count > 0) // presolved_encode reads their rows
        return;
    pool_free(&presolved->problem.entry_pool);
    Program *program = &presolved->carries.program;
    program->entry_column = NULL;
    program->entry_weight = NULL;
}

const char *presolved_conflict(const Presolved *presolved) {
    return presolved->conflict[0] ? presolved->conflict : NULL;
}

void presolved_fold(Presolved *presolved, const int *orbit) {
    for (int column = presolved->carries.program.columns - 1; column >= 0; column--) {
        presolved->node_of[column] = orbit[presolved->node_of[column]];
        presolved->column_of[presolved->node_of[column]] = column;
    }
    system_lose_exactness(&presolved->system, "--fold", NULL, "restricts the model");
}

void presolved_lose_exactness(Presolved *presolved, const char *reason) {
    System *system = &presolved->system;
    if (!system->inexactness[0])
        snprintf(system->inexactness, sizeof system->inexactness, "%s", reason);
}

bool presolved_is_exact(const Presolved *presolved) {
    return !presolved_inexactness(presolved);
}

const char *presolved_inexactness(const Presolved *presolved) {
    return presolved->system.inexactness[0] ? presolved->system.inexactness : NULL;
}

double presolved_resolution(const Presolved *presolved) {
    return presolved->grid.resolution;
}

bool presolved_splits_integers(const Presolved *presolved) {
    const Encoding *encoding = &presolved->encoding;
    for (int column = 0; column < presolved->reduced.program.columns; column++) {
        const int bit = presolved->reduced.variable[column];
        if (encoding->place[bit] > 1 && !presolved->system.is_one_hot[encoding->bit_column[bit]])
            return true;
    }
    return false;
}

const double *presolved_reach(const Presolved *presolved) {
    return presolved_is_exact(presolved) ? presolved->reach : NULL;
}

bool presolved_is_reloadable(const Presolved *presolved) {
    return presolved->system.ignores_data && grid_only_makes_whole(&presolved->grid);
}

double presolved_cost_unit(const Presolved *presolved) {
    return (double)presolved->reduced.cost_unit / presolved->encoding.cost_scale;
}

// A product may have become a node's cost, of which only the program knows.
static double costs_of_program(const Presolved *presolved, double *cost) {
    const Program *program = &presolved->carries.program;
    const int *node = presolved->node_of;
    const double unit = presolved_cost_unit(presolved);
    for (int column = 0; column < program->columns; column++)
        cost[node[column]] += unit * (double)program->cost[column];
    for (int k = 0; k < program->couplings; k++) {
        const Coupling pair = program->coupling[k];
        if (node[pair.first] == node[pair.second])
            cost[node[pair.first]] += unit * (double)pair.weight;
    }
    return presolved_minimised(presolved, 0).high;
}

static void add_to_formula(Formula *formula, int node, double weight) {
    int term = 0;
    while (term < formula->terms && formula->node[term] != node)
        term++;
    formula->terms += term == formula->terms;
    formula->node[term] = node;
    formula->weight[term] += weight;
}

static Formula formula_of_count(const Presolved *presolved, int column) {
    const Encoding *encoding = &presolved->encoding;
    const Problem *problem = &presolved->problem;
    if (presolved->system.is_eliminated[column])
        return (Formula){.is_derived = true};
    Formula formula = {.constant = encoding_base(&presolved->system, column) + 0.0};
    for (int bit = encoding->first_bit[column]; bit < encoding->first_bit[column + 1]; bit++) {
        const int literal = problem->image[bit], variable = variable_of(literal);
        const double place = (double)encoding->place[bit];
        const double weight = is_negative(literal) ? -place : place;
        if (place == 0)
            continue;
        if (problem->is_slack[variable])
            return (Formula){.is_derived = true};
        formula.constant += is_negative(literal) ? place : 0;
        if (variable == problem->variables)
            formula.constant += weight;
        else
            add_to_formula(&formula, presolved->node_of[presolved->reduced.column[variable]],
                           weight);
    }
    return formula;
}

double presolved_node_costs(const Presolved *presolved, double *cost) {
    const Model *model = presolved->system.model;
    for (int column = 0; column < presolved->carries.program.columns; column++)
        cost[presolved->node_of[column]] = 0;
    if (model->products > 0)
        return costs_of_program(presolved, cost);
    long double constant = presolved->system.offset.high;
    for (int column = 0; column < model->columns; column++) {
        const double price = presolved->system.cost[column];
        const Formula formula = formula_of_count(presolved, column);
        constant += (long double)price * formula.constant;
        for (int term = 0; term < formula.terms; term++)
            cost[formula.node[term]] += price * formula.weight[term];
    }
    return (double)constant;
}

Precise presolved_minimised(const Presolved *presolved, int64_t cost) {
    const Reduced *reduced = &presolved->reduced;
    const Precise whole = precise_add(precise_multiply(precise_exactly((double)cost),
                                                       precise_exactly((double)reduced->cost_unit)),
                                      precise_exactly((double)reduced->cost_offset));
    return precise_add(presolved->encoding.offset,
                       precise_divide(whole, precise_exactly(presolved->encoding.cost_scale)));
}

double presolved_objective(const Presolved *presolved, int64_t cost) {
    const double minimised = presolved_minimised(presolved, cost).high;
    return presolved->system.model->sense * minimised + 0.0; // never -0
}

void postsolve(const Presolved *presolved, const uint8_t *bits, double *values) {
    Workspace *workspace = presolved->workspace;
    pthread_mutex_lock(&workspace->lock);
    for (int column = 0; column < presolved->reduced.program.columns; column++)
        workspace->unfolded[column] = bits[presolved->node_of[column]];
    reduced_expand(&presolved->reduced, &presolved->problem, workspace->unfolded, workspace->full);
    decode_values(&presolved->system, &presolved->encoding, workspace->full, values);
    pthread_mutex_unlock(&workspace->lock);
    restore_switches(&presolved->system, values);
    restore_columns(&presolved->system, values);
    for (int column = 0; column < presolved->system.model->columns; column++)
        values[column] = grid_value(&presolved->grid, column, values[column]);
}

void presolved_encode(const Presolved *presolved, const double *values, uint8_t *bits) {
    Workspace *workspace = presolved->workspace;
    pthread_mutex_lock(&workspace->lock);
    for (int column = 0; column < presolved->system.model->columns; column++)
        workspace->counts[column] = grid_count(&presolved->grid, column, values[column]);
    encode_values(&presolved->system, &presolved->encoding, workspace->counts, workspace->full);
    reduced_project(&presolved->reduced, &presolved->problem, workspace->full, workspace->unfolded);
    carries_fill(&presolved->carries, workspace->unfolded);
    for (int column = presolved->carries.program.columns - 1; column >= 0; column--)
        bits[presolved->node_of[column]] = workspace->unfolded[column];
    pthread_mutex_unlock(&workspace->lock);
}

int presolved_row_origin(const Presolved *presolved, int row) {
    const int *source = presolved->carries.source_row;
    return presolved->reduced.row_origin[source ? source[row] : row];
}

int presolved_column_origin(const Presolved *presolved, int column) {
    const int unfolded = presolved->column_of[column];
    return unfolded < presolved->reduced.program.columns
               ? presolved->encoding.bit_column[presolved->reduced.variable[unfolded]]
               : -1;
}

Formula presolved_formula(const Presolved *presolved, int column) {
    Formula formula = formula_of_count(presolved, column);
    if (!formula.is_derived)
        formula.constant = grid_value(&presolved->grid, column, formula.constant);
    for (int term = 0; term < formula.terms; term++)
        formula.weight[term] = grid_distance(&presolved->grid, column, formula.weight[term]);
    return formula;
}
