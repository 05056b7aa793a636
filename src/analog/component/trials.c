#include "analog/component/trials.h"

#include "analog/component/batch.h"
#include "base/crew.h"

#include <stdlib.h>

#define IDLE (-1)

typedef struct Shared {
    const TrialPlan *plan;
    Trial *trial;
    atomic_int next;
    atomic_bool lacks_memory;
} Shared;

typedef struct Worker {
    Shared *shared;
    Batch batch;
    State *start;
    int trial[BATCH_LANES];
    uint8_t *bits; // lane after lane
} Worker;

static void read_lane(Worker *worker, int lane, double time) {
    const TrialPlan *plan = worker->shared->plan;
    const Network *network = plan->network;
    const Circuit *circuit = network->design->circuit;
    const int *output = network->signal_stage + network->signals.start[SIGNAL_Q];
    uint8_t *bits = worker->bits + (size_t)lane * (size_t)circuit->nodes;
    bool has_changed = time == 0;
    for (int j = 0; j < circuit->nodes; j++) {
        const uint8_t bit = worker->batch.value[output[j]].at[lane] > 0.5F;
        has_changed |= bit != bits[j];
        bits[j] = bit;
    }
    if (has_changed &&
        trial_read(&worker->shared->trial[worker->trial[lane]], circuit, bits, plan->target, time))
        worker->trial[lane] = IDLE;
}

// False when no lane has work.
static bool refill(Worker *worker) {
    Shared *shared = worker->shared;
    const TrialPlan *plan = shared->plan;
    bool has_work = false;
    for (int lane = 0; lane < BATCH_LANES; lane++) {
        int *trial = &worker->trial[lane];
        if (worker->batch.time[lane] >= plan->duration)
            *trial = IDLE;
        if (*trial == IDLE && shared->next < plan->count) {
            const int next = shared->next++;
            if (next >= plan->count)
                continue;
            *trial = next;
            shared->trial[next] = TRIAL_UNSOLVED;
            state_start(worker->start, plan->network->design, plan->seed + (uint64_t)next);
            batch_load(&worker->batch, lane, plan->seed + (uint64_t)next, worker->start);
        }
        has_work |= *trial != IDLE;
    }
    return has_work;
}

static void run_time_unit(Worker *worker) {
    for (int step = 0; step < BATCH_RUN_STEPS; step++) {
        double time[BATCH_LANES];
        for (int lane = 0; lane < BATCH_LANES; lane++)
            time[lane] = (double)worker->batch.time[lane] + (double)step / BATCH_RUN_STEPS;
        batch_step(&worker->batch);
        for (int lane = 0; lane < BATCH_LANES; lane++)
            if (worker->trial[lane] != IDLE)
                read_lane(worker, lane, time[lane]);
    }
}

static void work(void *context, int index) {
    (void)index;
    Shared *shared = context;
    const TrialPlan *plan = shared->plan;
    const Circuit *circuit = plan->network->design->circuit;
    Error error;
    Worker worker = {.shared = shared,
                     .start = state_new(circuit, &error),
                     .bits = calloc((size_t)circuit->nodes + 1, BATCH_LANES)};
    for (int lane = 0; lane < BATCH_LANES; lane++)
        worker.trial[lane] = IDLE;
    if (worker.start && worker.bits &&
        batch_init(&worker.batch, plan->network, &plan->imperfections, BATCH_RUN_STEPS, &error))
        while (!deadline_cancelled(plan->deadline) && refill(&worker))
            run_time_unit(&worker);
    else
        shared->lacks_memory = true;
    batch_free(&worker.batch);
    state_free(worker.start);
    free(worker.bits);
}

bool trials_run(const TrialPlan *plan, Trial *trial, Error *error) {
    const int batches = (plan->count + BATCH_LANES - 1) / BATCH_LANES;
    const int threads = plan->threads < batches ? plan->threads : batches;
    Shared shared = {.plan = plan, .trial = trial};
    Crew *crew = crew_new(threads, error);
    if (!crew)
        return false;
    crew_run(crew, work, &shared, threads);
    crew_free(crew);
    if (shared.lacks_memory)
        return FAIL_MEMORY(error);
    return !deadline_cancelled(plan->deadline) || FAIL_STOPPED(error);
}
