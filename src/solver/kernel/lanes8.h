// What AVX2 and AVX-512 at half width share: 8 lanes in 256 bits.
#pragma once

#include <immintrin.h>

#define LANES 8
#define LOW_LANES 0, 1, 2, 3
#define HIGH_LANES 4, 5, 6, 7
#define EVEN_LANES 0, 2, 4, 6, 8, 10, 12, 14
#define ODD_LANES 1, 3, 5, 7, 9, 11, 13, 15

typedef __m256 Vec;
typedef __m256d Half;
