#include "digital/blueprint.h"

typedef struct Running {
    const MachineType *type;
    void *model;
} Running;

static Stride take_step(void *context) {
    const Running *running = context;
    const Ports ports = running->type->model_step(running->model);
    return (Stride){.broken = ports.broken, .latched = ports.improved ? ports.solution : NULL};
}

bool blueprint_run(const Blueprint *blueprint, const Run *run, Error *error) {
    Running running = {blueprint->type, blueprint->type->model_new(blueprint, run->seed, error)};
    if (!running.model)
        return false;
    run_steps(run, blueprint->circuit, blueprint->replicas, take_step, &running);
    blueprint->type->model_free(running.model);
    return true;
}
