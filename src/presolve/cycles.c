// A literal implies the negation of each that it conflicts with. Literals on a cycle of such
// implications are equal; Tarjan's algorithm finds them, here without recursion.
#include "presolve/conflict_graph.h"
#include "presolve/reductions.h"

#include <limits.h>

#define FINISHED INT_MAX

typedef struct Visit {
    int literal;
    int next;  // in its conflicts
    int order; // its place among the open literals, from 1
} Visit;

typedef struct Search {
    Problem *problem;
    ConflictGraph graph;
    int *reach; // for each literal, the earliest open one that it implies; 0 if not yet seen
    int *open, opened;
    Visit *path;
    int depth;
} Search;

static void enter(Search *search, int literal) {
    search->open[search->opened++] = literal;
    search->reach[literal] = search->opened;
    search->path[search->depth++] = (Visit){literal, search->graph.start[literal], search->opened};
}

static void leave(Search *search) {
    const Visit visit = search->path[--search->depth];
    if (search->reach[visit.literal] < visit.order)
        return;
    while (search->opened >= visit.order) {
        const int member = search->open[--search->opened];
        search->reach[member] = FINISHED;
        problem_equate(search->problem, member, visit.literal);
    }
}

static void explore(Search *search, int root) {
    enter(search, root);
    while (search->depth > 0) {
        Visit *visit = &search->path[search->depth - 1];
        if (visit->next == search->graph.start[visit->literal + 1]) {
            leave(search);
            continue;
        }
        const int implied = negated(search->graph.conflict[visit->next].literal);
        if (search->reach[implied] == 0) {
            enter(search, implied);
            continue;
        }
        if (search->reach[implied] < search->reach[visit->literal])
            search->reach[visit->literal] = search->reach[implied];
        visit->next++;
    }
}

void equate_cycles(Problem *problem) {
    Search search = {.problem = problem,
                     .reach = POOL_NEW(&problem->scratch, int, problem->truth),
                     .open = POOL_NEW(&problem->scratch, int, problem->truth),
                     .path = POOL_NEW(&problem->scratch, Visit, problem->truth)};
    if (problem->scratch.failed || !conflict_graph_build(&search.graph, problem))
        return;
    for (int literal = 0; literal < problem->truth; literal++)
        if (search.reach[literal] == 0)
            explore(&search, literal);
}
