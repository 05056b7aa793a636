#include "solver/replicas/plan.h"

#include "base/numeric.h"
#include "solver/kernel/nodewise.h"
#include "solver/replicas/elite.h"

#include <math.h>

#define PROBE_STEPS 600
#define PROBE_G0 0.5 // low, so that it settles soon
// Above this work a step, the dense kernel has left the caches and is never the better one.
#define MOST_DENSE_WORK 1000000
// Below this, it takes enough steps for any run.
#define CHEAP_DENSE_WORK 15000
// The replicas of one team together hold no more nodes and gates than this.
#define MOST_CELLS 4e6
// A deep team gains more from steps than from replicas, so it takes one pack even without AVX-512.
#define DEEP_LANES 8
// Its sleepers wake a little late, so the nodewise kernel must save this much.
#define NODEWISE_MARGIN 0.77
#define YOUTH_WORK 14e9 // some 20 seconds' worth

const Kernel *plan_lane_kernel(const Circuit *circuit, int64_t *step_work) {
    const int64_t dense = dense_step_work(circuit), nodewise = nodewise_step_work(circuit);
    const bool is_nodewise = (double)nodewise < NODEWISE_MARGIN * (double)dense;
    *step_work = is_nodewise ? nodewise : dense;
    return is_nodewise ? &NODEWISE_KERNEL : &DENSE_KERNEL;
}

// Sets the work of a step once the first commotion is over.
static bool probe(Lineup *lineup, int size, Error *error) {
    Params params = params_default();
    params.g0 = PROBE_G0;
    Flock flock;
    const bool ok = flock_init(&flock, &lineup->layout, size, error);
    if (ok) {
        for (int replica = 0; replica < flock.size; replica++)
            flock_restart(&flock, replica, &params, (uint64_t)replica);
        flock.pack[0].best_cost = INT64_MIN; // so that no find stops it
        pack_advance(&flock.pack[0], PROBE_STEPS / 2, INT64_MAX);
        const int64_t settled = flock_work(&flock);
        pack_advance(&flock.pack[0], PROBE_STEPS, INT64_MAX);
        // A circuit near its best solutions is livelier than one that is still freezing.
        lineup->step_work =
            (int64_t)fmax((double)(flock_work(&flock) - settled) / (PROBE_STEPS / 2.0),
                          (double)dense_step_work(lineup->layout.circuit) / 16);
    }
    flock_free(&flock);
    return ok;
}

static bool line_up_lanes(Lineup *lanes, const Circuit *circuit, Pool *pool, Error *error) {
    const Kernel *kernel = plan_lane_kernel(circuit, &lanes->step_work);
    const int64_t estimate = lanes->step_work;
    if (!layout_init(&lanes->layout, circuit, kernel, pool, error) ||
        (kernel == &NODEWISE_KERNEL && !probe(lanes, DEEP_LANES, error)))
        return false;
    // The probe's parameters may keep a circuit far hotter than tuned ones do.
    lanes->step_work = estimate < lanes->step_work ? estimate : lanes->step_work;
    return true;
}

bool plan_init(Plan *plan, const Circuit *circuit, Error *error) {
    const int64_t dense_work = dense_step_work(circuit);
    const int room = (int)clamp(MOST_CELLS / (1.0 + circuit->gates + circuit->nodes), 2, MAX_FLOCK);
    Lineup sparse = {.step_work = dense_work / 32, .pace = 1},
           lanes = {.size = MAX_FLOCK, .step_work = dense_work, .pace = SPARSE_PENALTY};
    *plan = (Plan){0};
    if (!layout_init(&sparse.layout, circuit, &SPARSE_KERNEL, &plan->pool, error))
        return false;
    const bool may_use_lanes = dense_work <= MOST_DENSE_WORK;
    if (may_use_lanes &&
        !(probe(&sparse, 1, error) && line_up_lanes(&lanes, circuit, &plan->pool, error)))
        return false;
    // How many sparse steps take the time of one step of all lanes.
    const double ratio = (double)lanes.step_work / (SPARSE_PENALTY * (double)sparse.step_work);
    plan->wide = plan->deep = sparse;
    plan->elite_room = room < MAX_FLOCK ? (int)fmin(room, SMALL_ELITE) : MAX_ELITE;
    plan->wide.size = (int)fmin(room, 8);
    plan->deep.size = (int)fmin(room, 4);
    if (may_use_lanes && (ratio < 10 || (lanes.step_work < CHEAP_DENSE_WORK && ratio < 16)))
        plan->wide = lanes;
    if (may_use_lanes && ratio < 4) {
        plan->deep = lanes;
        plan->deep.size = DEEP_LANES;
    }
    // A larger circuit needs most of any run to cool slowly even once.
    plan->deep.youth = may_use_lanes ? plan->deep.pace * YOUTH_WORK : 0;
    return true;
}

void plan_free(Plan *plan) {
    pool_free(&plan->pool);
}
