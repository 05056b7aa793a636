// That each reduction happens. That none loses an optimum is for the random models to show.
#include "presolve/reductions.h"
#include "support/program_text.h"
#include "support/testing.h"

#include <stdio.h>

enum {
    VARIABLES = 6 // a to f; a capital is the negation
};

// "3a 2B <= 4" for 3 a + 2 (1 - b) <= 4, or with "=".
static void add_row(Problem *problem, const char *text) {
    const char *relation = strpbrk(text, "<=");
    REQUIRE(relation);
    const int64_t side = strtol(relation + 2, NULL, 10);
    Row *row = problem_add_row(problem, *relation == '=' ? side : 0, side, problem->rows);
    for (char *letter = NULL; text < relation; text = letter + 2) {
        const int64_t weight = strtol(text, &letter, 10);
        const int literal =
            *letter < 'a' ? negated(literal_of(*letter - 'A')) : literal_of(*letter - 'a');
        problem_add_term(problem, row, literal, weight ? weight : 1);
    }
}

static char letter_of(const Problem *problem, int literal) {
    if (literal >= problem->truth)
        return literal == problem->truth ? '1' : '0';
    return (char)((is_negative(literal) ? 'A' : 'a') + variable_of(literal));
}

// The rows as add_row takes them, and then what variables equal, as in "c:A" or "d:0".
static void describe(Problem *problem, FILE *text) {
    EACH_ROW (row, problem) {
        EACH_ENTRY (k, row) {
            if (problem->weight[k] > 1)
                fprintf(text, "%d", (int)problem->weight[k]);
            fprintf(text, "%c ", letter_of(problem, problem->literal[k]));
        }
        fprintf(text, "%s %d; ", row->lower == row->upper ? "=" : "<=", (int)row->upper);
    }
    for (int variable = 0; variable < VARIABLES; variable++)
        if (problem_resolve(problem, literal_of(variable)) != literal_of(variable))
            fprintf(text, "%c:%c; ", 'a' + variable,
                    letter_of(problem, problem_resolve(problem, literal_of(variable))));
}

static void settle(Problem *problem) {
    for (int64_t changes = -1; changes != problem->changes;) {
        changes = problem->changes;
        problem_rewrite(problem, tighten_row);
    }
}

// Rows end in "; ". Costs are digits, from a on, or NULL for 1 each. Without a reduction the rows
// are only tightened.
static void assert_reduces(void (*reduction)(Problem *), const char *costs, const char *rows,
                           const char *expected) {
    Problem problem;
    REQUIRE(problem_init(&problem, VARIABLES, 10, 10 * VARIABLES));
    for (int variable = 0; variable < VARIABLES; variable++)
        problem.cost[variable] = costs ? costs[variable] - '0' : 1;
    for (; *rows; rows += strcspn(rows, ";") + 2)
        add_row(&problem, rows);
    settle(&problem);
    if (reduction) {
        problem_index(&problem);
        problem.effort = INT32_MAX;
        reduction(&problem);
        settle(&problem);
    }
    char found[256] = "";
    FILE *text = fmemopen(found, sizeof found, "w");
    REQUIRE(text);
    describe(&problem, text);
    fclose(text);
    assert_string_equal(found, expected);
    problem_free(&problem);
}

TEST(rows_are_tightened_one_by_one) {
    assert_reduces(NULL, NULL, "9a 2b 3c <= 4; ", "b c <= 1; a:0; ");
    assert_reduces(NULL, NULL, "2a 3b 4c 100D <= 104; ", "2a 3b 4c 5D <= 9; ");
    assert_reduces(NULL, NULL, "10a 11b 12c 13d <= 29; ", "a b c d <= 2; ");
    assert_reduces(NULL, NULL, "8a 3b 4c 5d <= 10; ", "10a 3b 4c 5d <= 10; ");
    assert_reduces(NULL, NULL, "3a 3b = 3; ", "b:A; ");
}

TEST(cliques_cut_a_big_m) {
    assert_reduces(tighten_by_cliques, NULL, "a b <= 1; 4a 5b 3c 12D <= 12; ",
                   "a b <= 1; 4a 5b 3c 8D <= 8; ");
}

TEST(big_m_rows_become_pairs) {
    assert_reduces(split_big_m_rows, NULL, "a b 2C <= 2; ", "a C <= 1; b C <= 1; ");
}

TEST(a_row_over_two_cliques_becomes_unit_rows) {
    assert_reduces(split_relations, NULL, "a b c = 1; d e f = 1; 2b 3c 2e 3f <= 4; ",
                   "a b c = 1; d e f = 1; A f <= 1; c D <= 1; ");
    assert_reduces(split_relations, NULL, "a b c <= 1; 2a 3b 4c 2d 3e <= 6; ",
                   "a b c <= 1; 2a 3b 4c 2d 3e <= 6; ");
}

