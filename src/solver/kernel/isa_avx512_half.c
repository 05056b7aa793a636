// The kernels with 8 lanes, in half of each AVX-512 register. Its masks and its further
// registers make them quicker than in AVX2.
#include "solver/kernel/isa.h"

#if defined(__x86_64__)
#include "solver/kernel/lanes8.h"

#define INTRINSIC(name) _mm256_##name

#include "solver/kernel/avx512.h"

const Isa ISA_AVX512_HALF = {"avx512",      LANES,       is_supported, step_dense,  step_coupled,
                             step_nodewise, step_sparse, step_graded,  step_compact};
#endif
