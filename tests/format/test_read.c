// What holds for all formats alike.
#include "base/numeric.h"
#include "model/builder.h"
#include "support/instances.h"
#include "support/model_text.h"
#include "support/testing.h"

#define SAMPLES "tests/format/samples/"

// The last has no header, so a cut between its clauses cannot be seen.
static const char *const samples[] = {
    SAMPLES "depots.mps",  SAMPLES "depots.lp",    SAMPLES "cover.opb",
    SAMPLES "clauses.cnf", SAMPLES "weights.wcnf", SAMPLES "headless.wcnf",
};

static Model *read_path(const char *path, const ReadOptions *options) {
    Error error;
    Model *model = model_read(path, options, &error);
    REQUIRE_OK(model, error);
    return model;
}

static void assert_bytes_read_as(const char *name, Span bytes, const Model *expected) {
    Error error;
    Warnings warnings = {0};
    Model *model = model_from_bytes(name, bytes, &warnings, &error);
    REQUIRE_OK(model, error);
    assert_same_model(model, expected);
    assert_string_equal(warnings.text, "");
    model_free(model);
}

TEST(two_formats_give_one_model) {
    for (int i = 0; i < 2; i++) {
        Model *model = read_path(samples[i], NULL);
        assert_string_equal(model->name, "depots");
        assert_model_is(model, "max +7 Zürich +5 Malmö -1.5 trucks -0.25 loan +10"
                               " | budget [-inf,6] +4.5 Zürich +3 Malmö -1 loan"
                               " | north [1,2] +1 Zürich +1 Malmö | staff [0,0] +2 Zürich -1 trucks"
                               " | Zürich int [0,1] | Malmö int [0,1] | trucks int [0,4]"
                               " | loan [-2,inf]");
        model_free(model);
    }
}

TEST(content_tells_the_format) {
    static const char *const names[] = {"model", "wrong.mps", "WRONG.LP.GZ"};
    for (int i = 0; i < COUNT_OF(samples); i++) {
        Model *expected = read_path(samples[i], NULL);
        const Span bytes = file_bytes(samples[i]);
        for (int n = 0; n < COUNT_OF(names); n++)
            assert_bytes_read_as(names[n], bytes, expected);
        free((char *)bytes.start);
        model_free(expected);
    }
}

TEST(a_dash_is_standard_input) {
    REQUIRE(freopen(SAMPLES "cover.opb", "r", stdin));
    Model *model = read_path("-", NULL);
    Model *expected = read_path(SAMPLES "cover.opb", NULL);
    assert_same_model(model, expected);
    assert_string_equal(expected->name, "cover");
    model_free(model);
    model_free(expected);
}

static char *replace(Span text, const char *head, char from, const char *to) {
    char *changed = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&changed, &size);
    REQUIRE(stream);
    fputs(head, stream);
    for (size_t i = 0; i < text.length; i++)
        text.start[i] == from ? fputs(to, stream) : fputc(text.start[i], stream);
    REQUIRE(fclose(stream) == 0);
    return changed;
}

TEST(ways_of_saving_give_the_same_model) {
    static const struct {
        const char *head;
        char from;
        const char *to;
    } ways[] = {{"\ufeff", '\n', "\r\n"}, {"", '\n', "\r"},     {"\n \n", '\n', " \n\n"},
                {"", ' ', "\t"},          {"  ", '\n', "\n  "}, {"", ' ', "\u00a0"}};
    for (int i = 0; i < COUNT_OF(samples); i++) {
        Model *expected = read_path(samples[i], NULL);
        const Span bytes = file_bytes(samples[i]);
        for (int w = 0; w < COUNT_OF(ways); w++) {
            char *saved = replace(bytes, ways[w].head, ways[w].from, ways[w].to);
            assert_bytes_read_as("model", span_of(saved), expected);
            free(saved);
        }
        assert_bytes_read_as("model", (Span){bytes.start, bytes.length - 1}, expected);
        free((char *)bytes.start);
        model_free(expected);
    }
}

