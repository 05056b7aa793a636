#include "commands/lean_precision.h"

#include "base/crew.h"
#include "digital/lean/area.h"
#include "solver/lean/kernel.h"

#include <stdlib.h>

enum {
    LEVEL,
    FRACTION
}; // in LEAN_PRECISION_INFO

// A trial is the best of as many lanes as the machine has replicas.
typedef struct Trials {
    const MachinePlan *plan;
    int together;
    Trial *trial;
} Trials;

static bool hear(void *context, int run, int64_t step, int64_t cost) {
    const Trials *trials = context;
    Trial *trial = &trials->trial[run / trials->together];
    trial->best = cost < trial->best ? cost : trial->best;
    if (cost <= trials->plan->target)
        trial->time = fmin(trial->time, (double)step);
    return true;
}

static bool run_trials(const LeanDesign *design, LeanLayout layout, const MachinePlan *plan,
                       Trial *trial, Error *error) {
    Trials trials = {plan, layout.replicas * layout.copies, trial};
    const int count = plan->count * trials.together;
    Pool pool = {0};
    const Circuit **data = POOL_NEW(&pool, const Circuit *, count);
    uint64_t *seed = POOL_NEW(&pool, uint64_t, count);
    for (int run = 0; !pool.failed && run < count; run++) {
        data[run] = design->circuit;
        seed[run] = plan->seed * (uint64_t)trials.together + (uint64_t)run;
        trial[run / trials.together] = TRIAL_UNSOLVED;
    }
    const LeanRuns runs = {.design = design,
                           .count = count,
                           .data = data,
                           .seed = seed,
                           .steps = plan->steps,
                           .deadline = {INFINITY, plan->deadline.cancel},
                           .improved = hear,
                           .context = &trials};
    const bool ok =
        (!pool.failed || FAIL_MEMORY(error)) && lean_kernel_for(design)->run(&runs, error);
    pool_free(&pool);
    return ok && (!deadline_cancelled(plan->deadline) || FAIL_STOPPED(error));
}

// `common` may be NULL; it gets the cost that most trials reach.
static bool measure(const MachineSpec *spec, const MachinePlan *plan, LeanPoint *point,
                    int64_t *common, Error *error) {
    const LeanDesign *own = spec->lean.design;
    const LeanLayout layout = spec->lean.fit.layout;
    const bool has_board = spec->board.name[0];
    LeanDesign *design =
        lean_design_new(own->circuit, own->envelope, &own->params, point->precision, error);
    LeanDatapath *datapath = design ? lean_datapath_new(design, layout, 0, 0, error) : NULL;
    Trial *trial = calloc((size_t)plan->count, sizeof *trial);
    const bool ok =
        datapath && (trial || FAIL_MEMORY(error)) && run_trials(design, layout, plan, trial, error);
    if (ok) {
        point->luts = lean_area(datapath, has_board ? spec->board.family : FAMILY_ECP5).luts;
        point->fits = !has_board || point->luts <= spec->board.lean.luts;
        point->tally = tally_of(trial, plan->count, (double)plan->steps);
    }
    if (ok && common)
        *common = tally_common_cost(trial, plan->count, PILOT_SHARE);
    free(trial);
    lean_datapath_free(datapath);
    lean_design_free(design);
    return ok;
}

typedef struct Sweep {
    LeanStudy *study;
    Error error[MOST_POINTS];
} Sweep;

static void measure_in_sweep(void *context, int index) {
    Sweep *sweep = context;
    LeanStudy *study = sweep->study;
    measure(study->spec, &study->plan, &study->sweep.point[index], NULL, &sweep->error[index]);
}

static void judge(LeanRound *round, LeanPoint *point, bool is_sweep) {
    const bool is_slower = precision_is_slower(&point->tally, &round->point[0].tally, is_sweep);
    point->verdict = is_slower ? POINT_SLOWER : POINT_KEPT;
}

