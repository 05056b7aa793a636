#include "circuit/run.h"

#define PROGRESS_SECONDS 0.1

// The clock is read about once for this many terminals and cells stepped.
#define WORK_PER_LOOK 100000

void run_steps(const Run *run, const Circuit *circuit, int replicas, Stride (*step)(void *context),
               void *context) {
    const int64_t work = (int64_t)circuit->terminals + circuit->gates + circuit->nodes + 1;
    const int64_t steps_per_look = WORK_PER_LOOK / (work * replicas) + 1;
    double report_at = clock_seconds() + PROGRESS_SECONDS;
    Progress progress = {.floor = INT64_MIN};
    bool goes_on = !deadline_passed(run->deadline);
    while (goes_on && progress.steps < run->steps) {
        progress.steps++;
        for (int replica = 0; goes_on && replica < replicas; replica++) {
            const Stride stride = step(context);
            progress.broken = stride.broken;
            goes_on = !stride.latched || run->latched(run->context, stride.latched, progress.steps);
        }
        if (!goes_on || progress.steps % steps_per_look != 0)
            continue;
        goes_on = !deadline_passed(run->deadline);
        if (goes_on && clock_seconds() >= report_at) {
            goes_on = run->progress(run->context, &progress);
            report_at = clock_seconds() + PROGRESS_SECONDS;
        }
    }
    run->progress(run->context, &progress);
}
