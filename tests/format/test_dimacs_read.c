#include "base/numeric.h"
#include "support/model_text.h"

#define X1 " | x1 int [0,1]"
#define X12 X1 " | x2 int [0,1]"

static const ReadCase cnf_cases[] = {
    {"clauses_end_at_zero", "c note\np cnf 2 2\n1\nc note\n-2 0 -1\n0",
     "min | c1 [0,inf] +1 x1 -1 x2 | c2 [0,inf] -1 x1" X12, NULL},
    {"empty_clause", "p cnf 1 1\n0\n", "min | c1 [1,inf]" X1, NULL},
    {"satlib_ending", "p cnf 1 1\n 1 0\n%\n0\n", "min | c1 [1,inf] +1 x1" X1, NULL},
    {"both_signs", "p cnf 2 1\n1 -1 2 0\n", "min | c1 [0,inf] +1 x2" X12, NULL},
    {"repeated_literal", "p cnf 1 1\n-1 -1 0\n", "min | c1 [-1,inf] -2 x1" X1, NULL},
    {"unused_variable", "P CNF 2 1\n2 0\n", "min | c1 [1,inf] +1 x2" X12, NULL},
    {"no_header", "1 2 0\n", NULL, "t.cnf:1: expected the 'p cnf' line"},
    {"other_problem", "p edge 2 1\ne 1 2\n", NULL, ":1: expected 'p cnf VARIABLES CLAUSES'"},
    {"two_headers", "p cnf 1 1\np cnf 1 1\n", NULL, ":2: the 'p' line must come once"},
    {"cut_in_a_clause", "p cnf 2 1\n1 2", NULL, ":2: the file is truncated: the last clause"},
    {"cut_between_clauses", "p cnf 2 2\n1 2 0\n", NULL, ":2: the file is truncated: it has 1 of"},
    {"extra_clause", "p cnf 2 1\n1 0\n2 0\n", NULL, ":3: there are more than the header's 1"},
    {"unknown_variable", "p cnf 2 1\n-3 0\n", NULL, ":2: the literal -3 is beyond the header's 2"},
    {"xor_clause", "p cnf 2 1\nx1 2 0\n", NULL, ":2: expected a literal or 0, not 'x1'"},
    {"past_the_limit", "p cnf 4000000000 1\n1 0\n", NULL, ":1: the header states more than"},
    {"absurd_header", "p cnf 90000000 1\n1 0\n", NULL, "are never used"},
};

#define HARD_AND_SOFT                                                                              \
    "min +3 broken_c2 | c1 [1,inf] +1 x1 | c2 [0,inf] -1 x1 +1 x2 +1 broken_c2" X12                \
    " | broken_c2 int [0,1]"

static const ReadCase wcnf_cases[] = {
    {"with_top", "p wcnf 2 2 9\n9 1 0\n3 -1 2 0\n", HARD_AND_SOFT, NULL},
    {"with_huge_top", "p wcnf 2 2 18446744073709551615\n18446744073709551615 1 0\n3 -1 2 0\n",
     HARD_AND_SOFT, NULL},
    {"style_of_2022", "h 1 0\n3 -1 2 0\n", HARD_AND_SOFT, NULL},
    {"without_top_all_are_soft", "p wcnf 2 2\n5 1 0\n3 -2 0\n", "min -5 x1 +3 x2 +5" X12, NULL},
    {"empty_soft_clause", "4 0\n", "min +4", NULL},
    {"decimal_weights", "p wcnf 2 2\n0.25 1 0\n1E+1 -2 0\n", "min -0.25 x1 +10 x2 +0.25" X12, NULL},
    {"decimal_top", "p wcnf 2 2 3.5\n3.5 1 0\n3.0 -1 2 0\n", HARD_AND_SOFT, NULL},
    {"infinite_top", "p wcnf 2 2 Infinity\nInfinity 1 0\n3 -1 2 0\n", HARD_AND_SOFT, NULL},
    {"negative_unit", "-4 1 0\n", "min +4 x1 -4" X1, NULL},
    {"negative_clause", "-1.5 1 -2 0\n",
     "min -1.5 broken_c1 | c1 [0,inf] +1 x1 -1 x2 +1 broken_c1 | c1_1 [-inf,1] +1 x1 +1 broken_c1"
     " | c1_2 [-inf,0] -1 x2 +1 broken_c1" X12 " | broken_c1 int [0,1]",
     NULL},
    {"lowered_top", "p wcnf 1 2 3\n5 1 0\n-3 -1 0\n", "min -3 x1 | c1 [1,inf] +1 x1" X1,
     ":2: weights above the top"},
    {"negative_top", "p wcnf 1 1 -2\n-3 1 0\n", NULL, ":1: a negative top weight"},
    {"no_weight", "1,5 1 0\n", NULL, "t.wcnf:1: expected 'h' or a weight"},
    {"weights_cancel", "-9007199254740991 1 0\n2 1 0\n", NULL, ":2: the soft weights are too"},
    {"cut_under_a_count", "c{\nc \"ncls\": 2,\nc}\nh 1 0\n", NULL, "it has 1 of the 2 clauses"},
    {"whole_under_a_count", "c \"ncls\": 2,\nh 1 0\n3 -1 2 0\n", HARD_AND_SOFT, NULL},
    {"weights_too_large", "9007199254740991 1 0\n2 1 0\n", NULL, ":2: the soft weights are too"},
    {"cut_after_a_weight", "h 1 0\n3", NULL, ":2: the file is truncated"},
    {"only_comments", "c nothing\n", NULL, "no 'p' line and no clause"},
};

int main(void) {
    return run_read_cases("t.cnf", cnf_cases, COUNT_OF(cnf_cases)) +
           run_read_cases("t.wcnf", wcnf_cases, COUNT_OF(wcnf_cases));
}
