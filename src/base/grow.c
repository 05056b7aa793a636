#include "base/grow.h"

#include <malloc.h>
#include <stdint.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    LARGE_BYTES = 4 << 20
};

// Filling small pages takes a fault for each. The hint covers every page that the array touches:
// one on a part would split its mapping, which the next realloc could then only copy.
static void prefer_huge_pages(char *array) {
    const size_t lead = (uintptr_t)array % (size_t)sysconf(_SC_PAGESIZE);
    madvise(array - lead, lead + malloc_usable_size(array), MADV_HUGEPAGE);
}

void *grow_full_array(void *array, size_t *capacity, size_t size) {
    const size_t larger = *capacity + *capacity / 2 + 16;
    void *grown = reallocarray(array, larger, size);
    if (!grown)
        return NULL;
    *capacity = larger;
    if (larger * size >= LARGE_BYTES)
        prefer_huge_pages(grown);
    return grown;
}
