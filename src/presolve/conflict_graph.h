// The pairs of literals that a row of two forbids to be 1 together.
#pragma once

#include "presolve/problem.h"

typedef struct Conflict {
    int literal, row;
} Conflict;

typedef struct ConflictGraph {
    int *start; // literal l has conflicts start[l] up to start[l + 1]
    Conflict *conflict;
} ConflictGraph;

// In the problem's scratch pool. False if there is no conflict, or no memory.
bool conflict_graph_build(ConflictGraph *graph, Problem *problem);

static inline bool row_is_conflict(const Row *row) {
    return row->size == 2 && row_is_knapsack(row) && row_is_clique(row);
}
