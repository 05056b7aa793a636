// The machine's address map, as rtl/soac_control.v decodes it and docs/fpga.md describes it.
#pragma once

#include "circuit/envelope.h"
#include "digital/fixed/datapath.h"

// "SOA" and the version of this map, of the words in it and of the schedule's timing.
#define MACHINE_ID 0x534f4101U

typedef enum Region {
    REGION_REGISTERS,
    REGION_SOLUTION,
    REGION_THRESHOLDS,
    REGION_COSTS,
    REGION_GATE_KINDS,
    REGION_NODE_CONSTANTS,
    REGION_KIND_CONSTANTS,
    REGION_SETS,
    REGION_SCHEDULE,
    REGION_SETTINGS,
    REGION_STAGES,
    REGIONS = 16,
} Region;

typedef enum Register {
    REG_ID,
    REG_ARCHITECTURE,
    REG_LANES,
    REG_REPLICAS,
    REG_MULTIPLIERS,
    REG_CLOCK_KHZ,
    REG_CAPACITY,                                  // a word for each member
    REG_PRECISION = REG_CAPACITY + CAPACITY_COUNT, // a byte for each member
    REG_BUILT_FOR = REG_PRECISION + 2,             // FINGERPRINT after a reset
    FACTS,
    REG_COMMAND = FACTS,
    REG_STATUS,
    REG_SEED,
    REG_DEADLINE,
    REG_TARGET,
    REG_CYCLES,
    REG_FOUND_AT,
    REG_BEST,
    REG_UPDATES,
    REG_STEP_CYCLES,
    REG_FINGERPRINT,
    REGISTERS = 32,
} Register;

enum {
    COMMAND_COLD = 1,
    COMMAND_WARM,
    COMMAND_STOP,
};

enum {
    STATUS_BIT_BUSY = 1,
    STATUS_BIT_FOUND = 2,
    STATUS_BIT_REACHED = 4,
};

#define MOST_SETTING_WORDS 16

static inline int setting_words(const Hardware *hardware) {
    return hardware->architecture == ARCH_WIDE ? MOST_SETTING_WORDS : 12;
}

// A run lasts at most this many cycles longer than its steps.
#define SPARE_CYCLES 4

// Of a word; the bus counts bytes. An entry of more than 32 bits has a slice for each 32.
static inline uint32_t word_address(Region region, int slice, int index) {
    return (uint32_t)region << 20 | (uint32_t)slice << 18 | (uint32_t)index;
}

// What the first registers read as, and the hardware that they describe.
void facts_of(const Blueprint *blueprint, uint32_t facts[FACTS]);
Hardware hardware_from_facts(const uint32_t facts[FACTS]);

int region_entries(const Hardware *hardware, Region region);
