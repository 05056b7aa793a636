// Evolves parameter sets over trials from fresh starts, races the last parents against each other,
// and measures the winner. The dense kernel runs them, so no replica depends on another or on the
// kernel's width.
#include "solver/tuning/tune.h"

#include "base/crew.h"
#include "base/numeric.h"
#include "solver/constants.h"
#include "solver/kernel/dense.h"
#include "solver/replicas/population.h"
#include "solver/tuning/breed.h"
#include "solver/tuning/presets.h"

#include <stdlib.h>

enum {
    POPULATIONS = 2,
    TRIALS = POPULATIONS * MAX_POPULATION,
    FINALISTS = 4
};

typedef struct Tuner {
    Layout layout;
    Pool pool;
    Population population[POPULATIONS];
    Crew *crew;
    Random random;
    Deadline deadline;
    int64_t step_work, trial_steps, steps;
    double best_cost;
    Params sets[TRIALS];
    Score scores[TRIALS];
    bool is_late[TRIALS]; // was not feasible within EARLY_STEPS
} Tuner;

static void run_population(void *context, int index) {
    Tuner *tuner = context;
    while (!population_advance(&tuner->population[index], TUNE_SLICE_WORK, INT64_MAX))
        if (deadline_passed(tuner->deadline))
            return;
}

static bool run_steps(Tuner *tuner, int64_t steps) {
    bool is_done = true;
    for (int index = 0; index < POPULATIONS; index++)
        population_begin_round(&tuner->population[index], steps * tuner->step_work);
    crew_run(tuner->crew, run_population, tuner, POPULATIONS);
    for (int index = 0; index < POPULATIONS; index++)
        is_done &= population_advance(&tuner->population[index], 0, INT64_MAX);
    tuner->steps += steps;
    return is_done;
}

static Score trial_score(const Tuner *tuner, int trial) {
    return population_score(&tuner->population[trial / MAX_POPULATION], trial % MAX_POPULATION);
}

// Scores each of `sets` from a fresh start. False when the deadline cut that short.
static bool run_trials(Tuner *tuner, const Params *sets) {
    const int64_t early = tuner->trial_steps < EARLY_STEPS ? tuner->trial_steps : EARLY_STEPS;
    for (int trial = 0; trial < TRIALS; trial++) {
        if (deadline_passed(tuner->deadline))
            return false;
        population_restart(&tuner->population[trial / MAX_POPULATION], trial % MAX_POPULATION,
                           &sets[trial], random_bits(&tuner->random));
    }
    if (!run_steps(tuner, early))
        return false;
    for (int trial = 0; trial < TRIALS; trial++)
        tuner->is_late[trial] = isinf(trial_score(tuner, trial).cost);
    if (!run_steps(tuner, tuner->trial_steps - early))
        return false;
    for (int trial = 0; trial < TRIALS; trial++) {
        tuner->scores[trial] = trial_score(tuner, trial);
        tuner->best_cost = fmin(tuner->best_cost, tuner->scores[trial].cost);
    }
    return true;
}

// A circuit small enough for an analog simulator gets only a few thousand time units there, so a
// trial that was not feasible early then comes after all that were.
static void rank_trials(const Tuner *tuner, int *order) {
    const Circuit *circuit = tuner->layout.circuit;
    const bool may_be_analog = circuit->gates + circuit->nodes <= MOST_ANALOG_CELLS;
    Score scores[TRIALS];
    int by_score[TRIALS], placed = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        scores[trial] = tuner->scores[trial];
        scores[trial].found_work = (int64_t)fmax((double)scores[trial].found_step, LUCKY_STEPS);
    }
    rank_scores(scores, TRIALS, by_score);
    for (int late = 0; late <= 1; late++)
        for (int place = 0; place < TRIALS; place++)
            if ((may_be_analog && tuner->is_late[by_score[place]]) == late)
                order[placed++] = by_score[place];
}

static int count_hits(const Tuner *tuner) {
    int hits = 0;
    for (int trial = 0; trial < TRIALS; trial++)
        hits += isfinite(tuner->best_cost) && tuner->scores[trial].cost == tuner->best_cost;
    return hits;
}

// A set that freezes after one lucky descent can win a trial, but hardware has to keep searching:
// its objective gate must cool and melt the circuit several times within a trial.
static void keep_annealing(Params *params, int64_t trial_steps) {
    const double steps = clamp((double)trial_steps, TUNE_FIRST_STEPS, LONGEST_COOLED_TRIAL);
    params->eta =
        fmax(params->eta, round(1e5 * LEAST_TRIAL_COOLING / steps) / 1e5); // five decimals
    params->up = fmax(params->up, LEAST_UP);
}

static bool evolve(Tuner *tuner) {
    for (int trial = 0; trial < TRIALS; trial++)
        keep_annealing(&tuner->sets[trial], tuner->trial_steps);
    if (!run_trials(tuner, tuner->sets))
        return false;
    int order[TRIALS];
    Params ranked[TRIALS];
    rank_trials(tuner, order);
    for (int place = 0; place < TRIALS; place++)
        ranked[place] = tuner->sets[order[place]];
    breed_generation(ranked, TRIALS, &tuner->random);
    for (int place = 0; place < TRIALS; place++)
        tuner->sets[place] = ranked[place];
    return true;
}

