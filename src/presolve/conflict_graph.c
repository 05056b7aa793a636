#include "presolve/conflict_graph.h"

bool conflict_graph_build(ConflictGraph *graph, Problem *problem) {
    int *start = graph->start = POOL_NEW(&problem->scratch, int, problem->truth + 1);
    if (!start)
        return false;
    EACH_ROW (row, problem)
        if (row_is_conflict(row))
            EACH_ENTRY (k, row)
                start[problem->literal[k]]++;
    for (int literal = 0; literal < problem->truth; literal++)
        start[literal + 1] += start[literal];
    graph->conflict = POOL_NEW(&problem->scratch, Conflict, start[problem->truth]);
    if (!graph->conflict || start[problem->truth] == 0)
        return false;
    for (int row = problem->rows - 1; row >= 0; row--)
        if (row_is_conflict(&problem->row[row])) {
            const int *pair = problem->literal + problem->row[row].start;
            graph->conflict[--start[pair[0]]] = (Conflict){pair[1], row};
            graph->conflict[--start[pair[1]]] = (Conflict){pair[0], row};
        }
    return true;
}
