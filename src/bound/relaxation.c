#include "bound/relaxation.h"

#include "bound/dual_bound.h"

#include <math.h>

#define TILT 1e-6 // relative to a cost, and well above Clp's own tolerance

// A reduced cost that is 0 but for rounding proves nothing beside an infinite bound. Duals for
// costs that lean towards that bound leave the true reduced cost safely on the other side.
static void tilt_costs(const Model *model, double *cost) {
    for (int column = 0; column < model->columns; column++) {
        const int lean = (model->lower[column] == -INFINITY) - (model->upper[column] == INFINITY);
        cost[column] += lean * TILT * (1 + fabs(cost[column]));
    }
}

bool relaxation_bound(const Clp *clp, const Model *model, const double *reach, LpResult *result,
                      Error *error) {
    Pool pool = {0};
    double *cost = POOL_NEW(&pool, double, model->columns);
    double *dual = POOL_NEW(&pool, double, model->rows);
    double bound = -INFINITY;
    bool ok = !pool.failed || FAIL_MEMORY(error);
    for (int column = 0; ok && column < model->columns; column++)
        cost[column] = model->sense * model->cost[column];
    ok = ok && clp_solve(clp, model, cost, dual, &result->status, error) &&
         dual_bound(model, reach, dual, &bound, error);
    if (ok && result->status == LP_OPTIMAL && isinf(bound)) {
        tilt_costs(model, cost);
        ok = clp_solve(clp, model, cost, dual, &(LpStatus){0}, error) &&
             dual_bound(model, reach, dual, &bound, error) &&
             (isfinite(bound) ||
              FAIL(error, ERROR_TOOL, "its duals prove nothing while variables lack bounds"));
    }
    result->bound = model->sense * bound + 0.0;
    pool_free(&pool);
    return ok;
}
