#include "job/sizing.h"

#include "circuit/shapes.h"
#include "digital/fixed/constants.h"

#define USUAL_COST_BITS 10 // of a usual cost's fraction, which is a mean

static int64_t *begin(Circuit *sized, const Circuit *data) {
    *sized = *data;
    sized->pool = (Pool){0};
    sized->mean_shape = (Shape){0};
    sized->shapes = 0;
    return sized->cost = POOL_NEW(&sized->pool, int64_t, data->nodes);
}

static bool size_by_costs(Circuit *sized, Error *error) {
    sized->cost_scale = circuit_mean_cost(sized);
    return circuit_find_shapes(sized, error);
}

bool size_as_family(Circuit *sized, const Circuit *data, const Envelope *envelope, Error *error) {
    if (!begin(sized, data))
        return FAIL_MEMORY(error);
    for (int node = 0; node < data->nodes; node++)
        sized->cost[node] = llround(ldexp(envelope->usual_cost[node], USUAL_COST_BITS));
    if (!size_by_costs(sized, error))
        return false;
    const double mean = envelope_mean_cost(envelope);
    sized->cost = data->cost;
    sized->cost_scale = mean > 0 ? mean : 1;
    sized->cost_room = -envelope_costs(envelope).least;
    return true;
}

bool size_as_built(Circuit *sized, const Circuit *data, const int64_t *cost, Error *error) {
    if (!begin(sized, data))
        return FAIL_MEMORY(error);
    for (int node = 0; node < data->nodes; node++)
        sized->cost[node] = cost[node];
    if (!size_by_costs(sized, error))
        return false;
    sized->cost_scale = ldexp(sized->cost_scale, cost_exponent(data) - cost_exponent(sized));
    sized->cost = data->cost;
    return true;
}
