// The parts that the component level is built from, and the levels that its signals keep to.
#pragma once

typedef struct Parts {
    double supply;    // volts on either side of ground
    double tau;       // seconds in one time unit
    double gain;      // of an op-amp or comparator, open loop
    double bandwidth; // Hz: an op-amp's gain-bandwidth product; the others' -3 dB frequency
    double offset;    // volts
} Parts;

#define PARTS_SUPPLY 5
#define PARTS_TAU 1e-3
#define PARTS_BANDWIDTH 1e7
#define PARTS_DEFAULT ((Parts){PARTS_SUPPLY, PARTS_TAU, 1e6, PARTS_BANDWIDTH, 1e-5})

#define LEAST_RESISTANCE 1e5     // ohms: the least at each summing node
#define SLEW_PER_HERTZ 2.0       // volts: 20 V/us for a 10 MHz op-amp
#define THERMAL_VOLTAGE 0.025865 // at 27 degrees Celsius
#define DIODE_SATURATION 1e-14   // amperes
#define MEMRISTOR_HOLD 0.4       // of the swing: the voltage at which a memristor holds its state

// Full scale. It leaves room below the rail for the drop of a rectifier's diode.
static inline double parts_swing(const Parts *parts) {
    return parts->supply - 1;
}

static inline double parts_rail(const Parts *parts) {
    return parts->supply - 0.1;
}
