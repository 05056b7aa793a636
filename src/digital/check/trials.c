#include "digital/check/trials.h"

#include "base/crew.h"
#include "circuit/trial.h"
#include "digital/fixed/machine.h"

typedef struct Shared {
    const Datapath *datapath;
    const MachinePlan *plan;
    Trial *trial;
    _Atomic int64_t steps, saturations[SATURATIONS];
    atomic_bool lacks_memory;
} Shared;

// Returns the steps that it took.
static int64_t run_machine(Machine *machine, const MachinePlan *plan, Trial *trial) {
    const Circuit *circuit = machine->datapath->design->circuit;
    for (int64_t step = 1; step <= plan->steps && !deadline_cancelled(plan->deadline); step++)
        for (int replica = 0; replica < machine->replicas; replica++) {
            machine_step(machine);
            if (machine->improved &&
                trial_read(trial, circuit, machine->solution, plan->target, (double)step))
                return step;
        }
    return plan->steps;
}

static void run_trial(void *context, int index) {
    Shared *shared = context;
    Machine machine = {0};
    shared->trial[index] = TRIAL_UNSOLVED;
    if (machine_init(&machine, shared->datapath, shared->plan->seed + (uint64_t)index, &(Error){0}))
        shared->steps += run_machine(&machine, shared->plan, &shared->trial[index]);
    else
        shared->lacks_memory = true;
    for (int signal = 0; signal < SATURATIONS; signal++)
        shared->saturations[signal] += machine.saturations[signal];
    machine_free(&machine);
}

bool machine_trials(const Datapath *datapath, const MachinePlan *plan, Trial *trial,
                    MachineLoad *load, Error *error) {
    Shared shared = {.datapath = datapath, .plan = plan, .trial = trial};
    Crew *crew = crew_new(plan->threads < plan->count ? plan->threads : plan->count, error);
    if (!crew)
        return false;
    crew_run(crew, run_trial, &shared, plan->count);
    crew_free(crew);
    if (load) {
        load->steps = shared.steps;
        for (int signal = 0; signal < SATURATIONS; signal++)
            load->saturations[signal] = shared.saturations[signal];
    }
    if (shared.lacks_memory)
        return FAIL_MEMORY(error);
    return !deadline_cancelled(plan->deadline) || FAIL_STOPPED(error);
}