TEST(every_truncation_is_refused) {
    for (int i = 0; i < COUNT_OF(samples) - 1; i++) {
        const Span bytes = file_bytes(samples[i]);
        for (size_t cut = 0; cut < bytes.length - 1; cut++) {
            Error error = {0};
            if (model_from_bytes(samples[i], (Span){bytes.start, cut}, NULL, &error))
                fail_msg("%s was read from its first %zu bytes", samples[i], cut);
            Span place;
            REQUIRE(span_begins(span_of(error.message), samples[i], &place));
            assert_true(place.start[0] == ':' && is_digit(place.start[1]));
        }
        free((char *)bytes.start);
    }
}

static void assert_sense(const char *text, Sense sense, const char *warning) {
    FILE *stream = fmemopen((char *)text, strlen(text), "r");
    REQUIRE(stream);
    Warnings warnings = {0};
    Error error;
    const ReadOptions options = {.sense = sense, .warn = warnings_add, .context = &warnings};
    Model *model = model_read_stream(stream, "t", &options, &error);
    REQUIRE_OK(model, error);
    assert_int_equal(model->sense, sense);
    assert_string_equal(warnings.text, warning);
    model_free(model);
    fclose(stream);
}

TEST(a_given_sense_settles_doubt) {
    assert_sense("*SENSE:Maximize\nROWS\nENDATA\n", SENSE_MAX, "");
    assert_sense("*SENSE:Maximize\nROWS\nENDATA\n", SENSE_MIN, "");
    assert_sense("max\n x\nend", SENSE_MAX, "");
    assert_sense("max\n x\nend", SENSE_MIN,
                 "t: --sense min overrides the sense that the file states\n");
}

// Of every length up to 30 bytes, and many of them alike but for one byte.
static void name_of_column(int column, char name[static 32]) {
    snprintf(name, 32, "x%0*d%.*s", column % 11, column / 11, column % 19, "abcdefghijklmnopqrs");
}

static Model *read_large(const Deadline *deadline, int rows, Error *error) {
    FILE *stream = tmpfile();
    REQUIRE(stream);
    fputs("min\n 0\nst\n", stream);
    for (int row = 0; row < rows; row++) {
        char own[32], earlier[32];
        name_of_column(row, own);
        name_of_column(row / 2, earlier);
        fprintf(stream, " r%d: %s_%d + %s_%d >= 1\n", row, earlier, row / 2 % 11, own, row % 11);
    }
    fputs("end\n", stream);
    rewind(stream);
    Model *model = model_read_stream(stream, "t.lp", &(ReadOptions){.deadline = deadline}, error);
    fclose(stream);
    return model;
}

TEST(many_names_are_told_apart) {
    Error error;
    Model *model = read_large(&NO_DEADLINE, 100000, &error);
    REQUIRE_OK(model, error);
    assert_int_equal(model->columns, 100000);
    for (int row = 1; row < model->rows; row++) {
        assert_int_equal(model->entry_column[model->row_start[row]], row / 2);
        assert_int_equal(model->entry_column[model->row_start[row] + 1], row);
    }
    model_free(model);
}

TEST(a_deadline_ends_the_reading_of_a_large_model_only) {
    Error error;
    assert_null(read_large(&(Deadline){.at = 0}, 100000, &error));
    assert_int_equal(error.kind, ERROR_STOPPED);
    ASSERT_CONTAINS(error.message, "the time ran out while the model was being read");
    const atomic_bool is_cancelled = true;
    assert_null(read_large(&(Deadline){INFINITY, &is_cancelled}, 100000, &error));
    ASSERT_CONTAINS(error.message, "interrupted");
    Model *model = read_large(&(Deadline){.at = 0}, 1000, &error);
    REQUIRE_OK(model, error);
    model_free(model);
}

