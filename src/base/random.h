// Seeded random numbers (the SplitMix64 generator), the same on every machine.
#pragma once

#include <stdint.h>

#define RANDOM_STRIDE 0x9e3779b97f4a7c15U

typedef struct Random {
    uint64_t state;
} Random;

static inline uint64_t random_bits(Random *random) {
    uint64_t bits = random->state += RANDOM_STRIDE;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31);
}

// In [0, 1).
static inline double random_uniform(Random *random) {
    return (double)(random_bits(random) >> 11) * 0x1p-53;
}

// Close to a standard normal variate.
static inline double random_bell(Random *random) {
    double sum = 0;
    for (int draw = 0; draw < 3; draw++)
        sum += 2 * random_uniform(random) - 1;
    return sum;
}

// The stream of a seed after so many draws.
static inline Random random_after(uint64_t seed, uint64_t draws) {
    return (Random){seed + draws * RANDOM_STRIDE};
}

// In [0, count).
static inline int random_below(Random *random, int count) {
    return (int)(random_uniform(random) * count);
}

// Folds a value into a hash.
static inline void hash_mix(uint64_t *hash, int64_t value) {
    *hash = random_bits(&(Random){*hash ^ (uint64_t)value});
}
