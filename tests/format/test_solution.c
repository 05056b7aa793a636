#include "base/numeric.h"
#include "format/solution.h"
#include "model/builder.h"
#include "support/model_text.h"
#include "support/testing.h"

#include <math.h>

#define SAMPLES "tests/format/samples/"

// A row shares its name with a column, as CBC's full listing must allow for.
#define SMALL "min\n x + y\nst\n y: x + y >= 1\nend"

typedef void Print(FILE *stream, const Model *model, const double *values);

static bool read_text(const Model *model, const char *text, double *values, SolutionFile *file,
                      Error *error) {
    FILE *stream = fmemopen((char *)text, strlen(text), "r");
    REQUIRE(stream);
    const bool read = solution_read_stream(stream, "s", model, values, file, error);
    fclose(stream);
    return read;
}

static char *printed(Print *print, const Model *model, const double *values) {
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    REQUIRE(stream);
    print(stream, model, values);
    REQUIRE(fclose(stream) == 0);
    return text;
}

// From the fifth on, they count their columns or mark their end.
static const char *const paths[] = {SAMPLES "miplib.sol",       SAMPLES "gurobi.sol",
                                    SAMPLES "scip.sol",         SAMPLES "cbc.sol",
                                    SAMPLES "highs_raw.sol",    SAMPLES "highs_sparse.sol",
                                    SAMPLES "highs_pretty.sol", SAMPLES "highs_old.sol",
                                    SAMPLES "glpk_raw.sol",     SAMPLES "glpk_table.sol"};
static const double expected[] = {1, 0, 2, 1.5};

TEST(files_of_all_solvers_agree) {
    Error error;
    Model *model = model_read(SAMPLES "depots.lp", NULL, &error);
    REQUIRE_OK(model, error);
    for (int i = 0; i < COUNT_OF(paths); i++) {
        double values[] = {9, 9, 9, 9};
        SolutionFile file;
        REQUIRE_OK(solution_read(paths[i], model, values, &file, &error), error);
        assert_memory_equal(values, expected, sizeof expected);
        assert_int_equal(file.claims_objective, !strstr(paths[i], "old"));
        assert_true(!file.claims_objective || file.objective == 13.625);
    }
    model_free(model);
}

TEST(a_cut_is_refused_unless_it_loses_no_value) {
    Error error;
    Model *model = model_read(SAMPLES "depots.lp", NULL, &error);
    REQUIRE_OK(model, error);
    for (int i = 4; i < COUNT_OF(paths); i++) {
        const Span bytes = file_bytes(paths[i]);
        for (size_t cut = 1; cut < bytes.length; cut++) {
            char *text = strndup(bytes.start, cut);
            REQUIRE(text);
            double values[COUNT_OF(expected)];
            SolutionFile file;
            if (read_text(model, text, values, &file, &error)) {
                assert_memory_equal(values, expected, sizeof expected);
                assert_true(!file.claims_objective || file.objective == 13.625);
            }
            free(text);
        }
        free((char *)bytes.start);
    }
    model_free(model);
}

TEST(only_gurobis_constant_is_one_when_left_out) {
    static const struct {
        const char *model;
        double value;
    } cases[] = {
        {"min\n x + 4 Constant\nbounds\n Constant = 1\nend", 1},
        {"min\n x + 4 Constant\nbounds\n Constant <= 1\nend", 0},
        {"min\n x\nst\n x + Constant >= 1\nbounds\n Constant = 1\nend", 0},
        {"min\n x + 4 y\nbounds\n y = 1\nend", 0},
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        Model *model = model_from_text("t.lp", cases[i].model);
        double values[2];
        SolutionFile file;
        Error error;
        REQUIRE_OK(read_text(model, "# Objective value = 6\nx 2\n", values, &file, &error), error);
        assert_true(values[0] == 2 && values[1] == cases[i].value);
        model_free(model);
    }
}

TEST(no_heading_of_highs_is_a_value) {
    Model *model = model_from_text("t.lp", "min\n Objective + Objective_bound\nend");
    double values[2];
    SolutionFile file;
    Error error;
    REQUIRE_OK(read_text(model,
                         "Model status\nOptimal\nObjective 3\nObjective_bound 3\n"
                         "# Columns -1\nObjective 2 0\n",
                         values, &file, &error),
               error);
    assert_true(values[0] == 2 && values[1] == 0 && file.objective == 3);
    model_free(model);
}

TEST(variations_are_read) {
    static const struct {
        const char *text;
        double x, y, claim;
    } cases[] = {
        {"\ufeff=OBJ=\t3\r\n\r\n  x\t1 \r\ny 2", 1, 2, 3},
        {"=obj= 0\n", 0, 0, 0},
        {"x 5\nx 1\n", 1, 0, NAN},
        {"0 x 1\n0 y 2\n", 1, 2, NAN},
        {"Stopped on time - objective value 2\n 1 y 2 1\n", 0, 2, 2},
        {"Optimal - objective value 1\n 0 x 1 1\n 1 y 0 1\n", 1, 0, 1},
        {"Optimal - objective value 1\n 0 y 7 0\n 0 x 1 1\n", 1, 0, 1},
        {"Objective 5\n# Columns -1\ny 5 1\nObjective 1\n# Columns -1\nx 1 0\n", 1, 0, 1},
        {"Model status\nOptimal\nObjective 3\n# Columns 2\nx 1\ny 2\n# Rows 1\ny 3\n"
         "# Dual solution values\nFeasible\n# Columns 2\nx 0\ny 0\n",
         1, 2, 3},
        {"Columns\nIndex\n0 BS 0 inf 1 0 x\n1 LB 0 inf 2 -0 y\nRows\nObjective value: 3\n", 1, 2,
         3},
        {"s bas 1 2 f f 3\ni 1 b 3 0\nj 1 b 1 0\nj 2 l 2 1\ne o f\n", 1, 2, 3},
        {"Problem:\nNo. Column name\n1 x\n B 1 0\n2 y 2 0\nEnd of output\n", 1, 2, NAN},
    };
    Model *model = model_from_text("t.lp", SMALL);
    for (int i = 0; i < COUNT_OF(cases); i++) {
        double values[2];
        SolutionFile file;
        Error error;
        REQUIRE_OK(read_text(model, cases[i].text, values, &file, &error), error);
        assert_true(values[0] == cases[i].x && values[1] == cases[i].y);
        assert_int_equal(file.claims_objective, !isnan(cases[i].claim));
        assert_true(!file.claims_objective || file.objective == cases[i].claim);
    }
    model_free(model);
}

