// Arithmetic on 16 lanes of 16 bits, for AVX2 and AVX-512. Sums saturate unless they say otherwise.
#pragma once

#include "solver/kernel/compact.h"
#include "solver/kernel/vector.h"

#include <immintrin.h>

#define PARTS (MAX_LANES / LANES) // the vectors of floats that 16 lanes fill

typedef __m256i Words;

#define words_of(value) _mm256_set1_epi16((int16_t)(value))
#define words_add _mm256_adds_epi16
#define words_sub _mm256_subs_epi16
#define words_add_wrapping _mm256_add_epi16
#define words_sub_wrapping _mm256_sub_epi16
#define words_times_wrapping _mm256_mullo_epi16
#define words_times_fraction _mm256_mulhrs_epi16 // of 32,768; rounded
#define words_halved(words) _mm256_srai_epi16(words, 1)
#define words_min _mm256_min_epi16
#define words_max _mm256_max_epi16
#define words_above _mm256_cmpgt_epi16 // -1 where it is so, and else 0
#define words_equal _mm256_cmpeq_epi16

INLINE Words words_load(const int16_t *lanes) {
    return _mm256_loadu_si256((const Words *)lanes);
}

INLINE void words_store(int16_t *lanes, Words words) {
    _mm256_storeu_si256((Words *)lanes, words);
}

INLINE Words words_negated(Words words) {
    return words_sub(words_of(0), words);
}

INLINE Words words_peak(Words peak, Words words) {
    return words_max(peak, words_max(words, words_negated(words)));
}

#if LANES == 16
typedef __m512i Currents; // a pull and a hold

INLINE Currents currents_of(Words pull, Words hold) {
    return _mm512_inserti64x4(_mm512_castsi256_si512(pull), hold, 1);
}

INLINE void take_in(CompactIntake *intake, Currents currents) {
    _mm512_store_si512(intake, _mm512_adds_epi16(currents, _mm512_load_si512(intake)));
}

INLINE Vec floats_of(const int16_t *lanes) {
    return _mm512_cvtepi32_ps(_mm512_cvtepi16_epi32(words_load(lanes)));
}

INLINE Words words_rounded_up(const Vec *parts) {
    return _mm512_cvtsepi32_epi16(
        _mm512_cvt_roundps_epi32(parts[0], _MM_FROUND_TO_POS_INF | _MM_FROUND_NO_EXC));
}
#else
typedef struct Currents {
    Words pull, hold;
} Currents;

INLINE Currents currents_of(Words pull, Words hold) {
    return (Currents){pull, hold};
}

INLINE void take_in(CompactIntake *intake, Currents currents) {
    words_store(intake->pull, words_add(currents.pull, words_load(intake->pull)));
    words_store(intake->hold, words_add(currents.hold, words_load(intake->hold)));
}

INLINE Vec floats_of(const int16_t *lanes) {
    return _mm256_cvtepi32_ps(_mm256_cvtepi16_epi32(_mm_loadu_si128((const __m128i *)lanes)));
}

INLINE Words words_rounded_up(const Vec *parts) {
    const Words mixed = _mm256_packs_epi32(_mm256_cvtps_epi32(_mm256_ceil_ps(parts[0])),
                                           _mm256_cvtps_epi32(_mm256_ceil_ps(parts[1])));
    return _mm256_permute4x64_epi64(mixed, _MM_SHUFFLE(3, 1, 2, 0));
}
#endif
