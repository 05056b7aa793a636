#include "bench/presets/trial.h"

#include "circuit/equations.h"
#include "job/job.h"
#include "solver/replicas/plan.h"
#include "solver/tuning/preset_table.h"

#include <stdlib.h>

typedef struct FullTrial {
    Job *job;
    Layout layout;
    Population population;
    int64_t first_step;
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

static void start_seeking(void *context, const Position *sets, Random *random) {
    FullTrial *trial = context;
    Population *population = &trial->population;
    trial->first_step = population_steps(population);
    for (int set = 0; set < SETS; set++) {
        Params params;
        set_at(&FULL_SEEKING.space, &sets[set], &params);
        params.g0 = G_LEAST;
        population_restart(population, set, &params, random_bits(random));
    }
}

static void advance_seeking(void *context, int64_t steps, double *shortfall) {
    FullTrial *trial = context;
    Population *population = &trial->population;
    for (Pack *pack = population->pack; pack < population->pack + population->packs; pack++) {
        pack->best_cost = INT64_MIN; // so that no find stops it
        pack_advance(pack, trial->first_step + steps, INT64_MAX);
    }
    for (int set = 0; set < SETS; set++)
        shortfall[set] = population_score(population, set).least_broken;
}

static bool run_seeking(void *trial, const Position *sets, int64_t steps, Random *random,
                        double *score, Error *error) {
    (void)error;
    start_seeking(trial, sets, random);
    score_seeking(advance_seeking, trial, steps, score);
    return true;
}

const Goal FULL_SEEKING = {
    .declaration = "const Params SEEKING_PRESETS[SEEKING_PRESET_COUNT]",
    .presets = SEEKING_PRESET_COUNT,
    .space = {PARAM_INFO, PARAM_COUNT, " g0 eta up dive pattern "},
    .generations = SEEKING_GENERATIONS,
    .most_steps = MOST_SEEKING_STEPS,
    .most_step_work = MOST_SEEKING_STEP_WORK,
    .least_hard = LEAST_HARD_SEEKING,
    .open = open_trial,
    .close = close_trial,
    .run = run_seeking,
};
