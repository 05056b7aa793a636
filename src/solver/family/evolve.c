#include "solver/family/evolve.h"

#include "base/numeric.h"
#include "base/random.h"
#include "solver/family/arena.h"

#include <string.h>

#define SETS 24    // in a generation, as mirrored pairs
#define PARENTS 12 // the best of them, weighted by rank
#define FEWEST_GENERATIONS 16
#define MOST_GENERATIONS 120 // at an effort of 1
#define RUNS 32              // of each set in a generation; twice as many where the effort allows
#define FEWEST_RUNS 4
#define SHORTEST_RUN 256  // steps, below which there are fewer runs instead
#define FIRST_SPREAD 0.16 // of a parameter's range
#define LAST_SPREAD 0.045
#define USUAL_WORK 5e10 // nanoseconds

#define SWEEP_SETS 13      // along one parameter, around the mean
#define SWEEP_STRIDE 0.015 // of its range, to the nearest; each further one is twice as far
#define SWEEP_RUNS 4       // times a generation's, since these sets differ little
#define SWEEP_SHARE 0.3    // of the time

#define HELD_BACK_EVERY 4
#define JUDGING_RUNS 256  // of the whole machine, at least
#define JUDGING_SHARE 0.1 // of the work, at most; and of the time

// Runs are short while the sets are far apart, and so easy to tell apart.
static int halvings_at(double progress) {
    return progress < 0.35 ? 2 : progress < 0.7 ? 1 : 0;
}

#define MEAN_LENGTH (0.35 / 4 + 0.35 / 2 + 0.3)

bool evolve_holds_back(int model, int models) {
    return models >= HELD_BACK_EVERY && model % HELD_BACK_EVERY == HELD_BACK_EVERY - 1;
}

typedef struct Plan {
    int generations, runs, judging_runs;
    int64_t steps;
} Plan;

static int held_back_count(const Contest *contest) {
    return contest->models / HELD_BACK_EVERY;
}

static Plan plan_for(const Contest *contest, double effort) {
    const double budget =
        (isinf(effort) ? 1 : effort) * USUAL_WORK / contest->step_work; // in steps
    const double for_each_set = budget / (SETS * MEAN_LENGTH);
    const double steps = fmin((double)contest->steps,
                              fmax(for_each_set / (FEWEST_GENERATIONS * RUNS), SHORTEST_RUN));
    const double most = fmax(MOST_GENERATIONS * fmin(sqrt(effort), 1), FEWEST_GENERATIONS);
    const double affordable = for_each_set / steps; // runs of each set, in all generations
    const double runs = affordable >= 2 * RUNS * most
                            ? 2 * RUNS
                            : clamp(floor(affordable / FEWEST_GENERATIONS), FEWEST_RUNS, RUNS);
    const double judging = floor(JUDGING_SHARE * budget / (2 * steps * contest->runs_at_once));
    return (Plan){.generations = (int)clamp(affordable / runs, FEWEST_GENERATIONS, most),
                  .runs = (int)runs,
                  .judging_runs = (int)clamp(judging, FEWEST_RUNS,
                                             fmax(JUDGING_RUNS, held_back_count(contest))),
                  .steps = (int64_t)steps};
}

int64_t evolve_steps(const Contest *contest, double effort) {
    return plan_for(contest, effort).steps;
}

typedef struct Evolution {
    const Contest *contest;
    const ParamSet *untuned, *first; // tuning begins from the latter
    Arena arena;
    Plan plan;
    Random random;
    ParamSet mean;    // as positions in the parameters' ranges
    ParamSet settled; // its mean since the runs have been of full length, which evens out luck
    int settling;     // generations in that
    int next_model;
} Evolution;

static ParamSet set_at(const Evolution *evolution, const ParamSet *position) {
    ParamSet set = *evolution->first;
    for (int index = 0; index < evolution->contest->params; index++)
        if (!evolution->contest->is_fixed[index])
            set.value[index] = param_at(&evolution->contest->info[index], position->value[index]);
    return set;
}

