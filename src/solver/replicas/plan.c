#include "solver/replicas/plan.h"

#include "base/numeric.h"
#include "solver/constants.h"
#include "solver/kernel/compact.h"
#include "solver/kernel/nodewise.h"
#include "solver/replicas/elite.h"

#include <math.h>

const Kernel *plan_lane_kernel(const Circuit *circuit, int64_t *step_work) {
    const int64_t dense = dense_step_work(circuit), nodewise = nodewise_step_work(circuit);
    const bool is_nodewise =
        !circuit_is_coupled(circuit) && (double)nodewise < NODEWISE_MARGIN * (double)dense;
    *step_work = is_nodewise ? nodewise : dense;
    return is_nodewise ? &NODEWISE_KERNEL : &DENSE_KERNEL;
}

const Kernel *plan_full_kernel(const Circuit *circuit, int64_t *step_work) {
    const Kernel *kernel = plan_lane_kernel(circuit, step_work);
    const int64_t compact = compact_step_work(circuit);
    if (compact >= *step_work)
        return kernel;
    *step_work = compact;
    return &COMPACT_KERNEL;
}

// Sets the work of a step once the circuit has settled.
static bool probe(Setup *setup, int size, Error *error) {
    Params params = params_default();
    params.g0 = PROBE_G0;
    Population population;
    const bool ok = population_init(&population, &setup->layout, size, error);
    if (ok) {
        for (int replica = 0; replica < population.size; replica++)
            population_restart(&population, replica, &params, (uint64_t)replica);
        population.pack[0].best_cost = INT64_MIN; // so that no find stops it
        pack_advance(&population.pack[0], PROBE_STEPS / 2, INT64_MAX);
        const int64_t settled = population_work(&population);
        pack_advance(&population.pack[0], PROBE_STEPS, INT64_MAX);
        setup->step_work =
            (int64_t)fmax((double)(population_work(&population) - settled) / (PROBE_STEPS / 2.0),
                          (double)dense_step_work(setup->layout.circuit) / PROBE_MOST_SAVING);
    }
    population_free(&population);
    return ok;
}

static bool set_up_lanes(Setup *lanes, const Circuit *circuit, Pool *pool, Error *error) {
    const Kernel *kernel = plan_full_kernel(circuit, &lanes->step_work);
    const int64_t estimate = lanes->step_work;
    if (!layout_init(&lanes->layout, circuit, kernel, pool, error) ||
        (kernel == &NODEWISE_KERNEL && !probe(lanes, DEEP_LANES, error)))
        return false;
    // The probe's parameters may keep a circuit far hotter than tuned ones do.
    lanes->step_work = estimate < lanes->step_work ? estimate : lanes->step_work;
    return true;
}

// Only the dense kernel has couplings.
static bool plan_coupled(Plan *plan, const Circuit *circuit, int room, Error *error) {
    Setup lanes = {.size = room < MAX_POPULATION ? DEEP_LANES : MAX_POPULATION,
                   .pace = SPARSE_PENALTY};
    const bool ok = set_up_lanes(&lanes, circuit, &plan->pool, error);
    plan->wide = plan->deep = lanes;
    plan->deep.size = DEEP_LANES;
    plan->deep.early_work = lanes.pace * EARLY_WORK;
    return ok;
}

bool plan_init(Plan *plan, const Circuit *circuit, Error *error) {
    const int64_t dense_work = dense_step_work(circuit);
    const int room =
        (int)clamp(MOST_CELLS / (1.0 + circuit->gates + circuit->nodes), 2, MAX_POPULATION);
    Setup sparse = {.step_work = dense_work / UNPROBED_SAVING, .pace = 1},
          lanes = {.size = MAX_POPULATION, .step_work = dense_work, .pace = SPARSE_PENALTY};
    *plan = (Plan){.elite_room = room < MAX_POPULATION ? (int)fmin(room, SMALL_ELITE) : MAX_ELITE};
    if (circuit_is_coupled(circuit))
        return plan_coupled(plan, circuit, room, error);
    if (!layout_init(&sparse.layout, circuit, &SPARSE_KERNEL, &plan->pool, error))
        return false;
    const bool may_use_lanes = dense_work <= MOST_DENSE_WORK;
    if (may_use_lanes &&
        !(probe(&sparse, 1, error) && set_up_lanes(&lanes, circuit, &plan->pool, error)))
        return false;
    // How many sparse steps take the time of one step of all lanes.
    const double ratio = (double)lanes.step_work / (SPARSE_PENALTY * (double)sparse.step_work);
    plan->wide = plan->deep = sparse;
    plan->wide.size = (int)fmin(room, WIDE_SPARSE_REPLICAS);
    plan->deep.size = (int)fmin(room, DEEP_SPARSE_REPLICAS);
    if (may_use_lanes &&
        (ratio < WIDE_RATIO || (lanes.step_work < CHEAP_DENSE_WORK && ratio < CHEAP_WIDE_RATIO)))
        plan->wide = lanes;
    if (may_use_lanes && ratio < DEEP_RATIO) {
        plan->deep = lanes;
        plan->deep.size = DEEP_LANES;
    }
    // A larger circuit needs most of any run to cool slowly even once.
    plan->deep.early_work = may_use_lanes ? plan->deep.pace * EARLY_WORK : 0;
    return true;
}

void plan_free(Plan *plan) {
    pool_free(&plan->pool);
}
