// Finds the words of a text eight bytes at a time.
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define EACH_BYTE(value) (UINT64_C(0x0101010101010101) * (value))

// The first of them is the lowest.
static inline uint64_t eight_bytes(const char *start) {
    uint64_t bytes = 0;
    memcpy(&bytes, start, sizeof bytes);
    return __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? __builtin_bswap64(bytes) : bytes;
}

// A bit for each that is part of a word: any above a space.
static inline uint64_t word_bits(uint64_t bytes) {
    const uint64_t above = ((bytes | EACH_BYTE(0x80)) - EACH_BYTE(' ' + 1)) | bytes;
    return ((above & EACH_BYTE(0x80)) * UINT64_C(0x0002040810204081)) >> 56;
}

// None is a tab, or outside ASCII.
static inline bool are_one_column_each(uint64_t bytes) {
    return (((bytes - EACH_BYTE(' ')) | bytes) & EACH_BYTE(0x80)) == 0;
}
