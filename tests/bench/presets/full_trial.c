#include "bench/presets/trial.h"

#include "circuit/equations.h"
#include "job/job.h"
#include "solver/replicas/plan.h"
#include "solver/tuning/preset_table.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#define NOTABLE_GAP 0.005  // a score is the logarithm of a gap in these units
#define LATENESS 0.01      // added for a find in the last step
#define SETTLING_SHARE 0.4 // of a trial, in which broken gates tell only of the start
#define SPLIT_WEIGHT 0.1 // of a model with integers in bits, which the graded circuit suits better

typedef struct FullTrial {
    Job *job;
    Layout layout;
    Population population;
    int64_t first_step;
    double best; // the least objective so far
    Pool pool;
} FullTrial;

static void close_trial(void *context) {
    FullTrial *trial = context;
    population_free(&trial->population);
    pool_free(&trial->pool);
    job_free(trial->job);
    free(trial);
}

static bool open_trial(const Model *model, void **opened, double *step_work, Error *error) {
    FullTrial *trial = calloc(1, sizeof *trial);
    if (!trial)
        return FAIL_MEMORY(error);
    trial->best = INFINITY;
    trial->job = job_new_to_solve(model, &(PresolveOptions){.deadline = NO_DEADLINE}, error);
    const Circuit *circuit = trial->job ? trial->job->circuit : NULL;
    int64_t work = 0;
    const bool ok = circuit ? layout_init(&trial->layout, circuit, plan_full_kernel(circuit, &work),
                                          &trial->pool, error) &&
                                  population_init(&trial->population, &trial->layout, SETS, error)
                            : trial->job != NULL;
    *step_work = (double)work;
    *opened = ok && circuit ? trial : NULL;
    if (!*opened)
        close_trial(trial);
    return ok;
}

static void start(FullTrial *trial, const Goal *goal, const Position *sets, Random *random) {
    Population *population = &trial->population;
    trial->first_step = population_steps(population);
    for (int set = 0; set < SETS; set++) {
        Params params;
        set_at(&goal->space, &sets[set], &params);
        if (goal == &FULL_SEEKING)
            params.g0 = G_LEAST;
        population_restart(population, set, &params, random_bits(random));
    }
}

static void advance(FullTrial *trial, int64_t steps) {
    Population *population = &trial->population;
    for (Pack *pack = population->pack; pack < population->pack + population->packs; pack++) {
        pack->best_cost = INT64_MIN; // so that no find stops it
        pack_advance(pack, trial->first_step + steps, INT64_MAX);
    }
}

static void advance_seeking(void *context, int64_t steps, double *shortfall) {
    FullTrial *trial = context;
    advance(trial, steps);
    for (int set = 0; set < SETS; set++)
        shortfall[set] = population_score(&trial->population, set).least_broken;
}

static bool run_seeking(void *trial, const Position *sets, int64_t steps, Random *random,
                        double *score, Error *error) {
    (void)error;
    start(trial, &FULL_SEEKING, sets, random);
    score_seeking(advance_seeking, trial, steps, score);
    return true;
}

static double objective_of(const FullTrial *trial, const Score *score) {
    return isinf(score->cost)
               ? INFINITY
               : presolved_minimised(trial->job->presolved, (int64_t)score->cost).high;
}

// A replica with no solution comes after all that have one. Of equals, the quicker goes first.
static double score_of(const FullTrial *trial, const Score *score) {
    if (isinf(score->cost))
        return log1p(1 / NOTABLE_GAP) + log1p(log1p(score->least_broken));
    const double objective = objective_of(trial, score);
    const double size = fmax(fmax(fabs(objective), fabs(trial->best)), DBL_MIN);
    const double lateness = (double)score->found_step / (double)(FULL_SETTLING.most_steps);
    return log1p(fmin((objective - trial->best) / size, 1) / NOTABLE_GAP) + LATENESS * lateness;
}

static void forget_broken(Population *population) {
    for (Pack *pack = population->pack; pack < population->pack + population->packs; pack++)
        for (int lane = 0; lane < pack->lanes; lane++)
            pack->record.least_broken[lane] = INFINITY;
}

static bool run_settling(void *context, const Position *sets, int64_t steps, Random *random,
                         double *score, Error *error) {
    FullTrial *trial = context;
    Score scores[SETS];
    (void)error;
    start(trial, &FULL_SETTLING, sets, random);
    advance(trial, (int64_t)(SETTLING_SHARE * (double)steps));
    forget_broken(&trial->population);
    advance(trial, steps);
    for (int set = 0; set < SETS; set++) {
        scores[set] = population_score(&trial->population, set);
        trial->best = fmin(trial->best, objective_of(trial, &scores[set]));
    }
    for (int set = 0; set < SETS; set++)
        score[set] = score_of(trial, &scores[set]);
    return true;
}

static bool open_settling(const Model *model, void **opened, double *step_work, Error *error) {
    *opened = NULL;
    return !model_has_objective(model) || open_trial(model, opened, step_work, error);
}

static void share_kinds(const void *trial, double share[KIND_COUNT]) {
    const Job *job = ((const FullTrial *)trial)->job;
    share_gate_kinds(job->circuit, share);
    for (int kind = 0; presolved_splits_integers(job->presolved) && kind < KIND_COUNT; kind++)
        share[kind] *= SPLIT_WEIGHT;
}

const Goal FULL_SEEKING = {
    .declaration = "const Params SEEKING_PRESETS[SEEKING_PRESET_COUNT]",
    .presets = SEEKING_PRESET_COUNT,
    .space = {PARAM_INFO, PARAM_COUNT, " g0 eta up dive pattern "},
    SEEKING_EFFORT,
    .open = open_trial,
    .close = close_trial,
    .run = run_seeking,
};

const Goal FULL_SETTLING = {
    .declaration = "const GatePreset GATE_PRESETS[GATE_PRESET_COUNT]",
    .presets = GATE_PRESET_COUNT,
    .space = {PARAM_INFO, PARAM_COUNT, " pattern "},
    .passes = 2,
    .generations = 18,
    .scatter = 0.1,
    .least_steps = 1500,
    .most_steps = 2500,
    .most_step_work = 6e5,
    .least_hard = 0.05,
    .open = open_settling,
    .close = close_trial,
    .run = run_settling,
    .share_kinds = share_kinds,
};
