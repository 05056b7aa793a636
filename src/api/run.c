// Solving and compiling a handle's model, by the same jobs that the command line runs.
#include "api/handle.h"
#include "base/output.h"
#include "commands/design_folder.h"
#include "job/params_file.h"
#include "job/search.h"

#include <locale.h>
#include <stdlib.h>

typedef struct Task {
    soac *handle;
    Deadline deadline;
    Observer observer;
    Model *model;
    Job *job;
    Search search;
} Task;

static void on_warning(void *context, const char *message) {
    handle_warn(((Task *)context)->handle, message);
}

static void on_progress(void *context, const Standing *standing) {
    soac *handle = ((Task *)context)->handle;
    handle->standing = *standing;
    if (handle->progress && handle->progress(handle, handle->progress_context) != 0)
        soac_cancel(handle);
}

static void on_improved(void *context, const Standing *standing) {
    const Task *task = context;
    soac *handle = task->handle;
    handle->valued = task->model->columns;
    memcpy(handle->values, task->search.incumbent.values, (size_t)handle->valued * sizeof(double));
    on_progress(context, standing);
}

static bool task_begin(Task *task, soac *handle, double usual_seconds) {
    const double seconds = handle->setting[SETTING_TIME];
    *task = (Task){
        .handle = handle,
        .deadline = {clock_seconds() + (isnan(seconds) ? usual_seconds : seconds),
                     &handle->is_cancelled},
        .observer = {
            .warn = on_warning, .improved = on_improved, .progress = on_progress, .context = task}};
    task->model = builder_snapshot(&handle->builder, &handle->error);
    return task->model != NULL;
}

static bool build_job(Task *task, Deadline deadline) {
    const PresolveOptions options = {.integer_bound = task->handle->setting[SETTING_INTEGER_BOUND],
                                     .deadline = deadline,
                                     .warn = on_warning,
                                     .context = task};
    task->job = job_new(task->model, &options, &task->handle->error);
    return task->job != NULL;
}

static soac_code task_end(Task *task, bool ok) {
    search_free(&task->search);
    job_free(task->job);
    model_free(task->model);
    task->handle->is_cancelled = false;
    return handle_code(task->handle, ok);
}

// Variables that are new since the last solution start at 0.
static bool widen_values(soac *handle, int columns) {
    double *values = reallocarray(handle->values, (size_t)columns + 1, sizeof *values);
    if (!values)
        return FAIL_MEMORY(&handle->error);
    handle->values = values;
    for (int column = handle->valued; column < columns; column++)
        values[column] = 0;
    return true;
}

static bool search(Task *task) {
    soac *handle = task->handle;
    const double *setting = handle->setting;
    const SearchOptions options = {
        .seed = (uint64_t)setting[SETTING_SEED],
        .steps = isnan(setting[SETTING_STEPS]) ? INT64_MAX : (int64_t)setting[SETTING_STEPS],
        .deadline = task->deadline,
        .started = clock_seconds(),
        .target = setting[SETTING_TARGET],
        .start = handle->valued ? handle->values : NULL,
        .observer = task->observer};
    if (!search_begin(&task->search, task->job, &options, &handle->error))
        return false;
    if (!search_is_over(&task->search)) {
        SolveOutcome outcome;
        if (!search_solve(&task->search, (int)setting[SETTING_THREADS],
                          handle->has_params ? &handle->params : NULL, &outcome, &handle->error))
            return false;
        handle->params = outcome.params;
        handle->has_params = true;
    }
    const bool ok = search_end(&task->search, &handle->error);
    handle->standing = task->search.standing;
    return ok;
}

soac_code soac_solve(soac *handle) {
    Task task;
    handle_void_result(handle);
    const bool ok = task_begin(&task, handle,
                               isnan(handle->setting[SETTING_STEPS]) ? SOLVE_SECONDS : INFINITY) &&
                    widen_values(handle, task.model->columns) && build_job(&task, task.deadline) &&
                    search(&task);
    return task_end(&task, ok);
}

static bool compile(Task *task, const char *folder, const char *params_path) {
    const soac *handle = task->handle;
    const Circuit *circuit = task->job->circuit;
    Error *error = &task->handle->error;
    if (!circuit)
        return FAIL(error, ERROR_INPUT, "there is no circuit: %s",
                    presolved_conflict(task->job->presolved));
    ParamsFile given = params_none(NULL);
    if (params_path && !params_read(params_path, &given, error))
        return false;
    const MachineRequest request = {.job = task->job,
                                    .given = &given,
                                    .allows = {true, true},
                                    .threads = (int)handle->setting[SETTING_THREADS],
                                    .deadline = task->deadline,
                                    .observer = &task->observer};
    MachineSpec spec;
    const DesignFolder contents = {.forms = COMPILED_FORMS,
                                   .spec = &spec,
                                   .seed = (uint64_t)handle->setting[SETTING_SEED],
                                   .deadline = task->deadline,
                                   .observer = &task->observer};
    const bool ok = spec_plan(&spec, &request, error) && spec_tune(&spec, &request, error) &&
                    spec_build(&spec, error) && design_folder_write(&contents, folder, error);
    spec_free(&spec);
    return ok;
}

soac_code soac_compile(soac *handle, const char *folder, const char *params) {
    // A netlist needs decimal points, whatever locale the program has chosen.
    const locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (!plain)
        return handle_code(handle, FAIL_MEMORY(&handle->error));
    const locale_t theirs = uselocale(plain);
    Task task;
    const bool ok = task_begin(&task, handle, INFINITY) &&
                    folder_probe(folder ? folder : "", &handle->error) &&
                    build_job(&task, NO_DEADLINE) && compile(&task, folder, params);
    uselocale(theirs);
    freelocale(plain);
    return task_end(&task, ok);
}
