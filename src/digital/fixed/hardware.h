// What is settled when a machine is synthesized: its architecture, word lengths and capacity.
#pragma once

#include "circuit/circuit.h"
#include "circuit/params.h"

// The word lengths that are a matter of choice. docs/verilog.md describes each.
typedef struct Precision {
    int voltage;     // fraction bits of x and p
    int signal;      // fraction bits of s, mu and pull
    int coefficient; // the most fraction bits of a crossbar's coefficient
    int gain;        // significant bits of a constant factor
    int rate;        // fraction bits of the slow memories w, z and log g
    int operand;     // bits of a signal where it enters a multiplier
    int range;       // integer bits of w and of k z
} Precision;

#define PRECISION_DEFAULT                                                                          \
    ((Precision){.voltage = 10,                                                                    \
                 .signal = 10,                                                                     \
                 .coefficient = 10,                                                                \
                 .gain = 4,                                                                        \
                 .rate = 18,                                                                       \
                 .operand = 16,                                                                    \
                 .range = 6})

#define PRECISION_COUNT ((int)(sizeof(Precision) / sizeof(int)))

extern const PrecisionInfo PRECISION_INFO[PRECISION_COUNT];

int precision_get(const Precision *precision, int index);
void precision_set(Precision *precision, int index, int bits);

typedef struct Capacity {
    int gates, nodes;
    int kinds;       // of gate: those of one kind share their constants
    int slots;       // of each lane's schedule
    int weight_bits; // no weight exceeds 2^this in magnitude
    int cost_bits;   // nor any cost 2^this
    int sum_bits;    // a gate's or node's coefficients add up to less than 2^this
} Capacity;

#define CAPACITY_COUNT ((int)(sizeof(Capacity) / sizeof(int)))

const char *capacity_name(int index);
int capacity_get(const Capacity *capacity, int index);
void capacity_set(Capacity *capacity, int index, int value);

typedef enum Architecture {
    ARCH_PARALLEL, // a cell for each gate and node
    ARCH_STREAM,   // a cell of each sort for each lane, and the circuit in memory
    ARCH_LEAN,     // the lean circuit's only one, which is parallel too
    ARCH_WIDE,     // a stream whose lanes each carry several terminals in a clock
} Architecture;

#define ARCHITECTURES (ARCH_WIDE + 1)
#define ARCHITECTURE_NAMES "parallel|stream|wide"
const char *architecture_name(Architecture architecture);

// The circuit is data that a host loads.
static inline bool architecture_is_stream(Architecture architecture) {
    return architecture == ARCH_STREAM || architecture == ARCH_WIDE;
}

// Which of a stream's products are left to the device's multipliers. The others are rows of adders.
typedef enum Multipliers {
    MULTIPLIERS_ALL,
    MULTIPLIERS_EIGHT,
    MULTIPLIERS_NONE,
} Multipliers;

// After each start, a wide stream can take some parameters from the design's values to others.
typedef struct Cooling {
    int stages; // 0 for none, or at least 2
    int steps;  // of each but the last, which lasts until the patience runs out
    bool moves[PARAM_COUNT];
    Params last; // of those that move
} Cooling;

#define MOST_STAGES 16
#define MOST_STAGE_STEPS 65535

// The others size the nodes, or belong to the parameter sets.
bool cooling_may_move(int param);

// When a wide stream starts again, and from what. The host loads this with the parameters.
typedef struct Restarts {
    int patience; // steps without improvement; 0 for the usual waits and parameter sets
    int melts;    // of every four starts, those from the best solution; with a patience only
    Cooling cooling;
} Restarts;

#define MOST_PATIENCE 65535
#define MOST_MELTS 4

typedef struct Hardware {
    Precision precision;
    Architecture architecture;
    int lanes;               // of a stream: a power of two; a lean machine's copies
    Multipliers multipliers; // any but ALL makes a stream compact
    Capacity capacity;       // zeroed for just what the circuit needs
    int clock_khz;           // for the host to read; 0 when unknown
    Restarts restarts;       // of a wide stream
} Hardware;

#define HARDWARE_DEFAULT ((Hardware){.precision = PRECISION_DEFAULT, .lanes = 1})

#define MOST_LANES 16

// A wide stream with many lanes has less in each, since block RAM is what it runs out of.
#define WIDE_ROOMY_LANES 4
#define WIDE_MOST_PORTS 4
#define WIDE_MOST_QUEUED_ROWS 512

// Of each lane.
static inline int wide_ports(int lanes) {
    return lanes <= WIDE_ROOMY_LANES ? WIDE_MOST_PORTS : 3;
}

// Of each lane, between their gate and their scattering.
static inline int wide_queued_rows(int lanes) {
    return lanes <= WIDE_ROOMY_LANES ? WIDE_MOST_QUEUED_ROWS : 32;
}

// The terminals that a stream can take in one clock.
static inline int hardware_ports(const Hardware *hardware) {
    const bool is_wide = hardware->architecture == ARCH_WIDE;
    return hardware->lanes * (is_wide ? wide_ports(hardware->lanes) : 1);
}

// The addresses that one clock of the schedule takes on the bus: a power of two.
static inline int hardware_slot_stride(const Hardware *hardware) {
    return hardware->lanes * (hardware->architecture == ARCH_WIDE ? WIDE_MOST_PORTS : 1);
}

// A wide stream's ports weigh in adders up to this many weight bits, and beyond in multipliers.
#define WIDE_ADDED_WEIGHT_BITS 2

// The parallel pipeline has this many stages, and a replica in each.
#define PARALLEL_REPLICAS 5

static inline int hardware_replicas(const Hardware *hardware) {
    return hardware->architecture == ARCH_PARALLEL ? PARALLEL_REPLICAS : 1;
}

// A compact stream has one lane, whose cells take one row at a time and so need no delay lines.
static inline bool hardware_is_compact(const Hardware *hardware) {
    return hardware->architecture == ARCH_STREAM && hardware->multipliers != MULTIPLIERS_ALL;
}

bool hardware_check(const Hardware *hardware, Error *error);
