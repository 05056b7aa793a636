#include "job/audition.h"

#include "analog/component/trials.h"
#include "base/numeric.h"
#include "digital/check/trials.h"

#define FIRST_SEED 0x50AC0000 // far from the seeds that a user measures with
#define RUNS 16 // a set that misses one time in four passes them all one time in a hundred
#define USUAL_SHARE 0.75
#define MOST_STEPS 1000
#define FEWEST_STEPS 200
#define ANALOG_WORK 1e6 // stages times steps: it keeps an audition shorter than a tuning run

static Showing showing_of(const Circuit *circuit, Trial *trial, int64_t steps) {
    const Tally tally = tally_of(trial, RUNS, (double)steps);
    const int64_t cost = tally_common_cost(trial, RUNS, USUAL_SHARE);
    return (Showing){.usual_cost = cost == ANY_SOLUTION ? circuit_most_cost(circuit) + 1 : cost,
                     .mean_time = tally.mean_time.value,
                     .is_reliable = tally.hits == RUNS};
}

static bool try_machine(const Design *design, const MachinePlan *plan, Showing *showing,
                        Error *error) {
    Trial trial[RUNS];
    for (int run = 0; run < RUNS; run++)
        trial[run] = TRIAL_UNSOLVED;
    Datapath *datapath = datapath_new(design, NULL, error);
    const bool ok =
        datapath ? machine_trials(datapath, plan, trial, NULL, error) : error->kind == ERROR_INPUT;
    if (ok)
        *showing = showing_of(design->circuit, trial, plan->steps);
    datapath_free(datapath);
    return ok;
}

static bool try_continuous(const Design *design, TrialPlan plan, Showing *showing, Error *error) {
    Trial trial[RUNS];
    Network *network = network_build(design, &PARTS_DEFAULT, error);
    if (!network)
        return false;
    plan.network = network;
    plan.duration = (int64_t)clamp(ANALOG_WORK / network->stages, FEWEST_STEPS, MOST_STEPS);
    const bool ok = trials_run(&plan, trial, error);
    if (ok)
        *showing = showing_of(design->circuit, trial, plan.duration);
    network_free(network);
    return ok;
}

bool audition_run(const Design *design, int64_t target, int threads, Deadline deadline,
                  Audition *audition, Error *error) {
    const MachinePlan machine = {.seed = FIRST_SEED,
                                 .count = RUNS,
                                 .steps = MOST_STEPS,
                                 .target = target,
                                 .threads = threads,
                                 .deadline = deadline};
    const TrialPlan continuous = {.seed = FIRST_SEED,
                                  .count = RUNS,
                                  .target = target,
                                  .threads = threads,
                                  .deadline = deadline};
    return try_machine(design, &machine, &audition->machine, error) &&
           try_continuous(design, continuous, &audition->continuous, error);
}

// A product, so that one circuit's reaching the best is not traded for a small gain in the other.
static double shortcoming(const Audition *audition, int64_t best_cost) {
    return (1 + fmax((double)audition->machine.usual_cost - (double)best_cost, 0)) *
           (1 + fmax((double)audition->continuous.usual_cost - (double)best_cost, 0));
}

int audition_compare(const Audition *a, const Audition *b, int64_t best_cost) {
    double lead = shortcoming(b, best_cost) - shortcoming(a, best_cost);
    if (lead == 0)
        lead = (b->machine.mean_time + b->continuous.mean_time) -
               (a->machine.mean_time + a->continuous.mean_time);
    return (lead > 0) - (lead < 0);
}
