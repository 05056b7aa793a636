// Random clauses that a hidden assignment satisfies. Half of all literals agree with it, so
// counting a variable's signs does not give it away.
#include "generate/kinds.h"

#include <stdlib.h>

#define CLAUSES_PER_TEN_VARIABLES 43
#define ALL_TRUE 0.08 // the share of clauses with three true literals
#define TWO_TRUE (0.5 - 2 * ALL_TRUE)

void generate_planted_sat(Builder *builder, int size, Random *random) {
    bool *hidden = calloc((size_t)size, sizeof *hidden);
    if (!hidden) {
        (void)FAIL_MEMORY(&builder->error);
        return;
    }
    for (int variable = 0; variable < size; variable++) {
        add_binary(builder, 0, "x%d", variable + 1);
        hidden[variable] = random_below(random, 2);
    }
    for (int clause = 0; clause < size * CLAUSES_PER_TEN_VARIABLES / 10; clause++) {
        int variable[3], negated = 0;
        bool is_positive[3];
        pick_distinct(random, size, variable, 0, 3);
        const double draw = random_uniform(random);
        const int true_literals = 1 + (draw < ALL_TRUE + TWO_TRUE) + (draw < ALL_TRUE);
        for (int at = 0; at < 3; at++) {
            is_positive[at] = hidden[variable[at]] == (at < true_literals);
            negated += !is_positive[at];
        }
        const int row = add_row(builder, 1 - negated, INFINITY, "clause%d", clause + 1);
        for (int at = 0; at < 3; at++)
            builder_add_entry(builder, row, variable[at], is_positive[at] ? 1 : -1);
    }
    free(hidden);
}
