// usage: family_times PARAMS MODEL TARGET SECONDS SEED
// Prints as JSON how long one core takes to an objective as good as TARGET, with the model in
// memory: for `solve`, and for the lean kernel with every lane on this model. A time is null if
// SECONDS were too few, and the kernel's also if PARAMS are not of the lean circuit.
#include "commands/course.h"
#include "solver/lean/kernel.h"

#include <stdlib.h>

typedef struct Task {
    const Model *model;
    double target, seconds;
    uint64_t seed;
} Task;

static bool time_solve(const Task *task, double *seconds, Error *error) {
    const SolveLimits limits = {.seed = task->seed,
                                .steps = INT64_MAX,
                                .target = task->target,
                                .deadline = {.at = clock_seconds() + task->seconds}};
    Course course = {0};
    const bool ok = course_of_solve(&course, task->model, &limits, error);
    *seconds = course_time_to(&course, task->model->sense, task->target);
    course_free(&course);
    return ok;
}

typedef struct Stopwatch {
    int64_t target;
    double stopped;
} Stopwatch;

static bool hear(void *context, int run, int64_t step, int64_t cost) {
    (void)run;
    (void)step;
    Stopwatch *watch = context;
    if (cost <= watch->target)
        watch->stopped = clock_seconds();
    return cost > watch->target;
}

// As for the machine, the circuit is sized and its data is ready before the clock starts.
static bool time_lanes(const Task *task, const MachineSpec *spec, double *seconds, Error *error) {
    const LeanDesign *design = spec->lean.design;
    const LeanKernel *kernel = lean_kernel_for(design);
    Pool pool = {0};
    const Circuit **data = POOL_NEW(&pool, const Circuit *, kernel->lanes);
    uint64_t *seed = POOL_NEW(&pool, uint64_t, kernel->lanes);
    for (int lane = 0; !pool.failed && lane < kernel->lanes; lane++) {
        data[lane] = design->circuit;
        seed[lane] = task->seed * (uint64_t)kernel->lanes + (uint64_t)lane;
    }
    Stopwatch watch = {spec_target_cost(spec, task->target), INFINITY};
    const double started = clock_seconds();
    const LeanRuns runs = {.design = design,
                           .count = kernel->lanes,
                           .data = data,
                           .seed = seed,
                           .steps = INT64_MAX,
                           .deadline = {.at = started + task->seconds},
                           .improved = hear,
                           .context = &watch};
    const bool ok = (!pool.failed || FAIL_MEMORY(error)) && kernel->run(&runs, error);
    *seconds = watch.stopped - started;
    pool_free(&pool);
    return ok;
}

// A model that the machine refuses has no time.
static bool time_kernel(const Task *task, const ParamsFile *given, double *seconds, Error *error) {
    Job *job = job_new(
        task->model,
        &(PresolveOptions){.encode_only = true, .keeps_rows = true, .deadline = NO_DEADLINE},
        error);
    const MachineRequest request = {.job = job, .given = given, .observer = &(Observer){0}};
    MachineSpec spec = {0};
    const bool is_planned = job && job->circuit && spec_plan(&spec, &request, error);
    const bool ok =
        is_planned ? time_lanes(task, &spec, seconds, error) : job && error->kind != ERROR_RESOURCE;
    spec_free(&spec);
    job_free(job);
    return ok;
}

int main(int count, char **arguments) {
    if (count != 6) {
        fputs("usage: family_times PARAMS MODEL TARGET SECONDS SEED\n", stderr);
        return 2;
    }
    Error error = {0};
    ParamsFile given = params_none(NULL);
    Model *model = params_load(arguments[1], &given, &error)
                       ? model_read(arguments[2], &(ReadOptions){0}, &error)
                       : NULL;
    const Task task = {model, strtod(arguments[3], NULL), strtod(arguments[4], NULL),
                       strtoull(arguments[5], NULL, 10)};
    double solve = INFINITY, kernel = INFINITY;
    const bool ok = model && time_solve(&task, &solve, &error) &&
                    (given.circuit != CIRCUIT_LEAN || time_kernel(&task, &given, &kernel, &error));
    if (ok) {
        JsonWriter json = {.stream = stdout};
        json_open_object(&json, NULL, JSON_INLINE);
        json_put_number(&json, "solve", solve);
        json_put_number(&json, "kernel", kernel);
        json_close(&json);
    } else {
        fprintf(stderr, "family_times: %s\n", error.message);
    }
    model_free(model);
    params_free(&given);
    return ok ? 0 : 2;
}
