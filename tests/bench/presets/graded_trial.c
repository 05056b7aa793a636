#include "bench/presets/trial.h"

#include "circuit/graded/equations.h"
#include "job/graded_job.h"
#include "solver/graded/constants.h"
#include "solver/graded/round.h"
#include "solver/tuning/preset_table.h"

#include <stdlib.h>

#define LEAST_LANES 4
#define TERMINAL_WORK 6 // in the units of the full circuit's kernels
#define CELL_WORK 25
#define NO_SOLUTION 0.3  // added to the score of what a replica only promises
#define MENDING_COST 4.0 // of a unit of violation, in typical costs of a node
#define MOST_GAP 2.0
#define LEAST_UNEVEN_SHARE 0.05 // of the gates; the full circuit does better on other models

typedef struct GradedTrial {
    GradedJob *job;
    GradedDesign *design;
    GradedState *state;
    double best; // the least objective so far
    int rounds;
    Round round[SETS / LEAST_LANES];
} GradedTrial;

static void close_trial(void *context) {
    GradedTrial *trial = context;
    for (int index = 0; index < trial->rounds; index++)
        round_free(&trial->round[index]);
    graded_state_free(trial->state);
    graded_design_free(trial->design);
    graded_job_free(trial->job);
    free(trial);
}

static bool add_replicas(GradedTrial *trial, const GradedCircuit *circuit, Error *error) {
    const Isa *isa = isa_widest(SETS);
    while (trial->rounds * isa->lanes < SETS) {
        Round *round = &trial->round[trial->rounds++];
        if (!round_init(round, &trial->job->presolved->model, circuit, isa, error))
            return false;
        graded_pack_wire(&round->pack, circuit);
    }
    trial->design = graded_design_new(circuit, error);
    trial->state = graded_state_new(circuit, error);
    return trial->design && trial->state;
}

static bool open_trial(const Model *model, void **opened, double *step_work, Error *error) {
    GradedTrial *trial = calloc(1, sizeof *trial);
    if (!trial)
        return FAIL_MEMORY(error);
    trial->best = INFINITY;
    trial->job = graded_job_new(model, &(PresolveOptions){.deadline = NO_DEADLINE}, error);
    const GradedCircuit *circuit = trial->job ? trial->job->circuit : NULL;
    const bool ok = circuit ? add_replicas(trial, circuit, error) : trial->job != NULL;
    *opened = ok && circuit ? trial : NULL;
    if (*opened)
        *step_work = TERMINAL_WORK * (double)circuit->terminals +
                     CELL_WORK * ((double)circuit->gates + circuit->nodes);
    else
        close_trial(trial);
    return ok;
}

static void start(GradedTrial *trial, const Goal *goal, const Position *sets, int64_t steps,
                  Random *random) {
    for (Round *round = trial->round; round < trial->round + trial->rounds; round++) {
        GradedPack *pack = &round->pack;
        for (int lane = 0; lane < pack->isa->lanes; lane++) {
            GradedParams params;
            set_at(&goal->space, sets++, &params);
            if (goal == &GRADED_SEEKING)
                params.g0 = GRADED_G_LEAST;
            graded_design_size(trial->design, pack->circuit, &params, random_bits(random));
            graded_state_start(trial->state, trial->design, params.melt, random_bits(random));
            graded_pack_set_design(pack, lane, trial->design);
            graded_pack_set_state(pack, lane, trial->state);
        }
        round_begin(round, NULL, steps);
    }
}

static void advance_seeking(void *context, int64_t steps, double *shortfall) {
    GradedTrial *trial = context;
    for (Round *round = trial->round; round < trial->round + trial->rounds; round++) {
        graded_pack_advance(&round->pack, steps, INT64_MAX);
        for (int lane = 0; lane < round->pack.isa->lanes; lane++)
            *shortfall++ = round->pack.kept.violation[lane];
    }
}

static bool run_seeking(void *trial, const Position *sets, int64_t steps, Random *random,
                        double *score, Error *error) {
    (void)error;
    start(trial, &GRADED_SEEKING, sets, steps, random);
    score_seeking(advance_seeking, trial, steps, score);
    return true;
}