static void draw_runs(Evolution *evolution, int count, int together, bool are_held_back) {
    const int models = evolution->contest->models;
    for (int run = 0; run < count * together; run++) {
        if (run % together == 0)
            do
                evolution->next_model = (evolution->next_model + 1) % models;
            while (evolve_holds_back(evolution->next_model, models) != are_held_back);
        evolution->arena.model[run] = evolution->next_model;
        evolution->arena.seed[run] = random_bits(&evolution->random);
    }
}

static bool choose_first(Evolution *evolution, Deadline deadline, Error *error) {
    const Contest *contest = evolution->contest;
    Arena *arena = &evolution->arena;
    evolution->first = evolution->untuned;
    if (contest->rival) {
        const ParamSet sets[] = {*evolution->untuned, *contest->rival};
        const int runs = SETS / 4 * evolution->plan.runs; // about a generation's work
        arena->heat.steps = evolution->plan.steps;
        arena->heat.deadline = deadline;
        draw_runs(evolution, runs, 1, false);
        if (!arena_run(arena, sets, COUNT_OF(sets), runs, error))
            return false;
        if (!deadline_passed(deadline) &&
            arena_showing(arena, 1, 1).score < arena_showing(arena, 0, 1).score)
            evolution->first = contest->rival;
    }
    for (int index = 0; index < contest->params; index++)
        evolution->mean.value[index] =
            param_position(&contest->info[index], evolution->first->value[index]);
    evolution->settled = evolution->mean;
    return true;
}

static void move_mean(Evolution *evolution, const ParamSet *position) {
    double score[SETS], weights = 0;
    for (int set = 0; set < SETS; set++)
        score[set] = arena_showing(&evolution->arena, set, 1).score;
    ParamSet sum = {{0}};
    for (int set = 0; set < SETS; set++) {
        int rank = 0;
        for (int other = 0; other < SETS; other++)
            rank += score[other] < score[set];
        const double weight = fmax(log((PARENTS + 0.5) / (rank + 1)), 0);
        weights += weight;
        for (int index = 0; index < evolution->contest->params; index++)
            sum.value[index] += weight * position[set].value[index];
    }
    for (int index = 0; index < evolution->contest->params; index++)
        evolution->mean.value[index] = clamp(sum.value[index] / weights, 0, 1);
}

static bool run_generation(Evolution *evolution, double progress, Error *error) {
    const double spread = FIRST_SPREAD + progress * (LAST_SPREAD - FIRST_SPREAD);
    ParamSet position[SETS], sets[SETS];
    for (int set = 0; set < SETS; set += 2) {
        position[set] = position[set + 1] = evolution->mean;
        for (int index = 0; index < evolution->contest->params; index++) {
            const double move = spread * random_bell(&evolution->random);
            position[set].value[index] += move;
            position[set + 1].value[index] -= move;
        }
    }
    for (int set = 0; set < SETS; set++)
        sets[set] = set_at(evolution, &position[set]);
    Heat *heat = &evolution->arena.heat;
    heat->steps = ((evolution->plan.steps - 1) >> halvings_at(progress)) + 1;
    draw_runs(evolution, evolution->plan.runs, 1, false);
    if (!arena_run(&evolution->arena, sets, SETS, evolution->plan.runs, error))
        return false;
    if (!deadline_passed(heat->deadline))
        move_mean(evolution, position);
    evolution->settling = halvings_at(progress) ? 1 : evolution->settling + 1;
    for (int index = 0; index < evolution->contest->params; index++)
        evolution->settled.value[index] +=
            (evolution->mean.value[index] - evolution->settled.value[index]) / evolution->settling;
    return true;
}

static bool sweeps(const Contest *contest) {
    return memchr(contest->is_coarse, true, sizeof contest->is_coarse) != NULL;
}

