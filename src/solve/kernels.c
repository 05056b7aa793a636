#include "solve/kernels.h"

const Kernel *kernel_widest(int lanes) {
#if defined(__x86_64__)
    if (lanes >= KERNEL_AVX512.lanes && KERNEL_AVX512.is_supported())
        return &KERNEL_AVX512;
    if (lanes >= KERNEL_AVX2.lanes && KERNEL_AVX2.is_supported())
        return &KERNEL_AVX2;
#endif
    (void)lanes;
    return &KERNEL_PORTABLE;
}
