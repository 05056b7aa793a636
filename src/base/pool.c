#include "base/pool.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

enum {
    CACHE_LINE = 64
};

typedef struct PoolBlock {
    struct PoolBlock *next;
} PoolBlock;

// Large arrays are read at random, which small pages make several times slower. Only a hint.
static void prefer_huge_pages(char *start, size_t bytes) {
    const size_t huge_page = (size_t)2 << 20, lead = -(uintptr_t)start % huge_page;
    if (bytes >= lead + huge_page)
        madvise(start + lead, (bytes - lead) / huge_page * huge_page, MADV_HUGEPAGE);
}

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
    prefer_huge_pages(start, bytes);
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
