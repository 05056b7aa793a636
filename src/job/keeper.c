#include "job/keeper.h"

#include "base/deadline.h"
#include "base/numeric.h"
#include "base/output.h"
#include "format/solution.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

// Between writes the thread rests for a multiple of what the last one took, within these limits.
#define REST_FACTOR 10
#define LEAST_REST 0.05
#define MOST_REST 1.0

struct Keeper {
    const char *path;
    const Model *model;
    pthread_t thread;
    bool has_thread;
    double *copy; // what is being written
    Pool pool;

    pthread_mutex_t lock; // guards the rest
    pthread_cond_t changed;
    double *latest;
    bool is_stale, is_finishing;
    Error failure;
};

// Called with the lock held, which it gives up while it writes.
static void write_latest(Keeper *keeper) {
    memcpy(keeper->copy, keeper->latest, (size_t)keeper->model->columns * sizeof(double));
    keeper->is_stale = false;
    pthread_mutex_unlock(&keeper->lock);
    Error failure = {0};
    const bool ok = solution_write(keeper->path, keeper->model, keeper->copy, &failure);
    pthread_mutex_lock(&keeper->lock);
    keeper->is_stale |= !ok;
    keeper->failure = failure;
}

static void rest_until(Keeper *keeper, double end) {
    const struct timespec until = {(time_t)end, (long)(1e9 * (end - floor(end)))};
    while (!keeper->is_finishing && clock_seconds() < end)
        pthread_cond_clockwait(&keeper->changed, &keeper->lock, CLOCK_MONOTONIC, &until);
}

static void *keep(void *argument) {
    Keeper *keeper = argument;
    pthread_mutex_lock(&keeper->lock);
    while (!keeper->is_finishing) {
        if (!keeper->is_stale) {
            pthread_cond_wait(&keeper->changed, &keeper->lock);
            continue;
        }
        const double began = clock_seconds();
        write_latest(keeper);
        const double ended = clock_seconds();
        rest_until(keeper, ended + clamp(REST_FACTOR * (ended - began), LEAST_REST, MOST_REST));
    }
    pthread_mutex_unlock(&keeper->lock);
    return NULL;
}

static bool keeper_init(Keeper *keeper, Error *error) {
    keeper->latest = POOL_NEW(&keeper->pool, double, keeper->model->columns);
    keeper->copy = POOL_NEW(&keeper->pool, double, keeper->model->columns);
    if (keeper->pool.failed)
        return FAIL_MEMORY(error);
    if (!output_probe(keeper->path, error))
        return false;
    if (output_is_stream(keeper->path))
        return true;
    const int cause = pthread_create(&keeper->thread, NULL, keep, keeper);
    keeper->has_thread = cause == 0;
    return cause == 0 || FAIL(error, ERROR_RESOURCE, "cannot start a thread: %s", strerror(cause));
}

Keeper *keeper_start(const char *path, const Model *model, Error *error) {
    Keeper *keeper = malloc(sizeof *keeper);
    if (!keeper) {
        (void)FAIL_MEMORY(error);
        return NULL;
    }
    *keeper = (Keeper){.path = path,
                       .model = model,
                       .lock = PTHREAD_MUTEX_INITIALIZER,
                       .changed = PTHREAD_COND_INITIALIZER};
    if (keeper_init(keeper, error))
        return keeper;
    keeper_finish(keeper, error);
    return NULL;
}

void keeper_update(Keeper *keeper, const double *values) {
    pthread_mutex_lock(&keeper->lock);
    memcpy(keeper->latest, values, (size_t)keeper->model->columns * sizeof(double));
    keeper->is_stale = true;
    pthread_cond_signal(&keeper->changed);
    pthread_mutex_unlock(&keeper->lock);
}

bool keeper_is_well(Keeper *keeper, Error *error) {
    pthread_mutex_lock(&keeper->lock);
    const bool is_well = keeper->failure.kind == ERROR_NONE;
    if (!is_well)
        *error = keeper->failure;
    pthread_mutex_unlock(&keeper->lock);
    return is_well;
}

bool keeper_finish(Keeper *keeper, Error *error) {
    if (!keeper)
        return true;
    pthread_mutex_lock(&keeper->lock);
    keeper->is_finishing = true;
    pthread_cond_signal(&keeper->changed);
    pthread_mutex_unlock(&keeper->lock);
    if (keeper->has_thread)
        pthread_join(keeper->thread, NULL);
    const bool ok =
        !keeper->is_stale || solution_write(keeper->path, keeper->model, keeper->latest, error);
    pool_free(&keeper->pool);
    free(keeper);
    return ok;
}