// There are only two words, so every pair of lengths is tried.
static bool run_sweep(LeanStudy *study, Error *error) {
    const PrecisionInfo *info = LEAN_PRECISION_INFO;
    LeanRound *round = &study->sweep;
    for (int level = info[LEVEL].most; level >= info[LEVEL].least; level--)
        for (int fraction = info[FRACTION].most; fraction >= info[FRACTION].least; fraction--)
            round->point[round->points++].precision = (LeanPrecision){level, fraction};
    observer_note(&study->observer, "trying %d formats", round->points);
    Crew *crew = crew_new((int)fmin(study->plan.threads, round->points), error);
    if (!crew)
        return false;
    Sweep sweep = {.study = study};
    crew_run(crew, measure_in_sweep, &sweep, round->points);
    crew_free(crew);
    for (int at = 0; at < round->points; at++) {
        if (sweep.error[at].kind != ERROR_NONE) {
            *error = sweep.error[at];
            return false;
        }
        judge(round, &round->point[at], true);
    }
    return true;
}

// The shortlisted format with the fewest LUTs that is yet to be tried; -1 for none.
static int next_finalist(const LeanRound *sweep, const bool *is_tried) {
    int next = -1;
    for (int at = 1; at < sweep->points; at++) {
        const LeanPoint *point = &sweep->point[at];
        if (!is_tried[at] && point->fits && point->verdict == POINT_KEPT &&
            (next < 0 || point->luts < sweep->point[next].luts))
            next = at;
    }
    return next;
}

static bool run_final(LeanStudy *study, Error *error) {
    MachinePlan plan = study->plan;
    plan.seed += (uint64_t)plan.count;
    plan.count *= FINAL_SEEDS;
    observer_note(&study->observer, "trying the smallest on %d new seeds", plan.count);
    LeanRound *final = &study->final;
    bool is_tried[MOST_POINTS] = {false};
    for (int at = 0; at >= 0 && !study->chosen; at = next_finalist(&study->sweep, is_tried)) {
        LeanPoint *point = &final->point[final->points++];
        point->precision = study->sweep.point[at].precision;
        is_tried[at] = true;
        if (!measure(study->spec, &plan, point, NULL, error))
            return false;
        judge(final, point, false);
        if (final->point[0].tally.hits == 0)
            return true;
        study->chosen = at > 0 && point->verdict == POINT_KEPT ? point : NULL;
    }
    if (!study->chosen && final->point[0].fits)
        study->chosen = &final->point[0];
    return true;
}

static bool find_target(LeanStudy *study, Error *error) {
    MachinePlan pilot = study->plan;
    pilot.seed += (uint64_t)(1 + FINAL_SEEDS) * (uint64_t)pilot.count;
    LeanPoint longest = {
        .precision = {LEAN_PRECISION_INFO[LEVEL].most, LEAN_PRECISION_INFO[FRACTION].most}};
    return measure(study->spec, &pilot, &longest, &study->plan.target, error);
}

bool lean_study(LeanStudy *study, Error *error) {
    if (study->plan.target == NO_TARGET && !find_target(study, error))
        return false;
    study->job_target = spec_job_cost(study->spec, study->plan.target);
    return run_sweep(study, error) && run_final(study, error);
}

// The clock is chosen anew, since it depends on the words.
bool lean_study_build(const LeanStudy *study, MachineRequest request, ParamsFile *given,
                      MachineSpec *spec, Error *error) {
    const MachineSpec *studied = study->spec;
    *given = (ParamsFile){.circuit = CIRCUIT_LEAN,
                          .lean = studied->lean.params,
                          .lean_precision = study->chosen->precision,
                          .family = *studied->family,
                          .has_params = true,
                          .has_precision = true,
                          .has_family = true};
    request.given = given;
    request.board = studied->board.name[0] ? studied->board.name : NULL;
    request.layout = studied->lean.fit.layout;
    return spec_plan(spec, &request, error) && spec_build(spec, error);
}
