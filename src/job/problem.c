#include "job/problem.h"

#include <stdlib.h>

int problem_gate_row(const Problem *problem, int gate) {
    return presolved_row_origin(problem->presolved, problem->circuit->gate_row[gate]);
}

static bool label_circuit(Problem *problem, Error *error) {
    static const char unnamed[] = "(added by presolve)";
    const Model *model = problem->model;
    const char **nodes = POOL_NEW(&problem->pool, const char *, problem->circuit->nodes);
    const char **gates = POOL_NEW(&problem->pool, const char *, problem->circuit->gates);
    if (problem->pool.failed)
        return FAIL_MEMORY(error);
    for (int node = 0; node < problem->circuit->nodes; node++) {
        const int column = presolved_column_origin(problem->presolved, node);
        nodes[node] = column < 0 ? unnamed : model->column_name[column];
    }
    for (int gate = 0; gate < problem->circuit->gates; gate++) {
        const int row = problem_gate_row(problem, gate);
        gates[gate] = row < 0 ? unnamed : model->row_name[row];
    }
    problem->labels = (Labels){.model = model->name, .node = nodes, .gate = gates};
    return true;
}

static bool lower(Problem *problem, const PresolveOptions *options, Error *error) {
    problem->presolved = presolve(problem->model, options, error);
    if (!problem->presolved)
        return false;
    const Program *program = presolved_program(problem->presolved);
    if (!program)
        return true;
    problem->circuit = circuit_build(program, error);
    return problem->circuit && label_circuit(problem, error);
}

Problem *problem_new(const Model *model, const PresolveOptions *options, Error *error) {
    Problem *problem = calloc(1, sizeof *problem);
    if (!problem) {
        (void)FAIL_MEMORY(error);
        return NULL;
    }
    problem->model = model;
    for (int column = 0; column < model->columns; column++)
        problem->has_objective |= model->cost[column] != 0;
    if (lower(problem, options, error))
        return problem;
    problem_free(problem);
    return NULL;
}

void problem_free(Problem *problem) {
    if (!problem)
        return;
    circuit_free(problem->circuit);
    presolved_free(problem->presolved);
    pool_free(&problem->pool);
    free(problem);
}

bool problem_is_infeasible(const Problem *problem) {
    return !problem->circuit && presolved_is_exact(problem->presolved);
}
