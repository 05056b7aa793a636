#include "circuit/state.h"

#include "base/random.h"

#include <stdlib.h>
#include <string.h>

State *state_new(const Circuit *circuit, Error *error) {
    State *state = calloc(1, sizeof *state);
    if (state) {
        state->x = POOL_NEW(&state->pool, double, circuit->nodes);
        state->p = POOL_NEW(&state->pool, double, circuit->nodes);
        state->z = POOL_NEW(&state->pool, double, circuit->nodes);
        state->mu = POOL_NEW(&state->pool, double, circuit->gates);
        state->w = POOL_NEW(&state->pool, double, circuit->gates);
        state->load = POOL_NEW(&state->pool, double, circuit->is_graded ? circuit->nodes : 0);
        state->echo = POOL_NEW(&state->pool, double, circuit->is_graded ? circuit->gates : 0);
    }
    if (!state || state->pool.failed) {
        state_free(state);
        (void)FAIL_MEMORY(error);
        return NULL;
    }
    return state;
}

void state_free(State *state) {
    if (state)
        pool_free(&state->pool);
    free(state);
}

void state_start(State *state, const Design *design, uint64_t seed) {
    const Circuit *circuit = design->circuit;
    Random random = {seed};
    for (int node = 0; node < circuit->nodes; node++) {
        state->x[node] = design->start_span * random_uniform(&random);
        state->p[node] = state->z[node] = 0;
    }
    for (int gate = 0; gate < circuit->gates; gate++) {
        state->mu[gate] = 0;
        state->w[gate] = 1;
    }
    state->g = design->params.g0;
    state->bound = circuit_most_cost(circuit);
}

void state_copy(State *to, const State *from, const Circuit *circuit) {
    const size_t node_bytes = (size_t)circuit->nodes * sizeof(double);
    const size_t gate_bytes = (size_t)circuit->gates * sizeof(double);
    memcpy(to->x, from->x, node_bytes);
    memcpy(to->p, from->p, node_bytes);
    memcpy(to->z, from->z, node_bytes);
    memcpy(to->mu, from->mu, gate_bytes);
    memcpy(to->w, from->w, gate_bytes);
    if (circuit->is_graded) {
        memcpy(to->load, from->load, node_bytes);
        memcpy(to->echo, from->echo, gate_bytes);
    }
    to->g = from->g;
    to->bound = from->bound;
}

void state_read_out(const State *state, const Circuit *circuit, uint8_t *bits) {
    for (int node = 0; node < circuit->nodes; node++)
        bits[node] = state->x[node] > 0.5;
}

double state_mean_w(const State *state, const Circuit *circuit) {
    double sum = 0;
    for (int gate = 0; gate < circuit->gates; gate++)
        sum += state->w[gate];
    return circuit->gates ? sum / circuit->gates : 1;
}
