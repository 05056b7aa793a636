#include "presolve/clique_index.h"

bool clique_index_build(CliqueIndex *index, Problem *problem) {
    int *start = index->start = POOL_NEW(&problem->scratch, int, problem->truth + 1);
    if (!start)
        return false;
    EACH_ROW (row, problem)
        if (row_is_clique(row))
            EACH_ENTRY (k, row)
                start[problem->literal[k]]++;
    for (int literal = 0; literal < problem->truth; literal++)
        start[literal + 1] += start[literal];
    index->row = POOL_NEW(&problem->scratch, int, start[problem->truth]);
    if (!index->row)
        return false;
    for (int number = problem->rows - 1; number >= 0; number--)
        if (row_is_clique(&problem->row[number]))
            EACH_ENTRY (k, &problem->row[number])
                index->row[--start[problem->literal[k]]] = number;
    return true;
}
