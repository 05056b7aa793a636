// Propagation, and probing: what follows from setting one variable to 1, and to 0.
#include "presolve/reductions.h"

#include "circuit/program.h"

// The weight that a row can still take in literals at 1, and still lose in literals at 0.
typedef struct Room {
    int64_t up, down;
    int64_t heaviest;
} Room;

typedef struct Prober {
    Problem *problem;
    Room *room;
    bool *is_true;   // for each literal
    int *trail;      // the true literals, in order
    int size, done;  // those up to `done` have been charged to their rows
    int broken_row;  // or -1
    int *implied_by; // for each literal, the last positive probe that made it true, plus 1
    int *common;     // literals that follow from both values of the variable probed
} Prober;

static void assign(Prober *prober, int literal) {
    prober->is_true[literal] = true;
    prober->trail[prober->size++] = literal;
}

static bool is_open(const Prober *prober, int literal) {
    return !prober->is_true[literal] && !prober->is_true[negated(literal)];
}

// Literals too heavy for the room left go to 0, or with `to_one` to 1.
static void force(Prober *prober, int index, int64_t room, bool to_one) {
    Problem *problem = prober->problem;
    if (room < 0)
        prober->broken_row = index;
    if (room >= prober->room[index].heaviest || prober->broken_row >= 0 || problem->effort <= 0)
        return;
    const Row *row = &problem->row[index];
    problem->effort -= row->size;
    EACH_ENTRY (k, row)
        if (problem->weight[k] > room && is_open(prober, problem->literal[k]))
            assign(prober, problem->literal[k] ^ !to_one);
}

static void charge(Prober *prober, int literal) {
    Problem *problem = prober->problem;
    problem->effort -= occurrences_of(problem, literal) + occurrences_of(problem, negated(literal));
    EACH_OCCURRENCE (at, problem, literal)
        force(prober, at->row, prober->room[at->row].up -= problem->weight[at->entry], false);
    EACH_OCCURRENCE (at, problem, negated(literal))
        force(prober, at->row, prober->room[at->row].down -= problem->weight[at->entry], true);
}

// Out of effort it finds less, but nothing wrong.
static bool propagate(Prober *prober) {
    while (prober->done < prober->size && prober->broken_row < 0)
        charge(prober, prober->trail[prober->done++]);
    return prober->broken_row < 0;
}

static void backtrack(Prober *prober, int size) {
    const Problem *problem = prober->problem;
    while (prober->done > size) {
        const int literal = prober->trail[--prober->done];
        EACH_OCCURRENCE (at, problem, literal)
            prober->room[at->row].up += problem->weight[at->entry];
        EACH_OCCURRENCE (at, problem, negated(literal))
            prober->room[at->row].down += problem->weight[at->entry];
    }
    while (prober->size > size)
        prober->is_true[prober->trail[--prober->size]] = false;
    prober->broken_row = -1;
}

// Makes the trail from `size` on, and all that follows from it, hold for good.
static void commit(Prober *prober, int size) {
    Problem *problem = prober->problem;
    if (!propagate(prober))
        problem_fail_row(problem, &problem->row[prober->broken_row]);
    for (int k = size; k < prober->size; k++)
        problem_fix(problem, prober->trail[k]);
}

// The room of a knapsack's missing lower side must never run out.
#define ENDLESS (INT64_MAX / 2)

static bool start(Prober *prober, Problem *problem) {
    Pool *scratch = &problem->scratch;
    *prober = (Prober){.problem = problem,
                       .room = POOL_NEW(scratch, Room, problem->rows),
                       .is_true = POOL_NEW(scratch, bool, problem->truth),
                       .trail = POOL_NEW(scratch, int, problem->variables),
                       .broken_row = -1,
                       .implied_by = POOL_NEW(scratch, int, problem->truth),
                       .common = POOL_NEW(scratch, int, problem->variables)};
    if (scratch->failed)
        return false;
    for (int index = 0; index < problem->rows; index++) {
        const Row *row = &problem->row[index];
        Room *room = &prober->room[index];
        *room = (Room){row->upper, row_is_knapsack(row) ? ENDLESS : row->sum - row->lower, 0};
        EACH_ENTRY (k, row)
            if (problem->weight[k] > room->heaviest)
                room->heaviest = problem->weight[k];
        force(prober, index, room->up, false);
        force(prober, index, room->down, true);
    }
    commit(prober, 0);
    return true;
}

