#include "base/crew.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

struct Crew {
    pthread_mutex_t lock;
    pthread_cond_t posted, finished;
    CrewTask *task;
    void *context;
    int count, taken, done;
    bool is_dismissed;
    int workers;
    pthread_t worker[];
};

// Holds the lock, except while a task runs.
static void take_tasks(Crew *crew) {
    while (crew->taken < crew->count) {
        const int index = crew->taken++;
        pthread_mutex_unlock(&crew->lock);
        crew->task(crew->context, index);
        pthread_mutex_lock(&crew->lock);
        if (++crew->done == crew->count)
            pthread_cond_signal(&crew->finished);
    }
}

static void *work(void *argument) {
    Crew *crew = argument;
    pthread_mutex_lock(&crew->lock);
    for (take_tasks(crew); !crew->is_dismissed; take_tasks(crew))
        pthread_cond_wait(&crew->posted, &crew->lock);
    pthread_mutex_unlock(&crew->lock);
    return NULL;
}

Crew *crew_new(int threads, Error *error) {
    Crew *crew = calloc(1, sizeof *crew + (size_t)threads * sizeof(pthread_t));
    if (!crew) {
        (void)FAIL_MEMORY(error);
        return NULL;
    }
    pthread_mutex_init(&crew->lock, NULL);
    pthread_cond_init(&crew->posted, NULL);
    pthread_cond_init(&crew->finished, NULL);
    for (; crew->workers < threads - 1; crew->workers++) {
        const int failure = pthread_create(&crew->worker[crew->workers], NULL, work, crew);
        if (failure) {
            error_set(error, ERROR_RESOURCE, "cannot start a thread: %s", strerror(failure));
            crew_free(crew);
            return NULL;
        }
    }
    return crew;
}

void crew_free(Crew *crew) {
    if (!crew)
        return;
    pthread_mutex_lock(&crew->lock);
    crew->is_dismissed = true;
    pthread_cond_broadcast(&crew->posted);
    pthread_mutex_unlock(&crew->lock);
    for (int index = 0; index < crew->workers; index++)
        pthread_join(crew->worker[index], NULL);
    pthread_cond_destroy(&crew->finished);
    pthread_cond_destroy(&crew->posted);
    pthread_mutex_destroy(&crew->lock);
    free(crew);
}

void crew_run(Crew *crew, CrewTask *task, void *context, int count) {
    pthread_mutex_lock(&crew->lock);
    crew->task = task;
    crew->context = context;
    crew->count = count;
    crew->taken = crew->done = 0;
    pthread_cond_broadcast(&crew->posted);
    take_tasks(crew);
    while (crew->done < crew->count)
        pthread_cond_wait(&crew->finished, &crew->lock);
    pthread_mutex_unlock(&crew->lock);
}
