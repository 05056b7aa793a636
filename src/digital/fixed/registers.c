#include "digital/fixed/registers.h"

void facts_of(const Blueprint *blueprint, uint32_t facts[FACTS]) {
    const Hardware *hardware = &blueprint->hardware;
    const bool is_stream = architecture_is_stream(hardware->architecture);
    facts[REG_ID] = MACHINE_ID;
    facts[REG_ARCHITECTURE] = hardware->architecture;
    facts[REG_LANES] = (uint32_t)hardware->lanes;
    facts[REG_REPLICAS] = (uint32_t)blueprint->replicas;
    facts[REG_MULTIPLIERS] = hardware->multipliers;
    facts[REG_CLOCK_KHZ] = (uint32_t)hardware->clock_khz;
    for (int index = 0; index < CAPACITY_COUNT; index++)
        facts[REG_CAPACITY + index] = (uint32_t)capacity_get(&hardware->capacity, index);
    facts[REG_PRECISION] = facts[REG_PRECISION + 1] = 0;
    for (int index = 0; index < PRECISION_COUNT; index++)
        facts[REG_PRECISION + index / 4] |= (uint32_t)precision_get(&hardware->precision, index)
                                            << 8 * (index % 4);
    facts[REG_BUILT_FOR] = is_stream ? 0 : circuit_fingerprint(blueprint->circuit);
}

Hardware hardware_from_facts(const uint32_t facts[FACTS]) {
    const uint32_t small = 0xfffff; // keeps nonsense from overflowing what is worked out from it
    Hardware hardware = {.architecture = (Architecture)(facts[REG_ARCHITECTURE] % ARCHITECTURES),
                         .lanes = (int)(facts[REG_LANES] & small),
                         .multipliers = (Multipliers)(facts[REG_MULTIPLIERS] % 3),
                         .clock_khz = (int)(facts[REG_CLOCK_KHZ] & small)};
    for (int index = 0; index < CAPACITY_COUNT; index++)
        capacity_set(&hardware.capacity, index, (int)(facts[REG_CAPACITY + index] & small));
    for (int index = 0; index < PRECISION_COUNT; index++)
        precision_set(&hardware.precision, index,
                      (int)(facts[REG_PRECISION + index / 4] >> 8 * (index % 4) & 0xff));
    return hardware;
}

int region_entries(const Hardware *hardware, Region region) {
    const Capacity *room = &hardware->capacity;
    const int entries[REGIONS] = {
        [REGION_REGISTERS] = REGISTERS,
        [REGION_SOLUTION] = (room->nodes + 31) / 32,
        [REGION_THRESHOLDS] = room->gates,
        [REGION_COSTS] = room->nodes,
        [REGION_GATE_KINDS] = room->gates,
        [REGION_NODE_CONSTANTS] = room->nodes,
        [REGION_KIND_CONSTANTS] = room->kinds,
        [REGION_SETS] = PARAMETER_SETS * SET_WORDS,
        [REGION_SCHEDULE] = room->slots * hardware_slot_stride(hardware),
        [REGION_SETTINGS] = setting_words(hardware),
        [REGION_STAGES] = hardware->architecture == ARCH_WIDE ? MOST_STAGES : 0,
    };
    return architecture_is_stream(hardware->architecture) || region <= REGION_COSTS
               ? entries[region]
               : 0;
}
