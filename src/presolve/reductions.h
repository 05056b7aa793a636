// The reductions of a 0-1 problem. Each keeps an optimum, if there is one, and its cost. Each but
// tighten_row takes a problem in normal form and indexed, and leaves it in need of a rewrite.
#pragma once

#include "base/deadline.h"
#include "base/error.h"
#include "presolve/problem.h"

// Runs them all, in rounds, within a work limit that is linear in the problem's size.
bool reduce_problem(Problem *problem, Deadline deadline, Error *error);

void tighten_row(Problem *problem, Row *row); // by what the row alone implies
void divide_row(Problem *problem, Row *row);  // by the greatest common divisor of its weights
void tighten_by_cliques(Problem *problem);    // knapsacks whose literals exclude each other
void propagate_fixings(Problem *problem);
void probe_variables(Problem *problem); // fixings, equivalences and tighter weights
void equate_cycles(Problem *problem);   // literals that imply each other
void solve_parities(Problem *problem);  // the equalities, modulo 2
void fix_by_cost(Problem *problem);     // literals that cost nothing and break nothing
void merge_parallel_rows(Problem *problem);
void drop_dominated_rows(Problem *problem);
void fix_dominated_columns(Problem *problem);
void split_big_m_rows(Problem *problem); // into pairwise conflicts
void split_relations(Problem *problem);  // rows over two cliques, into unit rows
void remove_slacks(Problem *problem);
void merge_conflicts(Problem *problem); // pairwise conflicts into cliques
void centre_costs(Problem *problem);    // last, since the others reason from the costs' signs

// A set of indices, hashed into 64 bits, can be a subset only of one that has all its bits.
static inline uint64_t signature_bit(int index) {
    return (uint64_t)1 << ((uint32_t)index * 0x9e3779b1U >> 26);
}
