// Trials from fresh starts choose a preset and evolve it. Runs of the whole length then choose
// among some sets and habits, and others judge the winner.
#include "job/long_tuning.h"

#include "base/crew.h"
#include "base/numeric.h"
#include "digital/fixed/cooling.h"
#include "job/long_entrants.h"
#include "solver/kernel/dense.h"
#include "solver/tuning/presets.h"

enum {
    SHARES = 2, // of a heat, each for a thread
    RUNS = SHARES * MAX_LANES,
    SEMIFINALISTS = 8, // of the presets
    PARENTS = 10,
    TRIALS_PER_RUN = 4,
    SHORTEST_TRIAL = 2000, // steps, unless the whole run is shorter
    SHORTEST_RUN = 256,    // likewise, however little the effort
    FEWEST_GENERATIONS = 12,
    MOST_GENERATIONS = 64,
    PLACE_OFFSET = 4, // a run's points are the inverse of this plus its place
};

#define RUN_WORK 4.2e9     // the most of one pack's whole run, at an effort of 1
#define TIMED_WORK 4e7     // likewise for each second of a time limit, which holds some ten heats
#define EVOLVING_SHARE 0.4 // of that time
#define FIRST_SPREAD 0.1   // of a parameter's range
#define LAST_SPREAD 0.05
#define NEAR_GAP 0.01
#define NEGLIGIBLE_GAP 1e-3

typedef struct Tuning {
    const FullFamily *family;
    const bool *is_fixed;
    const EvolveOptions *options;
    Crew *crew;
    Random random;
    int64_t whole_steps, trial_steps;
    int generations;
    int64_t *best; // of each model, in any run

    // The heat in hand.
    int model;
    Rehearsal run[RUNS];
    int64_t steps;
    Deadline deadline;
    bool has_failed[SHARES];
    Error why[SHARES];
} Tuning;

static void run_share(void *context, int share) {
    Tuning *tuning = context;
    const FullFamily *family = tuning->family;
    Circuit circuit = *family->sized;
    circuit.cost = family->data[tuning->model]->cost;
    circuit.threshold = family->data[tuning->model]->threshold;
    tuning->has_failed[share] =
        !rehearse(&circuit, family->precision, &tuning->run[(size_t)share * MAX_LANES], MAX_LANES,
                  tuning->steps, tuning->deadline, &tuning->why[share]);
}

// The runs take turns among `count` entrants. All have the same model, and new seeds.
static bool run_heat(Tuning *tuning, const Rehearsal *entrant, int count, int64_t steps,
                     bool is_held_back, Error *error) {
    const int models = tuning->family->models;
    do
        tuning->model = (tuning->model + 1) % models;
    while (evolve_holds_back(tuning->model, models) != is_held_back);
    for (int run = 0; run < RUNS; run++) {
        tuning->run[run] = entrant[run % count];
        tuning->run[run].seed = random_bits(&tuning->random);
        tuning->run[run].cost = INT64_MAX;
    }
    tuning->steps = steps;
    crew_run(tuning->crew, run_share, tuning, SHARES);
    for (int share = 0; share < SHARES; share++)
        if (tuning->has_failed[share]) {
            *error = tuning->why[share];
            return false;
        }
    for (int run = 0; run < RUNS; run++)
        if (tuning->run[run].cost < tuning->best[tuning->model])
            tuning->best[tuning->model] = tuning->run[run].cost;
    return true;
}

// To be quick counts only at the best cost. Short of that, it is the mark of a set that freezes.
static bool is_better(const Tuning *tuning, const Rehearsal *a, const Rehearsal *b) {
    if (a->cost != b->cost)
        return a->cost < b->cost;
    if (a->cost == INT64_MAX)
        return a->dips < b->dips;
    return a->cost == tuning->best[tuning->model] && a->found_step < b->found_step;
}

// From 0; runs that tie share their places.
static double place_of(const Tuning *tuning, int run) {
    double place = (RUNS - 1) / 2.0;
    for (const Rehearsal *other = tuning->run; other < tuning->run + RUNS; other++)
        place += (is_better(tuning, other, &tuning->run[run]) -
                  is_better(tuning, &tuning->run[run], other)) /
                 2.0;
    return place;
}

