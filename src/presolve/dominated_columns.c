// A literal is dominated by another that costs no more and does as well in every row. If, too,
// the two are never needed at 1 together, the dominated one is 0 in some optimum. Duplicate
// columns are the case where the rows cannot tell them apart.
#include "presolve/reductions.h"

#define VISITS 3 // the effort of looking at one row of a literal

typedef struct Dominance {
    Problem *problem;
    uint64_t *helps; // for each literal, the signature of the rows that may need it at 1
    int64_t *load;   // for each row, what setting the literal under test adds to it
} Dominance;

static void spread_load(const Dominance *dominance, int literal, int sign) {
    const Problem *problem = dominance->problem;
    EACH_OCCURRENCE (at, problem, literal)
        dominance->load[at->row] = sign * problem->weight[at->entry];
    EACH_OCCURRENCE (at, problem, negated(literal))
        dominance->load[at->row] = -sign * problem->weight[at->entry];
}

typedef struct Comparison {
    int needs_met;  // rows that may need the literal, and in which the other stands in for it
    int needs_gone; // those of them that hold for sure once the other is 1
    bool conflict;
} Comparison;

static bool compare_row(const Row *row, int64_t load, int64_t other_load, Comparison *comparison) {
    if (row_is_knapsack(row) ? other_load > load : other_load != load)
        return false;
    comparison->needs_met += load < 0 || !row_is_knapsack(row);
    comparison->needs_gone +=
        load < 0 && row_is_knapsack(row) && -other_load >= row->sum - row->upper;
    comparison->conflict |= other_load > 0 && load + other_load > row->upper;
    return true;
}

static bool dominates(const Dominance *dominance, int other, int literal, int needs) {
    Problem *problem = dominance->problem;
    Comparison comparison = {0};
    for (int negative = 0; negative < 2; negative++)
        EACH_OCCURRENCE (at, problem, other ^ negative) {
            const int64_t weight = problem->weight[at->entry];
            problem->effort -= VISITS;
            if (!compare_row(&problem->row[at->row], dominance->load[at->row],
                             negative ? -weight : weight, &comparison))
                return false;
        }
    return comparison.needs_met == needs &&
           (comparison.conflict ||
            (comparison.needs_gone == needs && literal_least_cost(problem, literal) >= 0));
}

// Where to look for a dominating literal: the shortest row that needs this one, or else the
// shortest clique.
typedef struct Lead {
    const Row *row;
    bool is_negated; // the row has the literal's negation
    int needs;       // how many rows may need the literal at 1
} Lead;

static Lead find_lead(const Problem *problem, int literal) {
    Lead lead = {0};
    const Row *clique = NULL;
    for (int negative = 0; negative < 2; negative++)
        EACH_OCCURRENCE (at, problem, literal ^ negative) {
            const Row *row = &problem->row[at->row];
            if (negative || !row_is_knapsack(row)) {
                if (lead.needs++ == 0 || row->size < lead.row->size)
                    lead = (Lead){row, negative, lead.needs};
            } else if (row_is_clique(row) && (!clique || row->size < clique->size)) {
                clique = row;
            }
        }
    return lead.row ? lead : (Lead){.row = clique};
}

static void try_literal(const Dominance *dominance, int literal) {
    Problem *problem = dominance->problem;
    const Lead lead = find_lead(problem, literal);
    problem->effort -= VISITS * (int64_t)(occurrences_of(problem, literal) +
                                          occurrences_of(problem, negated(literal)));
    if (!lead.row)
        return;
    const uint64_t *helps = dominance->helps;
    const uint64_t needed = helps[literal], spared = helps[negated(literal)];
    spread_load(dominance, literal, 1);
    EACH_ENTRY (k, lead.row) {
        const int other = problem->literal[k] ^ lead.is_negated;
        problem->effort--;
        if ((needed & ~helps[other]) == 0 && (helps[negated(other)] & ~spared) == 0 &&
            other != literal && problem_uses(problem, variable_of(other)) &&
            literal_most_cost(problem, other) <= literal_least_cost(problem, literal) &&
            dominates(dominance, other, literal, lead.needs)) {
            problem_add_step(problem,
                             (Step){.kind = STEP_SWAP, .literal = literal, .other = other});
            problem_fix(problem, negated(literal));
            break;
        }
    }
    spread_load(dominance, literal, 0);
}

// A literal can be redundant beside another only through a conflict, or by a cost that is not
// negative.
static bool is_candidate(const Problem *problem, int literal) {
    return problem_uses(problem, variable_of(literal)) &&
           (occurrences_of(problem, literal) > 0 || literal_least_cost(problem, literal) >= 0);
}

void fix_dominated_columns(Problem *problem) {
    const Dominance dominance = {.problem = problem,
                                 .helps = POOL_NEW(&problem->scratch, uint64_t, problem->truth),
                                 .load = POOL_NEW(&problem->scratch, int64_t, problem->rows)};
    if (problem->scratch.failed)
        return;
    for (int index = 0; index < problem->rows; index++) {
        const Row *row = &problem->row[index];
        EACH_ENTRY (k, row) {
            __builtin_prefetch(&dominance.helps[problem_literal_ahead(problem, k)]);
            dominance.helps[negated(problem->literal[k])] |= signature_bit(index);
            if (!row_is_knapsack(row))
                dominance.helps[problem->literal[k]] |= signature_bit(index);
        }
    }
    for (int negative = 0; negative < 2; negative++)
        for (int literal = negative; literal < problem->truth && problem_has_effort(problem);
             literal += 2)
            if (is_candidate(problem, literal))
                try_literal(&dominance, literal);
}
