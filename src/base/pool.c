#include "base/pool.h"

#include <stdint.h>
#include <stdlib.h>

enum {
    CACHE_LINE = 64
};

typedef struct PoolBlock {
    struct PoolBlock *next;
} PoolBlock;

void *pool_array(Pool *pool, size_t count, size_t size) {
    const size_t overhead = sizeof(PoolBlock) + CACHE_LINE;
    size_t bytes = 0;
    PoolBlock *block = NULL;
    if (!__builtin_mul_overflow(count, size, &bytes) && bytes <= PTRDIFF_MAX - overhead)
        block = calloc(1, bytes + overhead);
    if (!block) {
        pool->failed = true;
        return NULL;
    }
    block->next = pool->blocks;
    pool->blocks = block;
    char *start = (char *)(block + 1);
    return start + (-(uintptr_t)start % CACHE_LINE);
}

void pool_free(Pool *pool) {
    while (pool->blocks) {
        PoolBlock *next = pool->blocks->next;
        free(pool->blocks);
        pool->blocks = next;
    }
    pool->failed = false;
}
