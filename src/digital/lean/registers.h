// What a lean machine says of itself on the bus, and the writes that load it.
#pragma once

#include "digital/fixed/registers.h"
#include "digital/lean/datapath.h"

// All that a host needs in order to load one.
typedef struct LeanFacts {
    LeanLayout layout;
    LeanPrecision precision;
    int cost_bits, cost_exponent;
} LeanFacts;

void lean_facts_of(const LeanDatapath *datapath, uint32_t facts[FACTS]);
bool lean_facts_read(LeanFacts *lean, const uint32_t facts[FACTS], Error *error);

// The thresholds that are registers, and the costs.
bool lean_image_write(const LeanDatapath *datapath, BusWrite *write, void *context);
