// A pool owns many arrays and frees them together. Failure is sticky, so a run of allocations
// needs one check of `failed` after it. A zeroed Pool is empty.
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct Pool {
    struct PoolBlock *blocks;
    bool failed;
} Pool;

// Zeroed and aligned to a cache line; NULL only on failure, even for a count of 0.
void *pool_array(Pool *pool, size_t count, size_t size);
#define POOL_NEW(pool, type, count) ((type *)pool_array(pool, (size_t)(count), sizeof(type)))

void pool_free(Pool *pool);
