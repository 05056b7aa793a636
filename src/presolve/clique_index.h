// For each literal, the rows that let at most one of their literals be 1.
#pragma once

#include "presolve/problem.h"

typedef struct CliqueIndex {
    int *start; // literal l is in the rows from start[l] up to start[l + 1]
    int *row;
} CliqueIndex;

// In the problem's scratch pool. False without memory.
bool clique_index_build(CliqueIndex *index, Problem *problem);

static inline int cliques_of(const CliqueIndex *index, int literal) {
    return index->start[literal + 1] - index->start[literal];
}

#define EACH_CLIQUE(at, index, literal)                                                            \
    for (const int *(at) = (index).row + (index).start[literal];                                   \
         (at) < (index).row + (index).start[(literal) + 1]; (at)++)
