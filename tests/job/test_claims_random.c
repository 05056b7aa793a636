// Every bound and every verdict, on badly scaled models, against brute force.
// Usage: test_claims_random [MODELS]
#include "base/random.h"
#include "bound/relaxation.h"
#include "job/incumbent.h"
#include "model/check.h"
#include "solver/replicas/floor.h"
#include "support/scaled_model.h"
#include "support/testing.h"

#include <signal.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    PASSES = 1000, // the check's tolerance, in Nanos
    KEPT = 990,    // the miss up to which exact presolve loses nothing
};

static int models = 800;

// Shared with the children that do the work, since Clp can abort.
typedef struct Tally {
    int next;
    bool is_in_clp;
    int feasible, exact, infeasible, optimal, lp_bounds, clp_crashes;
    int wrong;
} Tally;

typedef struct Case {
    ScaledModel scaled;
    ScaledPoint passing, kept; // the optima at the two misses
    Job *job;
    Random random;
    Tally *tally;
} Case;

static void expect(const Case *one, bool holds, const char *what) {
    if (!holds && one->tally->wrong++ < 10)
        fprintf(stderr, "model %d: %s\n", one->tally->next - 1, what);
}

// The optimum that passes by the most is the likeliest to be judged wrongly.
static void judge_check(const Case *one) {
    const ScaledModel *scaled = &one->scaled;
    const ScaledPoint point = scaled_best(scaled, 2 * (Nanos)PASSES, -INFINITY);
    if (!point.exists || scaled->model->columns > scaled->integers)
        return;
    const Check check = model_check(scaled->model, point.values);
    expect(one, (check.violations == 0) == scaled_holds(scaled, point.values, PASSES),
           "the check's verdict is wrong");
    expect(one, scaled->model->sense * check.objective == point.objective,
           "the check's objective is wrong");
}

static double find_lp_bound(const Case *one, const Clp *clp) {
    const Model *model = one->scaled.model;
    LpResult result;
    one->tally->is_in_clp = true;
    const bool ok =
        relaxation_bound(clp, model, presolved_reach(one->job->presolved), &result, &(Error){0});
    one->tally->is_in_clp = false;
    if (!ok || result.status != LP_OPTIMAL)
        return NAN;
    one->tally->lp_bounds++;
    expect(one, !one->passing.exists || model->sense * result.bound <= one->passing.objective,
           "the LP bound is beyond the optimum");
    return result.bound;
}

// From multipliers that no circuit would hold: of any size and sign, and now and then infinite.
static int64_t find_floor(Case *one) {
    const Circuit *circuit = one->job->circuit;
    const Params params = params_default();
    Error error;
    Pool pool = {0};
    Design *design = design_new(circuit, &params, &error);
    const State state = {.mu = POOL_NEW(&pool, double, circuit->gates),
                         .w = POOL_NEW(&pool, double, circuit->gates),
                         .g = random_below(&one->random, 50) == 0 ? 0 : 1};
    const FloorScratch scratch = floor_scratch(circuit, &pool);
    REQUIRE(design && !pool.failed);
    for (int gate = 0; gate < circuit->gates; gate++) {
        state.mu[gate] = random_uniform(&one->random) - 0.2;
        state.w[gate] = exp2(random_below(&one->random, 40) - 20);
    }
    const int64_t floor = multiplier_floor(design, &state, random_below(&one->random, 9), &scratch);
    design_free(design);
    pool_free(&pool);
    return floor;
}

// Returns false if the circuit has no solution as good as this one.
static bool offer(const Case *one, Incumbent *incumbent, const ScaledPoint *point) {
    uint8_t bits[256];
    REQUIRE(one->job->circuit->nodes <= (int)sizeof bits);
    presolved_encode(one->job->presolved, point->values, bits);
    if (circuit_broken_gates(one->job->circuit, bits) > 0)
        return false;
    if (incumbent_offer_bits(incumbent, bits, (Improvement){0}, &(Error){0}) == VERDICT_REJECTED)
        return one->scaled.model->columns > one->scaled.integers; // a sum of over 15 digits
    expect(one, scaled_holds(&one->scaled, incumbent->values, PASSES), "a solution is none");
    return one->scaled.model->sense * incumbent->objective <= point->objective + CHECK_TOLERANCE;
}

