// The kernels with 16 lanes, in AVX-512 registers.
#include "solver/kernel/isa.h"

#if defined(__x86_64__)
#include <immintrin.h>

#define LANES 16
#define LOW_LANES 0, 1, 2, 3, 4, 5, 6, 7
#define HIGH_LANES 8, 9, 10, 11, 12, 13, 14, 15
#define EVEN_LANES 0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30
#define ODD_LANES 1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29, 31
#define INTRINSIC(name) _mm512_##name

typedef __m512 Vec;
typedef __m512d Half;

#include "solver/kernel/avx512.h"

const Isa ISA_AVX512 = {"avx512",      LANES,       is_supported, step_dense,  step_coupled,
                        step_nodewise, step_sparse, step_graded,  step_compact};
#endif
