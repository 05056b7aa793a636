#include "job/job.h"

#include "circuit/coupling.h"
#include "circuit/fold.h"
#include "circuit/symmetry.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define TARGET_TOLERANCE 1e-12 // relative: what adding up an objective may lose

// On a grid a small model can be proved optimal. A larger one becomes many bits, which take long to
// presolve and settle far worse than continuous nodes.
#define MOST_NONZEROS_FOR_GRIDS 1000

static int linear_row(const Job *job, int gate) {
    return presolved_row_origin(job->presolved, job->circuit->gate_row[gate]);
}

int job_gate_row(const Job *job, int gate) {
    const int row = linear_row(job, gate);
    return row < job->model->rows ? row : -1;
}

int job_node_column(const Job *job, int node) {
    const int column = presolved_column_origin(job->presolved, node);
    return column < job->model->columns ? column : -1;
}

bool job_encode(const Job *job, const double *values, uint8_t *bits, Error *error) {
    Pool pool = {0};
    double *all = POOL_NEW(&pool, double, job->reformulation.linear->columns);
    if (!all)
        return FAIL_MEMORY(error);
    memcpy(all, values, (size_t)job->model->columns * sizeof *all);
    reformulation_fill(&job->reformulation, all);
    presolved_encode(job->presolved, all, bits);
    pool_free(&pool);
    return true;
}

static bool label_circuit(Job *job, Error *error) {
    static const char unnamed[] = "(added by presolve)";
    const Model *model = job->reformulation.linear;
    const char **nodes = POOL_NEW(&job->pool, const char *, job->circuit->nodes);
    const char **gates = POOL_NEW(&job->pool, const char *, job->circuit->gates);
    if (job->pool.failed)
        return FAIL_MEMORY(error);
    for (int node = 0; node < job->circuit->nodes; node++) {
        const int column = presolved_column_origin(job->presolved, node);
        nodes[node] = column < 0 ? unnamed : model->column_name[column];
    }
    for (int gate = 0; gate < job->circuit->gates; gate++) {
        const int row = linear_row(job, gate);
        gates[gate] = row < 0 ? unnamed : model->row_name[row];
    }
    job->labels = (Labels){.model = model->name, .node = nodes, .gate = gates};
    return true;
}

static bool lower(Job *job, const PresolveOptions *options, Error *error) {
    const ReformulateOptions rewriting = {.keeps_products = options->keeps_products,
                                          .ignores_sides = options->keeps_rows,
                                          .integer_bound = options->integer_bound,
                                          .warn = options->warn,
                                          .context = options->context};
    if (!reformulate(&job->reformulation, job->model, &rewriting, error))
        return false;
    job->presolved = presolve(job->reformulation.linear, options, error);
    if (!job->presolved)
        return false;
    if (job->reformulation.inexactness[0])
        presolved_lose_exactness(job->presolved, job->reformulation.inexactness);
    const Program *program = presolved_program(job->presolved);
    if (!program)
        return true;
    job->circuit = circuit_build(program, error);
    if (!job->circuit)
        return false;
    presolved_free_entries(job->presolved);
    job->circuit->coupling_digest =
        couplings_digest(job->circuit, presolved_cost_unit(job->presolved));
    return label_circuit(job, error);
}

static bool lower_graded(Job *job, const PresolveOptions *options, Error *error) {
    job->graded = graded_job_new(job->model, options, error);
    if (!job->graded || !job->graded->circuit)
        return job->graded != NULL;
    const GradedCircuit *circuit = job->graded->circuit;
    const Model *model = &job->graded->presolved->model;
    const char **nodes = POOL_NEW(&job->pool, const char *, circuit->nodes);
    const char **gates = POOL_NEW(&job->pool, const char *, circuit->gates);
    if (job->pool.failed)
        return FAIL_MEMORY(error);
    for (int node = 0; node < circuit->nodes; node++)
        nodes[node] = model->column_name[circuit->node[node].column];
    for (int gate = 0; gate < circuit->gates; gate++)
        gates[gate] = model->row_name[circuit->gate[gate].row];
    job->labels = (Labels){.model = model->name, .node = nodes, .gate = gates};
    return true;
}

