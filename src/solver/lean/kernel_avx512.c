// The lean kernel with 32 lanes, in AVX-512 registers.
#include <stdint.h>

#if defined(__x86_64__)
#include <immintrin.h>

typedef int16_t Word;

#define LANES 32
#define TARGET __attribute__((target("avx512bw")))
#define vmin(a, b) ((Vec)_mm512_min_epi16((__m512i)(a), (__m512i)(b)))
#define vmax(a, b) ((Vec)_mm512_max_epi16((__m512i)(a), (__m512i)(b)))

#include "solver/lean/lanes.h"

static bool is_supported(void) {
    return __builtin_cpu_supports("avx512bw");
}

const LeanKernel LEAN_AVX512 = {"avx512", LANES, 16, is_supported, run_lanes};
#endif