// Sorts the entrants by their points in this heat and their earlier ones, unless the deadline cuts
// it short.
static bool race(Tuning *tuning, Rehearsal *entrant, double *points, int count, int64_t steps,
                 Error *error) {
    if (!run_heat(tuning, entrant, count, steps, false, error))
        return false;
    if (deadline_passed(tuning->deadline))
        return true;
    double total[RUNS] = {0};
    for (int run = 0; run < RUNS; run++)
        total[run % count] += 1 / (PLACE_OFFSET + place_of(tuning, run));
    for (int index = 0; index < count; index++)
        total[index] += points[index];
    for (int index = 0; index < count; index++) {
        int rank = 0;
        for (int other = 0; other < count; other++)
            rank += total[other] > total[index] || (total[other] == total[index] && other < index);
        entrant[rank] = tuning->run[index];
        points[rank] = total[index];
    }
    return true;
}

static bool choose_preset(Tuning *tuning, Params *params, Error *error) {
    Params presets[RUNS];
    Rehearsal entrant[RUNS];
    presets_for_circuit(tuning->family->sized, presets, RUNS, &tuning->random);
    for (int run = 0; run < RUNS; run++)
        entrant[run] = entrant_for_trial(presets[run]);
    const bool ok =
        race(tuning, entrant, (double[RUNS]){0}, RUNS, tuning->trial_steps, error) &&
        race(tuning, entrant, (double[RUNS]){0}, SEMIFINALISTS, tuning->trial_steps, error);
    *params = entrant[0].params;
    return ok;
}

static Params params_at(const Tuning *tuning, Params params, const double *position) {
    for (int index = 0; index < PARAM_COUNT; index++)
        if (!tuning->is_fixed[index])
            param_set(&params, index, param_at(&PARAM_INFO[index], position[index]));
    return params;
}

// The mean moves to the best of some mirrored pairs around it, weighted by their places.
static bool run_generation(Tuning *tuning, const Params *first, double *mean, double spread,
                           Error *error) {
    double position[RUNS][PARAM_COUNT];
    Rehearsal entrant[RUNS];
    for (int run = 0; run < RUNS; run++) {
        for (int index = 0; index < PARAM_COUNT; index++)
            position[run][index] = run % 2 ? 2 * mean[index] - position[run - 1][index]
                                           : mean[index] + spread * random_bell(&tuning->random);
        entrant[run] = entrant_for_trial(params_at(tuning, *first, position[run]));
    }
    if (!run_heat(tuning, entrant, RUNS, tuning->trial_steps, false, error))
        return false;
    double sum[PARAM_COUNT] = {0}, weights = 0;
    for (int run = 0; run < RUNS; run++) {
        const double weight = fmax(log((PARENTS + 0.5) / (place_of(tuning, run) + 1)), 0);
        weights += weight;
        for (int index = 0; index < PARAM_COUNT; index++)
            sum[index] += weight * position[run][index];
    }
    if (weights > 0 && !deadline_passed(tuning->deadline))
        for (int index = 0; index < PARAM_COUNT; index++)
            mean[index] = clamp(sum[index] / weights, 0, 1);
    return true;
}

static bool evolve_params(Tuning *tuning, Params *params, Error *error) {
    const bool is_timed = isinf(tuning->options->effort);
    const double began = clock_seconds(), time = EVOLVING_SHARE * (tuning->deadline.at - began);
    double mean[PARAM_COUNT], progress = 0;
    for (int index = 0; index < PARAM_COUNT; index++)
        mean[index] = param_position(&PARAM_INFO[index], param_get(params, index));
    for (int generation = 1; progress < 1 && !deadline_passed(tuning->deadline); generation++) {
        const double spread = FIRST_SPREAD + progress * (LAST_SPREAD - FIRST_SPREAD);
        if (!run_generation(tuning, params, mean, spread, error))
            return false;
        progress =
            is_timed ? (clock_seconds() - began) / time : (double)generation / tuning->generations;
    }
    *params = params_at(tuning, *params, mean);
    return true;
}

// Each heat drops the worse half. It leaves the winner first.
static bool run_finals(Tuning *tuning, Rehearsal *entrant, Error *error) {
    double points[LONG_FINALISTS] = {0};
    for (int count = LONG_FINALISTS; count > 1; count /= 2)
        if (!race(tuning, entrant, points, count, tuning->whole_steps, error))
            return false;
    return true;
}