// Trials grow while few reach the best cost, but leave room for many generations.
static bool search(Tuner *tuner, double budget_steps, double end_time) {
    const double start_time = clock_seconds();
    tuner->trial_steps =
        (int64_t)clamp(budget_steps / TUNE_LEAST_GENERATIONS, TUNE_LEAST_STEPS, TUNE_FIRST_STEPS);
    while (evolve(tuner)) {
        const double spent = fmax((double)tuner->steps / budget_steps,
                                  (clock_seconds() - start_time) / (end_time - start_time));
        if (spent >= TUNE_SEARCH_SHARE)
            return true;
        const double trial_share = spent * (double)tuner->trial_steps / (double)tuner->steps;
        if (count_hits(tuner) < TUNE_AMPLE_HITS * TRIALS && trial_share < TUNE_MOST_TRIAL_SHARE)
            tuner->trial_steps = (int64_t)(TUNE_GROWTH * (double)tuner->trial_steps);
    }
    return false;
}

// The finalists share each race's trials; points fall steeply with a trial's place.
static bool race(Tuner *tuner) {
    const Params finalists[FINALISTS] = {params_mean(tuner->sets, breed_parents(TRIALS)),
                                         tuner->sets[0], tuner->sets[1], tuner->sets[2]};
    Params sets[TRIALS];
    double points[FINALISTS] = {0};
    int order[TRIALS], winner = 0;
    for (int trial = 0; trial < TRIALS; trial++)
        sets[trial] = finalists[trial % FINALISTS];
    for (int heat = 0; heat < TUNE_RACES; heat++) {
        if (!run_trials(tuner, sets))
            return false;
        rank_trials(tuner, order);
        for (int place = 0; place < TRIALS; place++)
            if (isfinite(tuner->scores[order[place]].cost))
                points[order[place] % FINALISTS] += 1.0 / (place + TUNE_PLACE_OFFSET);
    }
    for (int finalist = 1; finalist < FINALISTS; finalist++)
        winner = points[finalist] > points[winner] ? finalist : winner;
    tuner->sets[0] = finalists[winner];
    return true;
}

static bool measure(Tuner *tuner, TuneOutcome *outcome) {
    int order[TRIALS];
    for (int trial = 1; trial < TRIALS; trial++)
        tuner->sets[trial] = tuner->sets[0];
    if (!run_trials(tuner, tuner->sets))
        return false;
    for (int trial = 0; trial < TRIALS; trial++) // work counts the loading of the other lanes too
        tuner->scores[trial].found_work = tuner->scores[trial].found_step;
    rank_scores(tuner->scores, TRIALS, order);
    outcome->trials = TRIALS;
    outcome->hits = count_hits(tuner);
    for (int trial = 0; trial < TRIALS; trial++)
        outcome->feasible_trials += isfinite(tuner->scores[trial].cost) != 0;
    if (outcome->hits > TRIALS / 2)
        outcome->median_steps = tuner->scores[order[TRIALS / 2]].found_step;
    return true;
}

static void tune(Tuner *tuner, const TuneOptions *options, TuneOutcome *outcome) {
    const Circuit *circuit = tuner->layout.circuit;
    const double work = (double)tuner->step_work;
    const double budget_steps = options->effort * fmin(TUNE_STEPS, TUNE_WORK / work);
    // Only an open-ended effort is paced by the clock, so that any other can be reproduced.
    const double end_time = isinf(options->effort) ? options->deadline.at : INFINITY;
    presets_for_circuit(circuit, tuner->sets, TRIALS, &tuner->random);
    *outcome = (TuneOutcome){.median_steps = -1};
    outcome->is_complete =
        search(tuner, budget_steps, end_time) && race(tuner) && measure(tuner, outcome);
    outcome->params = tuner->sets[0];
    outcome->trial_steps = tuner->trial_steps;
    outcome->best_cost = isfinite(tuner->best_cost) ? (int64_t)tuner->best_cost : INT64_MAX;
}

double tune_affordable_runs(const Circuit *circuit) {
    return TUNE_WORK / (TUNE_STEPS * (double)dense_step_work(circuit));
}

bool tune_circuit(const Circuit *circuit, const TuneOptions *options, TuneOutcome *outcome,
                  Error *error) {
    Tuner *tuner = calloc(1, sizeof *tuner);
    if (!tuner)
        return FAIL_MEMORY(error);
    tuner->random = (Random){options->seed};
    tuner->deadline = options->deadline;
    tuner->best_cost = INFINITY;
    tuner->step_work = dense_step_work(circuit);
    tuner->crew = crew_new(options->threads < POPULATIONS ? 1 : POPULATIONS, error);
    bool ok =
        tuner->crew && layout_init(&tuner->layout, circuit, &DENSE_KERNEL, &tuner->pool, error);
    for (int index = 0; ok && index < POPULATIONS; index++) {
        ok = population_init(&tuner->population[index], &tuner->layout, MAX_POPULATION, error);
        population_seek(&tuner->population[index], INT64_MIN); // no assignment is kept
    }
    if (ok)
        tune(tuner, options, outcome);
    for (int index = 0; index < POPULATIONS; index++)
        population_free(&tuner->population[index]);
    pool_free(&tuner->pool);
    crew_free(tuner->crew);
    free(tuner);
    return ok;
}