TEST(faults_are_named) {
    static const char *const cases[][2] = {
        {"x 1\nz 1\n", "s:2: the model has no variable 'z'"},
        {"x 1\ny", "s:2: expected a name and a value"},
        {"x nan\n", "s:1: not a valid number: 'nan'"},
        {"x 0,5\n", "s:1: not a valid number: '0,5'"},
        {"=obj=\n", "s:1: not a valid objective value"},
        {"=infeas=\n", "s:1: the file holds no solution"},
        {"solution status: infeasible\nno solution available\n", "s:2: the file holds no solution"},
        {"Model status\nInfeasible\n# Primal solution values\nNone\n", "s:4: the file holds no"},
        {"Columns\nIndex\n0 0 inf Integer x\n", "s:3: the file holds no solution"},
        {"s mip 1 2 n 0\n", "s:1: the file holds no solution"},
        {"s mip 1 3 o 0\n", "s:1: the solution is not of a model with 2 variables"},
        {"Model status\nOptimal\n# Columns 1\nx 1\ny 1\n", "s:5: expected the end of the list"},
        {"# Objective value = 12\nx 1", "s:2: the file is truncated: it has 1 of the 2"},
        {"x 1 (obj:1)\ny 1", "s:2: the file is truncated"},
        {"Optimal - objective value 1\n0 x 1 1\n1 y 1", "s:3: the file is truncated"},
        {"# nothing\n", "s:1: the file holds no solution"},
        {"Optimal - objective value 1\n0 x 1 1\n1 z 1 1\n", "s:3: 'z 1 1' is not a variable"},
    };
    Model *model = model_from_text("t.lp", SMALL);
    for (int i = 0; i < COUNT_OF(cases); i++) {
        double values[2];
        SolutionFile file;
        Error error;
        assert_false(read_text(model, cases[i][0], values, &file, &error));
        ASSERT_CONTAINS(error.message, cases[i][1]);
    }
    model_free(model);
}

TEST(odd_names_and_values_survive) {
    static const char *const names[] = {"a", "a 1", "1 a", "#b", "=obj=", "objective value:"};
    const double values[] = {0x1p52, 0.1, -1.0 / 3, 1e-300, 7, -2};
    Builder builder = {0};
    for (int j = 0; j < COUNT_OF(names); j++)
        builder_add_column(&builder, span_of(names[j]), (Column){.cost = j == 0});
    Error error;
    Model *model = builder_finish(&builder, &error);
    REQUIRE_OK(model, error);
    char *text = printed(solution_print, model, values);
    ASSERT_CONTAINS(text, "=obj= 4503599627370496\na 4503599627370496\na 1 0.1\n");
    double back[COUNT_OF(values)];
    SolutionFile file;
    REQUIRE_OK(read_text(model, text, back, &file, &error), error);
    assert_memory_equal(back, values, sizeof values);
    assert_true(file.objective == 0x1p52);
    free(text);
    model_free(model);
}

TEST(pseudo_boolean_lines_list_every_variable) {
    Model *model = model_from_text("t.cnf", "p cnf 20 0\n");
    const double values[20] = {1, 0, 3};
    char *text = printed(solution_print_pb, model, values);
    assert_string_equal(text, "v x1 -x2 x3=3 -x4 -x5 -x6 -x7 -x8 -x9 -x10 -x11 -x12 -x13 -x14 -x15 "
                              "-x16 -x17 -x18\nv -x19 -x20\n");
    free(text);
    model_free(model);
}

TEST(pseudo_boolean_lines_know_no_helper_column) {
    Model *model = model_from_text("t.wcnf", "3 1 2 0\n5 -1 2 0\n-2 -1 2 0\n");
    const double values[] = {1, 0, 1, 1, 1};
    char *text = printed(solution_print_pb, model, values);
    assert_string_equal(text, "v x1 -x2\n");
    assert_true(solution_pb_objective(model, values) == 5 - 2);
    free(text);
    model_free(model);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(files_of_all_solvers_agree),
        cmocka_unit_test(a_cut_is_refused_unless_it_loses_no_value),
        cmocka_unit_test(only_gurobis_constant_is_one_when_left_out),
        cmocka_unit_test(no_heading_of_highs_is_a_value),
        cmocka_unit_test(pseudo_boolean_lines_know_no_helper_column),
        cmocka_unit_test(variations_are_read),
        cmocka_unit_test(faults_are_named),
        cmocka_unit_test(odd_names_and_values_survive),
        cmocka_unit_test(pseudo_boolean_lines_list_every_variable),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
