// The kernels in AVX-512, at either width. A file first defines the lane lists, Vec and Half, and
// INTRINSIC, which gives a name the prefix of that width.
#pragma once

#define VECTOR_REGISTERS 32
#define TARGET __attribute__((target("avx512f,avx512dq,avx512bw,avx512vl,fma")))
#define INLINE static inline __attribute__((always_inline)) TARGET

#define splat INTRINSIC(set1_ps)
#define vmin INTRINSIC(min_ps)
#define vmax INTRINSIC(max_ps)
#define fmadd INTRINSIC(fmadd_ps)
#define vlimit(value, most)                                                                        \
    INTRINSIC(range_ps)(value, most, 2) // the lesser size, with value's sign

INLINE __mmask16 high_lanes(Vec y) {
    return INTRINSIC(cmp_ps_mask)(y, splat(0), _CMP_GT_OQ);
}

INLINE unsigned high_bits(Vec y) {
    return high_lanes(y);
}

INLINE Vec add_if_high(Vec sum, Vec y, Vec term) {
    return INTRINSIC(mask_add_ps)(sum, high_lanes(y), sum, term);
}

INLINE Half add_half_if_high(Half sum, Vec y, int half, double term) {
    return INTRINSIC(mask_add_pd)(sum, (__mmask8)(high_lanes(y) >> (LANES / 2 * half)), sum,
                                  INTRINSIC(set1_pd)(term));
}

#include "solver/graded/step.h"
#include "solver/kernel/compact_step.h"
#include "solver/kernel/dense_coupled.h"
#include "solver/kernel/nodewise_step.h"
#include "solver/kernel/sparse_step.h"

static bool is_supported(void) {
    return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
           __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl");
}
