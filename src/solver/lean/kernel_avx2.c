// The lean kernel with 16 lanes, in AVX2 registers.
#include <stdint.h>

#if defined(__x86_64__)
#include <immintrin.h>

typedef int16_t Word;

#define LANES 16
#define TARGET __attribute__((target("avx2")))
#define vmin(a, b) ((Vec)_mm256_min_epi16((__m256i)(a), (__m256i)(b)))
#define vmax(a, b) ((Vec)_mm256_max_epi16((__m256i)(a), (__m256i)(b)))

#include "solver/lean/lanes.h"

static bool is_supported(void) {
    return __builtin_cpu_supports("avx2");
}

const LeanKernel LEAN_AVX2 = {"avx2", LANES, 16, is_supported, run_lanes};
#endif
