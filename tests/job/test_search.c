// A scripted engine stands in for the circuit, so that each claim of a search can be provoked.
#include "format/read.h"
#include "job/search.h"
#include "support/files.h"
#include "support/testing.h"

#include <unistd.h>

#define CHOOSE_TWO                                                                                 \
    "Maximize\n obj: 5 a + 4 b + 3 c + 10\nSubject To\n pair: a + b + c <= 2\nBinary\n a b "       \
    "c\nEnd\n"

static struct {
    const char *const *read_outs; // such as "110"; ends with NULL
    int64_t floor;
    int taken;
} script;

static bool scripted_engine(const void *design, const Run *run, Error *error) {
    (void)design, (void)error;
    for (bool goes_on = true; goes_on && script.read_outs[script.taken];) {
        const char *text = script.read_outs[script.taken++];
        const uint8_t bits[] = {text[0] == '1', text[1] == '1', text[2] == '1'};
        goes_on = run->latched(run->context, bits, script.taken);
    }
    run->progress(run->context, &(Progress){.steps = script.taken, .floor = script.floor});
    return true;
}

typedef struct Bench {
    Folder folder;
    FilePath output;
    Model *model;
    Job *job;
    SearchOptions options;
    Search search;
    Error error;
} Bench;

static void bench_open(Bench *bench, const char *text, double integer_bound) {
    *bench = (Bench){.folder = scratch_folder()};
    bench->output = file_path(&bench->folder, "best.sol");
    bench->model = model_read(file_put(&bench->folder, "m.lp", text).text, NULL, &bench->error);
    REQUIRE_OK(bench->model, bench->error);
    const PresolveOptions as_it_is = {
        .encode_only = true, .integer_bound = integer_bound, .deadline = NO_DEADLINE};
    bench->job = job_new(bench->model, &as_it_is, &bench->error);
    REQUIRE_OK(bench->job, bench->error);
    REQUIRE(bench->job->circuit->nodes == 3);
    bench->options = (SearchOptions){
        .steps = INT64_MAX, .deadline = NO_DEADLINE, .target = NAN, .output = bench->output.text};
}

static bool bench_play(Bench *bench, int64_t floor, const char *const *read_outs) {
    script.read_outs = read_outs;
    script.floor = floor;
    script.taken = 0;
    return search_begin(&bench->search, bench->job, &bench->options, &bench->error) &&
           search_simulate(&bench->search, scripted_engine, NULL, &bench->error);
}

#define PLAY(bench, floor, ...) bench_play(bench, floor, (const char *[]){__VA_ARGS__, NULL})
#define RUN(bench, floor, ...)                                                                     \
    (PLAY(bench, floor, __VA_ARGS__) && search_end(&(bench)->search, &(bench)->error))

static void bench_close(Bench *bench) {
    search_free(&bench->search);
    job_free(bench->job);
    model_free(bench->model);
    folder_remove(&bench->folder);
}

TEST(only_improvements_count_and_without_a_proof_they_are_feasible) {
    Bench bench;
    bench_open(&bench, CHOOSE_TWO, 0);
    REQUIRE_OK(RUN(&bench, INT64_MIN, "001", "110", "010"), bench.error);
    const Standing *standing = &bench.search.standing;
    assert_int_equal(standing->status, STATUS_FEASIBLE);
    assert_float_equal(standing->objective, 19, 0);
    assert_float_equal(standing->bound, 22, 0);
    assert_float_equal(standing->gap, 3.0 / 19, 1e-6);
    assert_int_equal(bench.search.incumbent.improvements, 2);
    assert_file_holds(bench.output.text, "=obj= 19\na 1\nb 1\nc 0\n");
    bench_close(&bench);
}

TEST(a_floor_proves_the_optimum_only_where_it_meets_the_cost) {
    for (int64_t floor = -10; floor <= -8; floor++) {
        Bench bench;
        bench_open(&bench, CHOOSE_TWO, 0);
        REQUIRE_OK(RUN(&bench, floor, "110"), bench.error);
        assert_int_equal(bench.search.standing.status,
                         floor == -9 ? STATUS_OPTIMAL : STATUS_FEASIBLE);
        bench_close(&bench);
    }
}

TEST(a_restricted_model_has_no_bound_and_no_optimum) {
    Bench bench;
    bench_open(&bench,
               "Maximize\n obj: a + b + n\nSubject To\n n - a - b >= -1\n"
               "Binary\n a b\nGeneral\n n\nEnd\n",
               1);
    REQUIRE_OK(RUN(&bench, -3, "111"), bench.error);
    assert_int_equal(bench.search.standing.status, STATUS_FEASIBLE);
    assert_true(isnan(bench.search.standing.bound));
    bench_close(&bench);
}

TEST(the_target_ends_the_run_in_the_models_own_sense) {
    Bench bench;
    bench_open(&bench, CHOOSE_TWO, 0);
    bench.options.target = 17;
    REQUIRE_OK(RUN(&bench, INT64_MIN, "001", "011", "110"), bench.error);
    assert_int_equal(script.taken, 2);
    assert_int_equal(bench.search.ending, ENDING_TARGET);
    bench_close(&bench);
}

TEST(an_infeasible_latch_is_an_error_and_is_never_written) {
    Bench bench;
    bench_open(&bench, CHOOSE_TWO, 0);
    assert_false(RUN(&bench, INT64_MIN, "111"));
    assert_int_equal(bench.error.kind, ERROR_CHECK);
    ASSERT_CONTAINS(bench.error.message, "row pair is 3, but must be at most 2");
    assert_int_not_equal(access(bench.output.text, F_OK), 0);
    bench_close(&bench);
}

TEST(a_start_counts_only_if_it_is_feasible) {
    for (int c = 0; c <= 1; c++) {
        Bench bench;
        bench_open(&bench, CHOOSE_TWO, 0);
        bench.options.start = (const double[]){1, 1, c};
        REQUIRE_OK(RUN(&bench, INT64_MIN, "001"), bench.error);
        assert_float_equal(bench.search.standing.objective, c ? 13 : 19, 0);
        bench_close(&bench);
    }
}

TEST(the_file_is_written_while_the_engine_is_silent) {
    Bench bench;
    bench_open(&bench, CHOOSE_TWO, 0);
    REQUIRE_OK(PLAY(&bench, INT64_MIN, "100"), bench.error);
    for (int tries = 0; tries < 3000 && access(bench.output.text, F_OK) != 0; tries++)
        usleep(10000);
    assert_file_holds(bench.output.text, "=obj= 15\na 1\nb 0\nc 0\n");
    bench_close(&bench);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_improvements_count_and_without_a_proof_they_are_feasible),
        cmocka_unit_test(a_floor_proves_the_optimum_only_where_it_meets_the_cost),
        cmocka_unit_test(a_restricted_model_has_no_bound_and_no_optimum),
        cmocka_unit_test(the_target_ends_the_run_in_the_models_own_sense),
        cmocka_unit_test(an_infeasible_latch_is_an_error_and_is_never_written),
        cmocka_unit_test(a_start_counts_only_if_it_is_feasible),
        cmocka_unit_test(the_file_is_written_while_the_engine_is_silent),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