void propagate_fixings(Problem *problem) {
    Prober prober;
    start(&prober, problem);
}

// What a knapsack of uneven weights has to spare when all its open literals are 1.
static int64_t spare_room(const Prober *prober, int index) {
    const Row *row = &prober->problem->row[index];
    if (!row_is_knapsack(row) || row_is_unit(row))
        return 0;
    return row->upper - (row->sum - (ENDLESS - prober->room[index].down));
}

// A knapsack that cannot fill up while `literal` is 1 gets the difference added to that literal.
// The rooms are adjusted so that backtracking leaves them right for the new weight.
static void tighten_slack_rows(Prober *prober, int literal) {
    Problem *problem = prober->problem;
    EACH_OCCURRENCE (at, problem, literal) {
        Row *row = &problem->row[at->row];
        Room *room = &prober->room[at->row];
        const int64_t spare = spare_room(prober, at->row);
        if (spare <= 0 || row->sum + spare > PROGRAM_MAX_SUM)
            continue;
        const int64_t weight = problem->weight[at->entry] += spare;
        room->heaviest = weight > room->heaviest ? weight : room->heaviest;
        room->up -= spare;
        row->sum += spare;
        row->is_tight = false;
        problem->changes++;
    }
    EACH_OCCURRENCE (at, problem, negated(literal)) {
        Row *row = &problem->row[at->row];
        const int64_t spare = spare_room(prober, at->row), weight = problem->weight[at->entry];
        const int64_t cut = spare < weight ? spare : weight;
        if (cut <= 0)
            continue;
        problem->weight[at->entry] -= cut;
        prober->room[at->row].up -= cut;
        prober->room[at->row].down += cut;
        row->upper -= cut;
        row->sum -= cut;
        row->is_tight = false;
        problem->changes++;
    }
}

// False if the literal cannot be 1; it is then fixed at 0.
static bool try_literal(Prober *prober, int literal) {
    const int size = prober->size;
    assign(prober, literal);
    if (propagate(prober)) {
        tighten_slack_rows(prober, literal);
        return true;
    }
    backtrack(prober, size);
    assign(prober, negated(literal));
    commit(prober, size);
    return false;
}

static void probe(Prober *prober, int literal) {
    const int size = prober->size;
    if (!try_literal(prober, literal))
        return;
    for (int k = size + 1; k < prober->size; k++)
        prober->implied_by[prober->trail[k]] = literal + 1;
    backtrack(prober, size);
    if (!try_literal(prober, negated(literal)))
        return;
    int count = 0;
    for (int k = size + 1; k < prober->size; k++) {
        const int implied = prober->trail[k];
        if (prober->implied_by[implied] == literal + 1)
            prober->common[count++] = implied;
        else if (prober->implied_by[negated(implied)] == literal + 1)
            problem_equate(prober->problem, implied, negated(literal));
    }
    backtrack(prober, size);
    for (int k = 0; k < count; k++)
        assign(prober, prober->common[k]);
    commit(prober, size);
}

void probe_variables(Problem *problem) {
    Prober prober;
    if (!start(&prober, problem))
        return;
    for (int tried = 0; tried < problem->variables; tried++) {
        if (!problem_has_effort(problem) || problem->is_infeasible)
            return;
        const int variable = problem->next_probe;
        problem->next_probe = (variable + 1) % problem->variables;
        if (problem_uses(problem, variable) && is_open(&prober, literal_of(variable)))
            probe(&prober, literal_of(variable));
    }
}
