#include "solver/kernel/isa.h"

const Isa *isa_widest(int lanes) {
#if defined(__x86_64__)
    if (lanes >= ISA_AVX512.lanes && ISA_AVX512.is_supported())
        return &ISA_AVX512;
    if (lanes >= ISA_AVX2.lanes && ISA_AVX2.is_supported())
        return &ISA_AVX2;
#endif
    (void)lanes;
    return &ISA_PORTABLE;
}
