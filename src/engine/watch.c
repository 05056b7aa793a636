#include "engine/watch.h"

#define REPORT_SECONDS 0.1

Watch watch_new(const Circuit *circuit, const Run *run, Pool *pool) {
    return (Watch){.circuit = circuit,
                   .run = run,
                   .bits = POOL_NEW(pool, uint8_t, circuit->nodes),
                   .best = INT64_MAX,
                   .progress = {.broken = circuit->gates, .floor = INT64_MIN}};
}

void watch_read(Watch *watch, double time, const double *voltages) {
    const Circuit *circuit = watch->circuit;
    for (int node = 0; node < circuit->nodes; node++)
        watch->bits[node] = voltages[node] > 0.5;
    watch->progress.steps = (int64_t)time;
    watch->progress.broken = circuit_broken_gates(circuit, watch->bits);
    const int64_t cost = circuit_cost(circuit, watch->bits);
    if (watch->progress.broken > 0 || cost >= watch->best)
        return;
    watch->best = cost;
    if (!watch->run->latched(watch->run->context, watch->bits, watch->progress.steps))
        watch->is_stopped = true;
}

bool watch_goes_on(Watch *watch) {
    const Run *run = watch->run;
    if (watch->is_stopped || watch->progress.steps >= run->steps || deadline_passed(run->deadline))
        return false;
    const double now = clock_seconds();
    if (now >= watch->next_report) {
        watch->next_report = now + REPORT_SECONDS;
        watch->is_stopped = !run->progress(run->context, &watch->progress);
    }
    return !watch->is_stopped;
}

void watch_finish(const Watch *watch) {
    watch->run->progress(watch->run->context, &watch->progress);
}
