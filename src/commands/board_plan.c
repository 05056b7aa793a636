#include "commands/board_plan.h"

#include <inttypes.h>

static bool check_cycles(const Datapath *datapath, uint64_t cycles, Error *error) {
    const uint64_t least = 2 * (uint64_t)datapath->cycles_per_step + SPARE_CYCLES + 1;
    return !cycles || cycles >= least ||
           FAIL(error, ERROR_INPUT,
                "--cycles must be at least %" PRIu64 ": a step takes %d, and a cold start is one",
                least, datapath->cycles_per_step);
}

bool board_plan(MachineSpec *spec, const MachineRequest *request, const Device *device,
                bool is_warm, uint64_t cycles, Error *error) {
    *spec = (MachineSpec){0};
    const bool is_parallel = device->hardware.architecture == ARCH_PARALLEL;
    const bool is_held = device_holds(device, request->circuit);
    if (is_parallel && !is_held)
        return FAIL(error, ERROR_INPUT,
                    "the parallel machine on %s was built for other rows or weights; only "
                    "right-hand sides and costs can change",
                    device->link.path);
    if (!spec_plan_on(spec, request, &device->hardware, error) || !spec_build(spec, error))
        return false;
    if (is_warm && !is_held)
        return FAIL(error, ERROR_INPUT,
                    "--warm needs the machine to hold a model with the same rows and weights");
    if (!check_cycles(spec->datapath, cycles, error))
        return false;
    // A parallel machine has its parameters built in.
    return is_parallel || request->given->has_params ||
           (spec_tune(spec, request, error) && spec_build(spec, error));
}
