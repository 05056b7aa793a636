#include "cosim/race.h"

#include "base/numeric.h"
#include "engine/engine.h"
#include "fixed/datapath.h"
#include "parts/trials.h"

#define RACE_WORK 2e6 // stages times steps
#define SHORTEST_RACE 200
#define LONGEST_RACE 1000

typedef struct Runner {
    const Circuit *circuit;
    Trial *trial;
    int64_t target;
} Runner;

static bool on_latched(void *context, const uint8_t *bits, int64_t step) {
    const Runner *runner = context;
    return !trial_read(runner->trial, runner->circuit, bits, runner->target, (double)step);
}

static bool on_progress(void *context, const Progress *progress) {
    (void)context, (void)progress;
    return true;
}

static bool run_heat(const RacePlan *plan, const Network *network, Race *race, Error *error) {
    const Deadline cancellation = {.at = INFINITY, .cancel = plan->deadline.cancel};
    for (int at = 0; at < RACE_SEEDS; at++) {
        Runner runner = {plan->design->circuit, &race->lane[RACE_DIGITAL].trial[at], race->target};
        *runner.trial = TRIAL_UNSOLVED;
        const Run run = {.seed = plan->seed + (uint64_t)at,
                         .steps = race->steps,
                         .deadline = cancellation,
                         .latched = on_latched,
                         .progress = on_progress,
                         .context = &runner};
        if (!fixed_run(plan->design, &run, error))
            return false;
    }
    const TrialPlan analog = {.network = network,
                              .seed = plan->seed,
                              .count = RACE_SEEDS,
                              .duration = race->steps,
                              .target = race->target,
                              .threads = 1,
                              .deadline = cancellation};
    return trials_run(&analog, race->lane[RACE_ANALOG].trial, error);
}

bool race_run(const RacePlan *plan, Race *race, Error *error) {
    Network *network = network_build(plan->design, &PARTS_DEFAULT, error);
    if (!network)
        return false;
    *race = (Race){
        .target = NO_TARGET,
        .steps =
            100 * lround(clamp(RACE_WORK / network->stages, SHORTEST_RACE, LONGEST_RACE) / 100),
        .tau = plan->tau,
        .clock = plan->clock,
        .lane = {
            [RACE_ANALOG] = {.name = "analog", .step_seconds = plan->tau},
            [RACE_DIGITAL] = {.name = "digital", .step_seconds = CYCLES_PER_STEP / plan->clock}}};
    bool ok = run_heat(plan, network, race, error);
    for (RaceLane *lane = race->lane; ok && lane < race->lane + CONTENDERS; lane++) {
        const int64_t cost = tally_common_cost(lane->trial, RACE_SEEDS, 0.5);
        race->target = cost > race->target ? cost : race->target;
    }
    ok = ok && run_heat(plan, network, race, error);
    for (RaceLane *lane = race->lane; ok && lane < race->lane + CONTENDERS; lane++)
        lane->tally = tally_of(lane->trial, RACE_SEEDS, (double)race->steps);
    network_free(network);
    return ok;
}
