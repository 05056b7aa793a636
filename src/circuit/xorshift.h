// The random numbers of the digital machines: Marsaglia's xorshift, which needs no multiplier.
#pragma once

#include "base/random.h"

// What the host writes to the SEED register for a user's seed.
static inline uint32_t machine_seed(uint64_t seed) {
    return (uint32_t)random_bits(&(Random){seed});
}

static inline uint32_t xorshift_first(uint64_t seed) {
    return machine_seed(seed) | 1U << 31; // it would stay at 0
}

static inline uint32_t xorshift(uint32_t state) {
    state ^= state << 13;
    state ^= state >> 17;
    return state ^ state << 5;
}