static bool lower_either_way(Job *job, const PresolveOptions *options, Error *error) {
    const bool is_restricted = options->integer_bound > 0 || options->resolution > 0;
    PresolveOptions exact = *options;
    exact.spares_grids = !is_restricted && job->model->written_nonzeros > MOST_NONZEROS_FOR_GRIDS;
    if (lower(job, &exact, error)) {
        job->admits_rival = job->model->products == 0 && !is_restricted;
        return true;
    }
    return error->is_beyond_bits && lower_graded(job, options, error);
}

typedef bool Lowering(Job *job, const PresolveOptions *options, Error *error);

static Job *job_by(Lowering *lowering, const Model *model, const PresolveOptions *options,
                   Error *error) {
    Job *job = calloc(1, sizeof *job);
    if (!job) {
        (void)FAIL_MEMORY(error);
        return NULL;
    }
    job->model = model;
    job->options = *options;
    job->has_objective = model_has_objective(model);
    if (lowering(job, options, error))
        return job;
    job_free(job);
    return NULL;
}

Job *job_new(const Model *model, const PresolveOptions *options, Error *error) {
    return job_by(lower, model, options, error);
}

Job *job_new_to_solve(const Model *model, const PresolveOptions *options, Error *error) {
    return job_by(lower_either_way, model, options, error);
}

Job *job_new_graded(const Model *model, const PresolveOptions *options, Error *error) {
    return job_by(lower_graded, model, options, error);
}

static bool fold_along(Job *job, const Symmetries *symmetries, uint64_t number, Error *error) {
    if (symmetries->count == 0)
        return FAIL(error, ERROR_INPUT, "found no symmetry of %s to fold along", job->model->name);
    int *orbit = POOL_NEW(&job->pool, int, symmetries->nodes);
    int *scratch = POOL_NEW(&job->pool, int, symmetries->nodes);
    if (job->pool.failed)
        return FAIL_MEMORY(error);
    const int orbits = symmetries_orbits(symmetries, number, orbit, scratch);
    Circuit *folded = NULL;
    if (!circuit_fold(job->circuit, orbit, orbits, &folded, error))
        return false;
    if (!folded)
        return FAIL(error, ERROR_INPUT, "that fold of %s has no solution; try another",
                    job->model->name);
    circuit_free(job->circuit);
    job->circuit = folded;
    job->is_folded = true;
    presolved_fold(job->presolved, orbit);
    return label_circuit(job, error);
}

bool job_fold(Job *job, uint64_t number, Error *error) {
    if (!job->circuit)
        return true;
    Symmetries symmetries;
    const bool ok = symmetries_find(&symmetries, job->circuit, error) &&
                    fold_along(job, &symmetries, number, error);
    symmetries_free(&symmetries);
    return ok;
}

void job_free(Job *job) {
    if (!job)
        return;
    graded_job_free(job->graded);
    circuit_free(job->circuit);
    presolved_free(job->presolved);
    reformulation_free(&job->reformulation);
    pool_free(&job->pool);
    free(job);
}

const char *job_conflict(const Job *job) {
    if (job->presolved)
        return job->circuit ? NULL : presolved_conflict(job->presolved);
    return job->graded->circuit ? NULL : job->graded->presolved->conflict;
}

const char *job_inexactness(const Job *job) {
    return job->presolved ? presolved_inexactness(job->presolved)
                          : "the graded circuit and its presolve work in floating point";
}

bool job_is_infeasible(const Job *job) {
    return !job->circuit && !job_inexactness(job);
}

bool job_meets_target(const Job *job, double objective, double target) {
    return job->model->sense * (objective - target) <= TARGET_TOLERANCE * fmax(1, fabs(target));
}

int64_t job_target_cost(const Job *job, double target) {
    int64_t met = circuit_least_cost(job->circuit) - 1;
    int64_t missed = circuit_most_cost(job->circuit) + 1;
    while (missed - met > 1) {
        const int64_t cost = met + (missed - met) / 2;
        if (job_meets_target(job, presolved_objective(job->presolved, cost), target))
            met = cost;
        else
            missed = cost;
    }
    return met;
}
