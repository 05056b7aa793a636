#include "circuit/engine.h"

#include "digital/fixed/machine.h"

#define PROGRESS_SECONDS 0.1

// The clock is read about once for this many terminals and cells stepped.
#define WORK_PER_LOOK 100000

static bool report(const Run *run, const Machine *machine, int64_t steps) {
    const Progress progress = {.steps = steps, .broken = machine->broken, .floor = INT64_MIN};
    return run->progress(run->context, &progress);
}

static bool step_replicas(Machine *machine, const Run *run, int64_t step) {
    for (int replica = 0; replica < machine->replicas; replica++) {
        machine_step(machine);
        if (machine->improved && !run->latched(run->context, machine->solution, step))
            return false;
    }
    return true;
}

static void run_machine(Machine *machine, const Run *run) {
    const Circuit *circuit = machine->datapath->design->circuit;
    const int64_t work = (int64_t)circuit->terminals + circuit->gates + circuit->nodes + 1;
    const int64_t steps_per_look = WORK_PER_LOOK / (work * machine->replicas) + 1;
    double report_at = clock_seconds() + PROGRESS_SECONDS;
    int64_t steps = 0;
    bool goes_on = !deadline_passed(run->deadline);
    while (goes_on && steps < run->steps) {
        if (!step_replicas(machine, run, ++steps))
            break;
        if (steps % steps_per_look != 0)
            continue;
        goes_on = !deadline_passed(run->deadline);
        if (goes_on && clock_seconds() >= report_at) {
            goes_on = report(run, machine, steps);
            report_at = clock_seconds() + PROGRESS_SECONDS;
        }
    }
    report(run, machine, steps);
}

bool fixed_run(const Design *design, const Run *run, Error *error) {
    Machine machine = {0};
    Datapath *datapath = datapath_new(design, run->hardware, error);
    const bool ok = datapath && machine_init(&machine, datapath, run->seed, error);
    if (ok)
        run_machine(&machine, run);
    machine_free(&machine);
    datapath_free(datapath);
    return ok;
}