// Of every other run of the last heat.
static Showing showing_of(const Tuning *tuning, int first) {
    const double best = (double)tuning->best[tuning->model], share = 2.0 / RUNS;
    const double size = fmax(fabs(best + tuning->family->offset[tuning->model]), 1);
    Showing showing = {0};
    for (int index = first; index < RUNS; index += 2) {
        const Rehearsal *run = &tuning->run[index];
        const double gap = run->cost == INT64_MAX ? 2 + expm1(run->dips)
                                                  : fmin(((double)run->cost - best) / size, 1);
        showing.feasible += share * (gap <= 1);
        showing.near += share * (gap <= NEAR_GAP);
        showing.best += share * (gap == 0);
        showing.score += share * log(gap + NEGLIGIBLE_GAP);
    }
    return showing;
}

// The time limit does not cut this short, since an unjudged set must not be used.
static bool judge(Tuning *tuning, const Rehearsal pair[2], Evolved *evolved, Error *error) {
    tuning->deadline.at = INFINITY;
    if (!run_heat(tuning, pair, 2, tuning->whole_steps, evolved->held_back > 0, error))
        return false;
    if (deadline_cancelled(tuning->deadline))
        return FAIL_STOPPED(error);
    evolved->untuned = showing_of(tuning, 0);
    evolved->tuned = showing_of(tuning, 1);
    evolved->keeps_untuned = evolved->tuned.score >= evolved->untuned.score ||
                             evolved->tuned.feasible < evolved->untuned.feasible;
    return true;
}

static void note(const Tuning *tuning, const char *doing) {
    if (tuning->options->observer)
        observer_note(tuning->options->observer, "%s", doing);
}

static bool tune(Tuning *tuning, Rehearsal *chosen, Evolved *evolved, Error *error) {
    Params preset;
    note(tuning, "trying the presets");
    if (!choose_preset(tuning, &preset, error))
        return false;
    Params bred = preset;
    note(tuning, "evolving the best of them");
    if (!evolve_params(tuning, &bred, error))
        return false;
    Rehearsal entrant[LONG_FINALISTS];
    const FullFamily *family = tuning->family;
    int kinds = 0;
    if (!cooling_sort_gates(family->sized, NULL, &kinds, error))
        return false;
    entrants_for_finals(family->sized, bred, preset, tuning->trial_steps,
                        family->room_for_kinds / (kinds ? kinds : 1), entrant);
    note(tuning, "choosing among whole runs");
    if (!run_finals(tuning, entrant, error))
        return false;
    evolved->is_complete = !deadline_passed(tuning->deadline);
    note(tuning, "judging the winner");
    if (!judge(tuning, (Rehearsal[]){*chosen, entrant[0]}, evolved, error))
        return false;
    if (!evolved->keeps_untuned)
        *chosen = entrant[0];
    return true;
}

static void plan(Tuning *tuning) {
    const EvolveOptions *options = tuning->options;
    const double work = isinf(options->effort)
                            ? TIMED_WORK * (options->deadline.at - clock_seconds())
                            : RUN_WORK * options->effort;
    const double affordable = work / (double)dense_step_work(tuning->family->sized);
    const double whole = fmin((double)tuning->family->steps, fmax(affordable, SHORTEST_RUN));
    const double trial = fmax(whole / TRIALS_PER_RUN, fmin(whole, SHORTEST_TRIAL));
    tuning->whole_steps = (int64_t)whole;
    tuning->trial_steps = (int64_t)trial;
    tuning->generations = (int)clamp(FEWEST_GENERATIONS * affordable / (TRIALS_PER_RUN * trial),
                                     FEWEST_GENERATIONS, MOST_GENERATIONS);
}

bool long_tune(const FullFamily *family, const bool *is_fixed, const EvolveOptions *options,
               Params *params, Restarts *restarts, Evolved *evolved, Error *error) {
    Pool pool = {0};
    Tuning tuning = {.family = family,
                     .is_fixed = is_fixed,
                     .options = options,
                     .crew = crew_new(options->threads < SHARES ? 1 : SHARES, error),
                     .random = {options->seed},
                     .best = POOL_NEW(&pool, int64_t, family->models),
                     .deadline = options->deadline};
    plan(&tuning);
    *evolved = (Evolved){.steps = tuning.whole_steps, .is_rehearsed = true};
    for (int model = 0; !pool.failed && model < family->models; model++) {
        tuning.best[model] = INT64_MAX;
        evolved->held_back |= evolve_holds_back(model, family->models);
    }
    Rehearsal chosen = {.params = *params, .restarts = *restarts};
    const bool ok = tuning.crew && (!pool.failed || FAIL_MEMORY(error)) &&
                    tune(&tuning, &chosen, evolved, error);
    *params = chosen.params;
    *restarts = chosen.restarts;
    crew_free(tuning.crew);
    pool_free(&pool);
    return ok;
}