// The lane's objective, or a guess at it once its broken gates were mended.
static double promise_of(const Round *round, int lane) {
    const GradedCircuit *circuit = round->pack.circuit;
    const Kept *kept = &round->pack.kept;
    if (isfinite(round->objective[lane]))
        return round->objective[lane];
    const double violation = kept->violation[lane] + (round->is_refuted[lane] ? EXACT_BREACH : 0);
    return circuit->cost_at_origin +
           circuit->cost_scale * (kept->cost[lane] + MENDING_COST * violation);
}

// The root of the gap, so that small gaps count too.
static double score_of(const GradedTrial *trial, const Round *round, int lane) {
    if (isinf(trial->best))
        return NO_SOLUTION + log1p((double)round->pack.kept.violation[lane]);
    const double promise = promise_of(round, lane);
    const double size = fmax(fabs(promise), fabs(trial->best)) + round->pack.circuit->cost_scale;
    const double gap = fmin(fabs(promise - trial->best) / size, MOST_GAP);
    return sqrt(gap) + (isinf(round->objective[lane]) ? NO_SOLUTION : 0);
}

static bool run_settling(void *context, const Position *sets, int64_t steps, Random *random,
                         double *score, Error *error) {
    GradedTrial *trial = context;
    Round *const end = trial->round + trial->rounds;
    start(trial, &GRADED_SETTLING, sets, steps, random);
    for (Round *round = trial->round; round < end; round++) {
        while (!round_is_over(round))
            if (!round_advance(round, SLICE_WORK, NO_DEADLINE, error))
                return false;
        trial->best = fmin(trial->best, round->found.objective);
    }
    for (const Round *round = trial->round; round < end; round++)
        for (int lane = 0; lane < round->pack.isa->lanes; lane++)
            *score++ = score_of(trial, round, lane);
    return true;
}

static bool is_uneven(const GradedCircuit *circuit) {
    int uneven = 0;
    for (int gate = 0; gate < circuit->gates; gate++)
        uneven += circuit->gate[gate].mix != MIX_EVEN;
    return uneven >= LEAST_UNEVEN_SHARE * circuit->gates;
}

// Its steps bear the work of the LPs that follow them, as one round with the defaults shows it.
static bool open_settling(const Model *model, void **opened, double *step_work, Error *error) {
    *opened = NULL;
    if (model_has_objective(model) && !open_trial(model, opened, step_work, error))
        return false;
    GradedTrial *trial = *opened;
    if (trial && !is_uneven(trial->job->circuit)) {
        close_trial(trial);
        *opened = trial = NULL;
    }
    if (!trial || *step_work > GRADED_SETTLING.most_step_work)
        return true;
    Position sets[SETS];
    double score[SETS];
    for (int set = 0; set < SETS; set++)
        sets[set] = default_position(&GRADED_SETTLING.space);
    const bool ok = run_settling(trial, sets, LEAST_WHOLE_STEPS, &(Random){1}, score, error);
    *step_work *= (double)round_work(&trial->round[0]) / (double)trial->round[0].pack.work;
    return ok;
}

// A wider margin would pass for a smaller violation.
const Goal GRADED_SEEKING = {
    .declaration = "const GradedParams GRADED_SEEKING_PRESETS[GRADED_PRESET_COUNT]",
    .presets = GRADED_PRESET_COUNT,
    .space = {GRADED_PARAM_INFO, GRADED_PARAM_COUNT, " g0 eta up margin "},
    SEEKING_EFFORT,
    .open = open_trial,
    .close = close_trial,
    .run = run_seeking,
};

const Goal GRADED_SETTLING = {
    .declaration = "const GradedParams GRADED_SETTLING_PRESETS[GRADED_PRESET_COUNT]",
    .presets = GRADED_PRESET_COUNT,
    .space = {GRADED_PARAM_INFO, GRADED_PARAM_COUNT, ""},
    .passes = 1,
    .generations = 24,
    .least_steps = LEAST_WHOLE_STEPS,
    .most_steps = LEAST_WHOLE_STEPS,
    .most_step_work = 7e5,
    .least_hard = 0.01,
    .open = open_settling,
    .close = close_trial,
    .run = run_settling,
};
