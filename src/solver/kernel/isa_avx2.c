// The kernels with 8 lanes, in AVX2 registers.
#include "solver/kernel/isa.h"

#if defined(__x86_64__)
#include "solver/kernel/lanes8.h"

#define VECTOR_REGISTERS 16
#define TARGET __attribute__((target("avx2,fma")))
#define INLINE static inline __attribute__((always_inline)) TARGET

#define splat _mm256_set1_ps
#define vmin _mm256_min_ps
#define vmax _mm256_max_ps
#define fmadd _mm256_fmadd_ps

INLINE Vec high_lanes(Vec y) {
    return _mm256_cmp_ps(y, splat(0), _CMP_GT_OQ);
}

INLINE unsigned high_bits(Vec y) {
    return (unsigned)_mm256_movemask_ps(high_lanes(y));
}

INLINE Vec add_if_high(Vec sum, Vec y, Vec term) {
    return sum + _mm256_and_ps(high_lanes(y), term);
}

INLINE Half add_half_if_high(Half sum, Vec y, int half, double term) {
    const __m256i high = (__m256i)high_lanes(y);
    const __m128i mask = half ? _mm256_extracti128_si256(high, 1) : _mm256_castsi256_si128(high);
    return sum + _mm256_and_pd((Half)_mm256_cvtepi32_epi64(mask), _mm256_set1_pd(term));
}

#include "solver/graded/step.h"
#include "solver/kernel/compact_step.h"
#include "solver/kernel/dense_coupled.h"
#include "solver/kernel/nodewise_step.h"
#include "solver/kernel/sparse_step.h"

static bool is_supported(void) {
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
}

const Isa ISA_AVX2 = {"avx2",        LANES,       is_supported, step_dense,  step_coupled,
                      step_nodewise, step_sparse, step_graded,  step_compact};
#endif
