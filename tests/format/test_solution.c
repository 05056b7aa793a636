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

TEST(files_of_four_solvers_agree) {
    static const char *const paths[] = {SAMPLES "miplib.sol", SAMPLES "gurobi.sol",
                                        SAMPLES "scip.sol", SAMPLES "cbc.sol"};
    static const double expected[] = {1, 0, 2, 1.5};
    Error error;
    Model *model = model_read(SAMPLES "depots.lp", NULL, &error);
    REQUIRE_OK(model, error);
    for (int i = 0; i < COUNT_OF(paths); i++) {
        double values[] = {9, 9, 9, 9};
        SolutionFile file;
        REQUIRE_OK(solution_read(paths[i], model, values, &file, &error), error);
        assert_memory_equal(values, expected, sizeof expected);
        assert_true(file.claims_objective && file.objective == 13.625);
    }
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

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(files_of_four_solvers_agree),
        cmocka_unit_test(variations_are_read),
        cmocka_unit_test(faults_are_named),
        cmocka_unit_test(odd_names_and_values_survive),
        cmocka_unit_test(pseudo_boolean_lines_list_every_variable),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
