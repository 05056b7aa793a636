// Arrays on the heap that grow as they are filled.
#pragma once

#include <stdlib.h>

void *grow_full_array(void *array, size_t *capacity, size_t size);

// Returns the array with room for an element at `index`, which is at most its capacity.
// On failure returns NULL and leaves the array as it was.
static inline void *grow_array(void *array, size_t *capacity, size_t index, size_t size) {
    return index < *capacity ? array : grow_full_array(array, capacity, size);
}
