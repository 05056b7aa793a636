// The kernels with 4 lanes, in the compiler's own vectors: SSE2 on x86-64, NEON on ARM, or plain
// floats.
#include "solver/kernel/isa.h"

#include <math.h>
#include <stddef.h>

#define LANES 4
#define LOW_LANES 0, 1
#define HIGH_LANES 2, 3
#define EVEN_LANES 0, 2, 4, 6
#define ODD_LANES 1, 3, 5, 7
#define VECTOR_REGISTERS 16
#define TARGET
#define INLINE static inline __attribute__((always_inline))

typedef float Vec __attribute__((vector_size(16)));
typedef double Half __attribute__((vector_size(16)));
typedef int Mask __attribute__((vector_size(16)));

INLINE Vec splat(float value) {
    return (Vec){value, value, value, value};
}

INLINE Vec choose(Mask mask, Vec yes, Vec no) {
    return (Vec)((mask & (Mask)yes) | (~mask & (Mask)no));
}

INLINE Vec vmin(Vec a, Vec b) {
    return choose(a < b, a, b);
}

INLINE Vec vmax(Vec a, Vec b) {
    return choose(a > b, a, b);
}

INLINE Vec fmadd(Vec a, Vec b, Vec c) {
#if defined(FP_FAST_FMAF)
    return (Vec){fmaf(a[0], b[0], c[0]), fmaf(a[1], b[1], c[1]), fmaf(a[2], b[2], c[2]),
                 fmaf(a[3], b[3], c[3])};
#else
    return a * b + c;
#endif
}

INLINE unsigned high_bits(Vec y) {
    const Mask high = (y > 0) & (Mask){1, 2, 4, 8};
    return (unsigned)(high[0] | high[1] | high[2] | high[3]);
}

INLINE Vec add_if_high(Vec sum, Vec y, Vec term) {
    return sum + (Vec)((y > 0) & (Mask)term);
}

INLINE Half add_half_if_high(Half sum, Vec y, int half, double term) {
    const Mask high = y > 0;
    const Mask both = half ? __builtin_shufflevector(high, high, 2, 2, 3, 3)
                           : __builtin_shufflevector(high, high, 0, 0, 1, 1);
    return sum + (Half)(both & (Mask)(Half){term, term});
}

#include "solver/graded/step.h"
#include "solver/kernel/dense_coupled.h"
#include "solver/kernel/nodewise_step.h"
#include "solver/kernel/sparse_step.h"

static bool is_supported(void) {
    return true;
}

const Isa ISA_PORTABLE = {"portable",    LANES,       is_supported, step_dense, step_coupled,
                          step_nodewise, step_sparse, step_graded,  NULL};
