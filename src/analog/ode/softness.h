// What sets the analog circuit apart from the ideal equations: comparators have a finite slope, and
// limits are approached, not struck. The reference integrator and spice/ share these forms.
#pragma once

#include "base/numeric.h"
#include "circuit/circuit.h"

#include <math.h>

// The equations are ideal in the limit where both are infinite.
typedef struct Softness {
    double slope;     // of a node's comparator, in V/V
    double rail_rate; // how fast a state settles on a limit, per time unit
} Softness;

#define ANALOG_SOFTNESS ((Softness){.slope = 10, .rail_rate = 10})

// The least difference, in volts, that any comparator tells in full.
#define ANALOG_RESOLUTION 1e-6

// q, which is exactly 0 or 1 outside a band of 1 / slope around the threshold.
static inline double soft_read_out(const Softness *softness, double x) {
    return clamp(0.5 + softness->slope * (x - 0.5), 0, 1);
}

// The rate of a state that stays between two limits.
static inline double railed(const Softness *softness, double rate, double value, double least,
                            double most) {
    return clamp(rate, softness->rail_rate * (least - value), softness->rail_rate * (most - value));
}

// One integer unit of a gate's weights, and of the costs, in volts.
static inline double gate_unit(const Circuit *circuit, int gate) {
    return fmax(gate_analog(circuit, gate, 1), ANALOG_RESOLUTION);
}

static inline double cost_unit(const Circuit *circuit) {
    return fmax(1 / circuit->cost_scale, ANALOG_RESOLUTION);
}
