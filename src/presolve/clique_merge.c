// Grows cliques greedily in the conflict graph. One row "at most one of these" then replaces the
// pairs inside it, with fewer terminals and a tighter relaxation.
#include "presolve/conflict_graph.h"
#include "presolve/reductions.h"

typedef struct Merger {
    Problem *problem;
    ConflictGraph graph;
    int *links; // for each literal, how many members in a row it conflicts with; 0 between cliques
    bool *is_member;
    int *member, members; // of all the cliques kept, and then of the one that grows
    int *clique_end, cliques;
} Merger;

#define EACH_CONFLICT(at, graph, literal)                                                          \
    for (const Conflict *(at) = (graph).conflict + (graph).start[literal];                         \
         (at) < (graph).conflict + (graph).start[(literal) + 1]; (at)++)

static int degree(const Merger *merger, int literal) {
    return merger->graph.start[literal + 1] - merger->graph.start[literal];
}

static bool is_uncovered(const Merger *merger, const Conflict *conflict) {
    return merger->problem->row[conflict->row].size > 0;
}

// Returns how many pairs the new member adds that no clique covers yet.
static int join(Merger *merger, int literal, int size) {
    int covered = 0;
    merger->member[merger->members + size] = literal;
    merger->is_member[literal] = true;
    merger->problem->effort -= degree(merger, literal);
    EACH_CONFLICT (at, merger->graph, literal) {
        merger->links[at->literal] += merger->links[at->literal] == size;
        covered += merger->is_member[at->literal] && is_uncovered(merger, at);
    }
    return covered;
}

static void keep(Merger *merger, int size) {
    Problem *problem = merger->problem;
    for (int k = 0; k < size; k++)
        EACH_CONFLICT (at, merger->graph, merger->member[merger->members + k])
            if (merger->is_member[at->literal] && is_uncovered(merger, at))
                problem_drop_row(problem, &problem->row[at->row]);
}

static void grow(Merger *merger, int first, int second) {
    int size = 0, covered = join(merger, first, size++);
    covered += join(merger, second, size++);
    EACH_CONFLICT (at, merger->graph, first)
        if (merger->links[at->literal] == size && !merger->is_member[negated(at->literal)])
            covered += join(merger, at->literal, size++);
    const bool shrinks = covered > 1 && size <= 2 * covered;
    if (shrinks)
        keep(merger, size);
    EACH_CONFLICT (at, merger->graph, first)
        merger->links[at->literal] = 0;
    for (int k = 0; k < size; k++)
        merger->is_member[merger->member[merger->members + k]] = false;
    if (shrinks)
        merger->clique_end[merger->cliques++] = merger->members += size;
}

// The rewrite makes room: the cliques have no more rows or entries than the pairs they replace.
static void add_cliques(const Merger *merger) {
    Problem *problem = merger->problem;
    problem_rewrite(problem, NULL);
    for (int clique = 0, k = 0; clique < merger->cliques; clique++) {
        Row *row = problem_add_row(problem, 0, 1, -1);
        for (; k < merger->clique_end[clique]; k++)
            problem_add_term(problem, row, merger->member[k], 1);
    }
}

void merge_conflicts(Problem *problem) {
    Pool *scratch = &problem->scratch;
    Merger merger = {.problem = problem};
    if (!conflict_graph_build(&merger.graph, problem))
        return;
    const int ends = merger.graph.start[problem->truth];
    merger.links = POOL_NEW(scratch, int, problem->truth);
    merger.is_member = POOL_NEW(scratch, bool, problem->truth);
    merger.member = POOL_NEW(scratch, int, (size_t)ends + (size_t)problem->variables);
    merger.clique_end = POOL_NEW(scratch, int, ends / 2);
    if (scratch->failed)
        return;
    EACH_ROW (row, problem) {
        if (!row_is_conflict(row) || problem->effort <= 0)
            continue;
        const int *pair = problem->literal + row->start;
        const int rarer = degree(&merger, pair[1]) < degree(&merger, pair[0]);
        if (degree(&merger, pair[rarer]) > 1)
            grow(&merger, pair[rarer], pair[!rarer]);
    }
    if (merger.cliques > 0)
        add_cliques(&merger);
}
