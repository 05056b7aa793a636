// Arrays on the heap that grow as they are filled.
#pragma once

#include <stdlib.h>

// Returns the array with room for an element at `index`, which is at most its capacity.
// On failure returns NULL and leaves the array as it was.
static inline void *grow_array(void *array, size_t *capacity, size_t index, size_t size) {
    if (index < *capacity)
        return array;
    const size_t larger = *capacity + *capacity / 2 + 16;
    void *grown = reallocarray(array, larger, size);
    if (grown)
        *capacity = larger;
    return grown;
}
