#include "solve/plan.h"

#include "base/numeric.h"
#include "kernel/dense.h"

#include <math.h>

#define PROBE_STEPS 600
#define PROBE_G0 0.5 // low, so that it settles soon
// Above this work a step, the dense kernel has left the caches and is never the better one.
#define MOST_DENSE_WORK 1000000
// Below this, it takes enough steps for any run.
#define CHEAP_DENSE_WORK 15000
// A unit of the sparse kernel's work takes this much longer than one of the dense kernel's.
#define SPARSE_PENALTY 1.6
// The replicas of one team together hold no more nodes and gates than this.
#define MOST_CELLS 4e6
// A deep team gains more from steps than from replicas, so it takes one pack even without AVX-512.
#define DEEP_LANES 8

// The work of a sparse step once the first commotion is over.
static bool probe(const Layout *sparse, int64_t *step_work, Error *error) {
    Params params = params_default();
    params.g0 = PROBE_G0;
    Flock flock;
    const bool ok = flock_init(&flock, sparse, 1, error);
    if (ok) {
        flock_restart(&flock, 0, &params, 0);
        flock.pack[0].best_cost = INT64_MIN; // so that no find stops it
        pack_advance(&flock.pack[0], PROBE_STEPS / 2, INT64_MAX);
        const int64_t settled = flock_work(&flock);
        pack_advance(&flock.pack[0], PROBE_STEPS, INT64_MAX);
        // A circuit near its best solutions is livelier than one that is still freezing.
        *step_work = (int64_t)fmax((double)(flock_work(&flock) - settled) / (PROBE_STEPS / 2.0),
                                   (double)dense_step_work(sparse->circuit) / 16);
    }
    flock_free(&flock);
    return ok;
}

bool plan_init(Plan *plan, const Circuit *circuit, Error *error) {
    const int64_t dense_work = dense_step_work(circuit);
    const int room = (int)clamp(MOST_CELLS / (1.0 + circuit->gates + circuit->nodes), 2, MAX_FLOCK);
    Lineup sparse = {.step_work = dense_work / 32, .pace = 1},
           dense = {.size = MAX_FLOCK, .step_work = dense_work, .pace = SPARSE_PENALTY};
    *plan = (Plan){0};
    if (!layout_init(&sparse.layout, circuit, &SPARSE_KERNEL, &plan->pool, error))
        return false;
    const bool may_be_dense = dense_work <= MOST_DENSE_WORK;
    if (may_be_dense && !(probe(&sparse.layout, &sparse.step_work, error) &&
                          layout_init(&dense.layout, circuit, &DENSE_KERNEL, &plan->pool, error)))
        return false;
    // How many sparse steps take the time of one dense step.
    const double ratio = (double)dense_work / (SPARSE_PENALTY * (double)sparse.step_work);
    plan->wide = plan->deep = sparse;
    plan->elite_room = (int)fmin(room, 8);
    plan->wide.size = (int)fmin(room, 8);
    plan->deep.size = (int)fmin(room, 4);
    if (may_be_dense && (ratio < 10 || (dense_work < CHEAP_DENSE_WORK && ratio < 16)))
        plan->wide = dense;
    if (may_be_dense && ratio < 4) {
        plan->deep = dense;
        plan->deep.size = DEEP_LANES;
    }
    return true;
}

void plan_free(Plan *plan) {
    pool_free(&plan->pool);
}