TEST(centring_leaves_the_differences) {
    PresolvedText *result =
        presolve_text("min\n 10 a + 11 b + 15 c - d - e - f\nst\n a + b + c = 1\n a + d + e <= 1\n"
                      " b + e + f <= 1\n d + f <= 1\n 2 a + 3 b + 2 d + 3 e + 4 f <= 6\n"
                      "binary\n a b c d e f\nend\n",
                      (PresolveOptions){.deadline = NO_DEADLINE});
    const Program *program = presolved_program(result->presolved);
    REQUIRE(program && program->columns >= 3);
    assert_int_equal(program->cost[0], -2);
    assert_int_equal(program->cost[1], -1);
    assert_int_equal(program->cost[2], 3);
    presolved_text_free(result);
}

TEST(pairs_become_a_clique) {
    assert_reduces(merge_conflicts, NULL, "a b <= 1; b C <= 1; a C <= 1; a d <= 1; ",
                   "a d <= 1; b a C <= 1; ");
}

TEST(opposite_inequalities_become_an_equality) {
    assert_reduces(merge_parallel_rows, NULL, "a b c <= 1; C A B <= 2; b a c <= 2; ",
                   "a b c = 1; ");
}

TEST(dominated_rows_go) {
    assert_reduces(drop_dominated_rows, NULL, "A B C <= 2; A B <= 1; d e <= 1; d e f <= 1; ",
                   "A B <= 1; d e f <= 1; ");
    assert_reduces(drop_dominated_rows, NULL, "a b c = 1; a b c d = 1; ",
                   "a b c = 1; a b c = 1; d:0; ");
}

TEST(dominated_and_duplicate_columns_go) {
    assert_reduces(fix_dominated_columns, "132111",
                   "A B C <= 2; A D E <= 2; C D F <= 2; E F <= 1; ",
                   "A C <= 1; A D E <= 2; C D F <= 2; E F <= 1; b:0; ");
    assert_reduces(fix_dominated_columns, "211111", "a b c = 1; a b d = 1; ", "a:0; c:B; d:B; ");
}

TEST(implication_cycles_become_one_variable) {
    assert_reduces(equate_cycles, NULL, "a B <= 1; b c <= 1; C A <= 1; ", "b:a; c:A; ");
}

TEST(parities_fix_and_tie_variables) {
    assert_reduces(solve_parities, NULL, "a b c 2E = 2; b c d 2F = 2; ",
                   "a b c 2E = 2; b c a 2F = 2; d:a; ");
    assert_reduces(solve_parities, NULL, "a b c d 2E = 3; b c d 2F = 2; ",
                   "b c d 2E = 2; b c d 2F = 2; a:1; ");
}

TEST(costs_fix_a_chain) {
    assert_reduces(fix_by_cost, NULL, "a B <= 1; b C <= 1; D E F <= 2; ",
                   "D E F <= 2; a:0; b:0; c:0; ");
}

TEST(probing_finds_what_cannot_be) {
    assert_reduces(probe_variables, NULL, "a B <= 1; a C <= 1; b c d <= 1; ", "b c d <= 1; a:0; ");
}

TEST(a_free_slack_leaves_its_equality) {
    assert_reduces(remove_slacks, "110111", "a b c = 1; a b d e <= 2; ",
                   "a b <= 1; a b d e <= 2; ");
}

static const char *const contradiction = "min\n x\nst\n first: x + y >= 2\n second: y + z <= 1\n"
                                         " third: z - x >= 0\nbinary\n x y z\nend\n";

TEST(a_conflict_names_a_row) {
    PresolvedText *result =
        presolve_text(contradiction, (PresolveOptions){.deadline = NO_DEADLINE});
    REQUIRE_OK(result->presolved, result->error);
    assert_null(presolved_program(result->presolved));
    assert_true(presolved_is_exact(result->presolved));
    ASSERT_CONTAINS(presolved_conflict(result->presolved), "row third");
    presolved_text_free(result);
}

TEST(past_the_deadline_nothing_is_reduced) {
    PresolvedText *result = presolve_text(contradiction, (PresolveOptions){.deadline = {.at = 0}});
    assert_string_equal(result->rows, "x + y >= 2; y + z <= 1; - z + x <= 0");
    presolved_text_free(result);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rows_are_tightened_one_by_one),
        cmocka_unit_test(cliques_cut_a_big_m),
        cmocka_unit_test(big_m_rows_become_pairs),
        cmocka_unit_test(a_row_over_two_cliques_becomes_unit_rows),
        cmocka_unit_test(centring_leaves_the_differences),
        cmocka_unit_test(pairs_become_a_clique),
        cmocka_unit_test(opposite_inequalities_become_an_equality),
        cmocka_unit_test(dominated_rows_go),
        cmocka_unit_test(dominated_and_duplicate_columns_go),
        cmocka_unit_test(implication_cycles_become_one_variable),
        cmocka_unit_test(parities_fix_and_tie_variables),
        cmocka_unit_test(costs_fix_a_chain),
        cmocka_unit_test(probing_finds_what_cannot_be),
        cmocka_unit_test(a_free_slack_leaves_its_equality),
        cmocka_unit_test(a_conflict_names_a_row),
        cmocka_unit_test(past_the_deadline_nothing_is_reduced),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
