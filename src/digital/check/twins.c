#include "digital/check/twins.h"

bool twins_init(Twins *twins, const Datapath *datapath, const Design *design, Error *error) {
    *twins = (Twins){.datapath = datapath};
    for (int k = 0; k < TWINS; k++) {
        twins->twin[k] = state_new(design->circuit, error);
        if (!twins->twin[k])
            return false;
    }
    return euler_init(&twins->euler, design, error);
}

void twins_free(Twins *twins) {
    euler_free(&twins->euler);
    for (int k = 0; k < TWINS; k++)
        state_free(twins->twin[k]);
}

void twins_start(Twins *twins, const State *from) {
    twins->signs = random_bits(&twins->random);
    for (int k = 0; k < TWINS; k++)
        state_copy(twins->twin[k], from, twins->euler.design->circuit);
}

// Truncation errs the same way at every step, so a word is pushed one way throughout a window.
static double pushed(Random *signs, double size) {
    return random_bits(signs) & 1 ? size : -size;
}

static double largest_error(const double *values, const double *expected, int count) {
    double largest = 0;
    for (int k = 0; k < count; k++)
        largest = fmax(largest, scaled_error(values[k], expected[k]));
    return largest;
}

double twins_step(Twins *twins, const State *reference, const double *of_drive) {
    const Circuit *circuit = twins->euler.design->circuit;
    const double of_mu = word_value(1, twins->datapath->formats.mu);
    double largest = 0;
    Random signs = {twins->signs};
    for (int k = 0; k < TWINS; k++) {
        State *twin = twins->twin[k];
        euler_step(&twins->euler, twin, 1);
        for (int gate = 0; gate < circuit->gates; gate++)
            twin->mu[gate] += pushed(&signs, of_mu);
        for (int node = 0; node < circuit->nodes; node++) {
            const double push = pushed(&signs, of_drive[node]);
            twin->p[node] += push;
            if (twin->x[node] > 0 && twin->x[node] < 1)
                twin->x[node] = clamp(twin->x[node] + push, 0, 1);
        }
        largest = fmax(largest, largest_error(twin->x, reference->x, circuit->nodes));
        largest = fmax(largest, largest_error(twin->p, reference->p, circuit->nodes));
        largest = fmax(largest, largest_error(twin->mu, reference->mu, circuit->gates));
    }
    return largest;
}