static Status judge_standing(const Case *one, const Incumbent *incumbent) {
    Standing standing;
    incumbent_assess(incumbent, &standing);
    const double slack = standing.status == STATUS_OPTIMAL ? CHECK_TOLERANCE : 0;
    const double bound = one->scaled.model->sense * standing.bound;
    expect(one, !one->kept.exists || !(bound > one->kept.objective + slack),
           standing.status == STATUS_OPTIMAL ? "a false optimum" : "a bound beyond the optimum");
    expect(one, standing.status != STATUS_INFEASIBLE || !one->kept.exists, "falsely infeasible");
    return standing.status;
}

// The second best solution comes first, to draw a false proof.
static void judge_search(Case *one, const Clp *clp) {
    Incumbent incumbent;
    REQUIRE(incumbent_init(&incumbent, one->job, &(Error){0}));
    const bool is_exact = presolved_is_exact(one->job->presolved);
    one->tally->exact += is_exact;
    incumbent.lp_bound = find_lp_bound(one, clp);
    if (one->job->circuit)
        incumbent.floor = find_floor(one);
    one->tally->infeasible += judge_standing(one, &incumbent) == STATUS_INFEASIBLE;
    if (one->job->circuit && one->kept.exists) {
        const ScaledPoint second = scaled_best(&one->scaled, KEPT, one->kept.objective + 1e-5);
        if (second.exists)
            offer(one, &incumbent, &second);
        judge_standing(one, &incumbent);
        expect(one, offer(one, &incumbent, &one->kept) || !is_exact, "presolve lost the optimum");
        one->tally->optimal += judge_standing(one, &incumbent) == STATUS_OPTIMAL;
    }
    incumbent_free(&incumbent);
}

static void judge_model(int seed, const Clp *clp, Tally *tally) {
    Case one = {.scaled = scaled_model((uint64_t)seed), .random = {(uint64_t)seed}, .tally = tally};
    one.passing = scaled_best(&one.scaled, PASSES, -INFINITY);
    one.kept = scaled_best(&one.scaled, KEPT, -INFINITY);
    tally->feasible += one.passing.exists;
    judge_check(&one);
    const PresolveOptions options = {
        .encode_only = seed % 2, .keeps_rows = seed % 8 == 1, .deadline = NO_DEADLINE};
    Error error;
    one.job = job_new(one.scaled.model, &options, &error);
    expect(&one, one.job, error.message);
    if (one.job)
        judge_search(&one, clp);
    job_free(one.job);
    model_free(one.scaled.model);
}

static void judge_in_child(const Clp *clp, Tally *tally) {
    const pid_t child = fork();
    REQUIRE(child >= 0);
    if (child == 0) {
        setrlimit(RLIMIT_CORE, &(struct rlimit){0});
        signal(SIGSEGV, SIG_DFL); // not cmocka's
        while (tally->next < models)
            judge_model(tally->next++, clp, tally);
        _exit(EXIT_SUCCESS);
    }
    int status = 0;
    REQUIRE(waitpid(child, &status, 0) == child);
    REQUIRE(status == 0 || tally->is_in_clp);
    tally->clp_crashes += status != 0;
    tally->is_in_clp = false;
}

TEST(no_claim_about_a_badly_scaled_model_is_wrong) {
    Clp clp;
    Error error;
    REQUIRE_OK(clp_load(&clp, &error), error);
    Tally *tally =
        mmap(NULL, sizeof *tally, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    REQUIRE(tally != MAP_FAILED);
    while (tally->next < models)
        judge_in_child(&clp, tally);
    clp_unload(&clp);
    printf("%d models, %d feasible: %d LP bounds, %d crashes of Clp, %d exact, %d proved optimal, "
           "%d proved infeasible, %d wrong claims\n",
           models, tally->feasible, tally->lp_bounds, tally->clp_crashes, tally->exact,
           tally->optimal, tally->infeasible, tally->wrong);
    assert_int_equal(tally->wrong, 0);
    // Claiming nothing would be never wrong, too.
    assert_true(tally->lp_bounds > models / 2 && tally->exact > models / 2);
    assert_true(tally->optimal > models / 4 && tally->infeasible > 0);
    munmap(tally, sizeof *tally);
}

int main(int argc, char **argv) {
    if (argc > 1)
        models = (int)strtol(argv[1], NULL, 10);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_claim_about_a_badly_scaled_model_is_wrong),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