// Moves one parameter of the settled mean to the best of some values around it.
static bool sweep(Evolution *evolution, int index, Error *error) {
    double position[SWEEP_SETS];
    ParamSet sets[COUNT_OF(position)], moved = evolution->settled;
    for (int set = 0; set < COUNT_OF(sets); set++) {
        // The nearest come first, and so win a tie.
        const double move = set ? ldexp(set % 2 ? SWEEP_STRIDE : -SWEEP_STRIDE, (set - 1) / 2) : 0;
        position[set] = moved.value[index] = clamp(evolution->settled.value[index] + move, 0, 1);
        sets[set] = set_at(evolution, &moved);
    }
    Arena *arena = &evolution->arena;
    arena->heat.steps = evolution->plan.steps;
    const int runs = SWEEP_RUNS * evolution->plan.runs;
    draw_runs(evolution, runs, 1, false);
    if (!arena_run(arena, sets, COUNT_OF(sets), runs, error))
        return false;
    int best = 0;
    for (int set = 1; set < COUNT_OF(sets); set++)
        if (arena_showing(arena, set, 1).score < arena_showing(arena, best, 1).score)
            best = set;
    if (!deadline_passed(arena->heat.deadline))
        evolution->settled.value[index] = position[best];
    return true;
}

static bool run_generations(Evolution *evolution, const EvolveOptions *options, bool *is_complete,
                            Error *error) {
    const double began = clock_seconds();
    Deadline *deadline = &evolution->arena.heat.deadline;
    *deadline = options->deadline;
    const Contest *contest = evolution->contest;
    const bool is_timed = isinf(options->effort);
    const double end = began + (1 - JUDGING_SHARE) * (deadline->at - began);
    deadline->at = is_timed && sweeps(contest) ? began + (1 - SWEEP_SHARE) * (end - began) : end;
    double progress = 0;
    for (int generation = 1, tenths = 1; progress < 1 && !deadline_passed(*deadline);
         generation++) {
        if (!run_generation(evolution, progress, error))
            return false;
        progress = is_timed ? (clock_seconds() - began) / (deadline->at - began)
                            : (double)generation / evolution->plan.generations;
        if (options->observer && options->effort >= 1 && progress < 1 && 10 * progress >= tenths)
            observer_note(options->observer, "%d%% tuned", 10 * tenths++);
    }
    deadline->at = end;
    for (int index = 0; index < contest->params && !deadline_passed(*deadline); index++)
        if (contest->is_coarse[index] && !sweep(evolution, index, error))
            return false;
    *is_complete = is_timed ? !deadline_cancelled(*deadline) : !deadline_passed(*deadline);
    return true;
}

// The time limit does not cut this short, since an unjudged set must not be used.
static bool judge(Evolution *evolution, const EvolveOptions *options, Evolved *evolved,
                  Error *error) {
    const int together = evolution->contest->runs_at_once, runs = evolution->plan.judging_runs;
    const ParamSet sets[] = {*evolution->untuned, set_at(evolution, &evolution->settled)};
    Arena *arena = &evolution->arena;
    arena->heat.steps = evolution->plan.steps;
    arena->heat.deadline = (Deadline){.at = INFINITY, .cancel = options->deadline.cancel};
    draw_runs(evolution, runs, together, evolved->held_back > 0);
    if (!arena_run(arena, sets, COUNT_OF(sets), runs * together, error))
        return false;
    if (deadline_cancelled(options->deadline))
        return FAIL_STOPPED(error);
    evolved->untuned = arena_showing(arena, 0, together);
    evolved->tuned = arena_showing(arena, 1, together);
    evolved->keeps_untuned = evolved->tuned.score >= evolved->untuned.score ||
                             evolved->tuned.feasible < evolved->untuned.feasible;
    evolved->set = sets[!evolved->keeps_untuned];
    return true;
}

bool evolve(const Contest *contest, const ParamSet *untuned, const EvolveOptions *options,
            Evolved *evolved, Error *error) {
    Evolution evolution = {.contest = contest,
                           .untuned = untuned,
                           .plan = plan_for(contest, options->effort),
                           .random = {options->seed}};
    *evolved = (Evolved){.held_back = held_back_count(contest), .steps = evolution.plan.steps};
    const int most_runs = (int)fmax(fmax(SETS, SWEEP_SETS * SWEEP_RUNS) * evolution.plan.runs,
                                    2 * evolution.plan.judging_runs * contest->runs_at_once);
    const bool ok = arena_init(&evolution.arena, contest, most_runs, options->threads, error) &&
                    choose_first(&evolution, options->deadline, error) &&
                    run_generations(&evolution, options, &evolved->is_complete, error) &&
                    judge(&evolution, options, evolved, error);
    arena_free(&evolution.arena);
    return ok;
}