TEST(names_have_a_limit_and_comments_do_not) {
    static const struct {
        const char *before, *after;
        int rows; // -1 if the text is refused
    } cases[] = {{"ROWS\n L ", "\nENDATA\n", -1},
                 {"min\n ", "\nend\n", -1},
                 {"min: 1 ", ";\n", -1},
                 {"c ", "\np cnf 1 1\n1 0\n", 1}};
    char word[MAX_NAME + 2] = "";
    memset(word, 'a', MAX_NAME + 1);
    for (int i = 0; i < COUNT_OF(cases); i++) {
        char text[sizeof word + 64];
        snprintf(text, sizeof text, "%s%s%s", cases[i].before, word, cases[i].after);
        Error error = {0};
        Model *model = model_from_bytes("t", span_of(text), NULL, &error);
        assert_int_equal(model ? model->rows : -1, cases[i].rows);
        if (!model)
            ASSERT_CONTAINS(error.message, "longer than the limit of 4096 bytes");
        model_free(model);
    }
}

static int next_count(char **fields) {
    return (int)strtol(strsep(fields, "\t"), NULL, 10);
}

// `fields` are those of a line of INDEX.tsv: file, rows, columns, non-zeros, variables, sense...
static void check_indexed_file(char *fields) {
    const bool is_linear = !strstr(fields, "NON-LINEAR");
    const char *file = strsep(&fields, "\t");
    char path[PATH_MAX];
    instance_path(file, path);
    Model *model = read_path(path, NULL);
    assert_int_equal(model->rows, next_count(&fields));
    assert_int_equal(model->columns, next_count(&fields));
    assert_int_equal(model_nonlinearity(model) == NULL, is_linear);
    const int nonzeros = next_count(&fields);
    if (is_linear)
        assert_int_equal(model->written_nonzeros, nonzeros);
    strsep(&fields, "\t");
    assert_int_equal(model->sense == SENSE_MAX, strcmp(strsep(&fields, "\t"), "max") == 0);
    model_free(model);
}

TEST(files_of_other_tools_have_their_sizes) {
    char path[PATH_MAX];
    instance_path("INDEX.tsv", path);
    char *index = (char *)file_bytes(path).start;
    int checked = 0;
    for (char *rest = index; rest;) {
        char *line = strsep(&rest, "\n");
        if (span_begins(span_of(line), "formats/", NULL)) {
            check_indexed_file(line);
            checked++;
        }
    }
    assert_true(checked > 0);
    free(index);
}

static const ReadCase nameless_cases[] = {
    {"empty", " \n\n", NULL, "t:1: the file is empty"},
    {"prose", "Dear reader,\n", NULL, "t:1: this is not a model in MPS, LP, OPB, CNF or WCNF"},
    {"mixed_accents", "min\n \u00fc + u\u0308\nend",
     "min +1 \u00fc +1 u\u0308 | \u00fc [0,inf] | u\u0308 [0,inf]", "has combining accents"},
    {"opb_by_likeness", "+1 x1 >= 1;\n", "min | R1 [1,inf] +1 x1 | x1 int [0,1]", "read as OPB"},
    {"lp_solve_like_opb", "max: 3 x;\nc1: x <= 4;\n", NULL, "t:2: this looks like lp_solve's"},
    {"lp_solve_declaration", "max: 3 x;\nx <= 4;\nint x;\n", NULL,
     "t:3: this looks like lp_solve's"},
    {"lp_solve_comment", "/* plan */\nmax: 3 x;\n", NULL, "t:1: this looks like lp_solve's"},
    {"wcnf_by_a_decimal", "-0.5 -1 0\n", "min -0.5 x1 | x1 int [0,1]", "read as WCNF"},
    {"wcnf_by_likeness", "2 -1 0\n", "min +2 x1 | x1 int [0,1]", "read as WCNF"},
};

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(two_formats_give_one_model),
        cmocka_unit_test(content_tells_the_format),
        cmocka_unit_test(a_dash_is_standard_input),
        cmocka_unit_test(ways_of_saving_give_the_same_model),
        cmocka_unit_test(every_truncation_is_refused),
        cmocka_unit_test(a_given_sense_settles_doubt),
        cmocka_unit_test(many_names_are_told_apart),
        cmocka_unit_test(a_deadline_ends_the_reading_of_a_large_model_only),
        cmocka_unit_test(names_have_a_limit_and_comments_do_not),
        cmocka_unit_test(files_of_other_tools_have_their_sizes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL) +
           run_read_cases("t", nameless_cases, COUNT_OF(nameless_cases));
}
