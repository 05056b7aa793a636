// The fast kernels: one source, compiled for each instruction set and chosen at run time.
#pragma once

#include "solve/pack.h"

extern const Kernel KERNEL_AVX512, KERNEL_AVX2, KERNEL_PORTABLE;

// The widest that this processor runs, of at most `lanes` lanes; at least the portable one.
const Kernel *kernel_widest(int lanes);
