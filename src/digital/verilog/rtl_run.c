// The Verilator and Icarus engines. All that they report is read from soac_top's ports and latch.
#include "circuit/engine.h"

#include "digital/fixed/datapath.h"
#include "digital/verilog/rtl_sim.h"

#include <stdlib.h>
#include <string.h>

typedef struct Listener {
    const Run *run;
    const RtlJob *job;
    uint8_t *bits;
    Progress progress;
    bool is_done;
} Listener;

// The harness counts the steps of all replicas together, and a run those of each.
static int64_t of_each(const Listener *listener, int64_t steps) {
    return (steps - 1) / listener->job->blueprint->replicas + 1;
}

static bool hear_latched(Listener *listener, int64_t step, const char *digits, Error *error) {
    const int nodes = listener->job->blueprint->circuit->nodes;
    if (strspn(digits, "01") < (size_t)nodes)
        return FAIL(error, ERROR_TOOL, "%s gave a solution with unknown bits at step %lld",
                    simulator_name(listener->job->simulator), (long long)step);
    for (int node = 0; node < nodes; node++)
        listener->bits[node] = digits[node] == '1';
    listener->progress.steps = step;
    listener->progress.broken = 0;
    listener->is_done = !listener->run->latched(listener->run->context, listener->bits, step);
    return true;
}

static void hear_progress(Listener *listener, int64_t step, const char *broken) {
    const Run *run = listener->run;
    listener->progress.steps = of_each(listener, step);
    listener->progress.broken = (int)strtol(broken, NULL, 10);
    listener->is_done =
        step == listener->job->steps || !run->progress(run->context, &listener->progress);
}

static bool listen_to(Listener *listener, RtlSim *sim, Error *error) {
    while (!listener->is_done) {
        const char *line = rtl_sim_read(sim, listener->job, error);
        if (!line)
            return false;
        int64_t step = 0;
        const char *fields = rtl_line_fields(line, "latched", &step);
        if (fields && !hear_latched(listener, of_each(listener, step), fields, error))
            return false;
        fields = rtl_line_fields(line, "progress", &step);
        if (fields)
            hear_progress(listener, step, fields);
    }
    return true;
}

static bool simulate(Listener *listener, Error *error) {
    RtlSim sim;
    Error cause = {0};
    const bool ok = rtl_sim_start(&sim, listener->job, &cause) && listen_to(listener, &sim, &cause);
    rtl_sim_close(&sim);
    // The deadline is a limit and no error, even when it cuts the build short.
    if (ok || (cause.kind == ERROR_TOOL && deadline_passed(listener->run->deadline)))
        return true;
    *error = cause;
    return false;
}

bool rtl_run(const Simulator *simulator, const Blueprint *blueprint, const Run *run, Error *error) {
    const int replicas = blueprint->replicas;
    const RtlJob job = {.simulator = simulator,
                        .blueprint = blueprint,
                        .seed = run->seed,
                        .steps =
                            run->steps > INT64_MAX / replicas ? INT64_MAX : run->steps * replicas,
                        .deadline = run->deadline};
    Listener listener = {.run = run,
                         .job = &job,
                         .bits = calloc((size_t)blueprint->circuit->nodes + 1, 1),
                         .progress = {.floor = INT64_MIN}};
    const bool ok =
        (listener.bits || FAIL_MEMORY(error)) && (run->steps <= 0 || simulate(&listener, error));
    if (ok)
        run->progress(run->context, &listener.progress);
    free(listener.bits);
    return ok;
}

static bool run_design(const Simulator *simulator, const Design *design, const Run *run,
                       Error *error) {
    Datapath *datapath = datapath_new(design, run->hardware, error);
    const bool ok = datapath && rtl_run(simulator, &datapath->blueprint, run, error);
    datapath_free(datapath);
    return ok;
}

bool verilator_run(const Design *design, const Run *run, Error *error) {
    return run_design(&VERILATOR, design, run, error);
}

bool icarus_run(const Design *design, const Run *run, Error *error) {
    return run_design(&ICARUS, design, run, error);
}
