#include "cosim/digital_twins.h"

bool twins_init(Twins *twins, const Datapath *datapath, Error *error) {
    const Design *design = datapath->design;
    *twins = (Twins){.datapath = datapath};
    for (Twin *twin = twins->twin; twin < twins->twin + TWINS; twin++) {
        twin->design = design_new(design->circuit, &design->params, error);
        twin->state = state_new(design->circuit, error);
        if (!twin->design || !twin->state || !euler_init(&twin->euler, twin->design, error))
            return false;
    }
    return true;
}

void twins_free(Twins *twins) {
    for (Twin *twin = twins->twin; twin < twins->twin + TWINS; twin++) {
        euler_free(&twin->euler);
        state_free(twin->state);
        design_free(twin->design);
    }
}

static double either_way(Twins *twins, double size) {
    return random_bits(&twins->random) & 1 ? size : -size;
}

static double last_bit(Twins *twins, WordFormat format) {
    return either_way(twins, word_value(1, format));
}

static double rounded_gain(Twins *twins, double gain) {
    return gain * (1 + either_way(twins, ldexp(1, -twins->datapath->precision.gain)));
}

static void disturb_constants(Twins *twins, Design *twin) {
    const Design *design = twins->datapath->design;
    twin->params.beta = rounded_gain(twins, design->params.beta);
    twin->params.fade = rounded_gain(twins, design->params.fade);
    twin->params.friction = rounded_gain(twins, design->params.friction);
    twin->drive = rounded_gain(twins, design->drive);
    for (int gate = 0; gate < design->circuit->gates; gate++) {
        twin->gate[gate].conductance = rounded_gain(twins, design->gate[gate].conductance);
        twin->gate[gate].hold = rounded_gain(twins, design->gate[gate].hold);
    }
    for (int node = 0; node < design->circuit->nodes; node++)
        twin->elastance[node] = rounded_gain(twins, design->elastance[node]);
}

static void disturb_words(Twins *twins, State *state) {
    const WordFormats *formats = &twins->datapath->formats;
    const Circuit *circuit = twins->datapath->design->circuit;
    for (int gate = 0; gate < circuit->gates; gate++) {
        state->mu[gate] += last_bit(twins, formats->level);
        state->w[gate] += last_bit(twins, formats->w_top);
    }
    for (int node = 0; node < circuit->nodes; node++) {
        state->p[node] += last_bit(twins, formats->p);
        state->z[node] += last_bit(twins, formats->z_top);
    }
    state->g = rounded_gain(twins, state->g) + last_bit(twins, formats->g);
}

void twins_start(Twins *twins, const State *from) {
    for (Twin *twin = twins->twin; twin < twins->twin + TWINS; twin++) {
        disturb_constants(twins, twin->design);
        state_copy(twin->state, from, twin->design->circuit);
    }
}

static double largest_error(const double *values, const double *expected, int count) {
    double largest = 0;
    for (int k = 0; k < count; k++)
        largest = fmax(largest, scaled_error(values[k], expected[k]));
    return largest;
}

double twins_step(Twins *twins, const State *reference) {
    const Circuit *circuit = twins->datapath->design->circuit;
    double largest = 0;
    for (Twin *twin = twins->twin; twin < twins->twin + TWINS; twin++) {
        disturb_words(twins, twin->state);
        euler_step(&twin->euler, twin->state, 1);
        largest = fmax(largest, largest_error(twin->state->x, reference->x, circuit->nodes));
        largest = fmax(largest, largest_error(twin->state->p, reference->p, circuit->nodes));
        largest = fmax(largest, largest_error(twin->state->mu, reference->mu, circuit->gates));
    }
    return largest;
}
