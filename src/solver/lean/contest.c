#include "solver/lean/contest.h"

#include "base/numeric.h"
#include "solver/lean/kernel.h"

#include <stdlib.h>
#include <string.h>

// In nanoseconds, for each cell or terminal and lane. It is the same for every kernel, so that
// every processor tunes to the same set.
#define CELL_WORK 0.12
#define STEP_WORK 5

#define USEFUL_COOLING 0.875 // the rest finds little, and a deadline may cut it off

_Static_assert(sizeof(LeanParams) <= sizeof(ParamSet), "a set holds them");

// Without gates nothing gets stuck, and one slow cooling beats several quick ones.
static bool only_cools(const Circuit *circuit) {
    return circuit_is_coupled(circuit) && circuit->gates == 0;
}

typedef struct Listener {
    const Heat *heat;
    Answers *answers;
    bool is_unhurried; // an early answer is worth no more than a late one
} Listener;

static bool hear(void *context, int run, int64_t step, int64_t cost) {
    const Listener *listener = context;
    answers_note(&listener->answers[run], listener->heat, listener->is_unhurried ? 1 : step, cost);
    return true;
}

static bool run_design(const LeanFamily *family, const LeanDesign *design, const Heat *heat,
                       Answers *answers, Error *error) {
    Pool pool = {0};
    const Circuit **data = POOL_NEW(&pool, const Circuit *, heat->runs);
    int *least_broken = POOL_NEW(&pool, int, heat->runs);
    for (int run = 0; !pool.failed && run < heat->runs; run++)
        data[run] = family->data[heat->model[run]];
    const LeanRuns runs = {.design = design,
                           .count = heat->runs,
                           .data = data,
                           .seed = heat->seed,
                           .steps = heat->steps,
                           .deadline = heat->deadline,
                           .improved = hear,
                           .context = &(Listener){heat, answers, only_cools(design->circuit)},
                           .least_broken = least_broken};
    const bool ok =
        (!pool.failed || FAIL_MEMORY(error)) && lean_kernel_for(design)->run(&runs, error);
    for (int run = 0; ok && run < heat->runs; run++)
        answers[run].least_broken = least_broken[run];
    pool_free(&pool);
    return ok;
}

#define INDEX(field) (offsetof(LeanParams, field) / sizeof(double))

static double longest_cooling(int64_t steps) {
    const ParamInfo *info = &LEAN_PARAM_INFO[INDEX(patience)];
    return ldexp(1, ilogb(clamp((double)steps / USEFUL_COOLING, info->least, info->most)));
}

static bool run_heat(const void *context, const ParamSet *set, const Heat *heat, Answers *answers,
                     Error *error) {
    const LeanFamily *family = context;
    LeanParams params;
    memcpy(&params, set, sizeof params);
    if (only_cools(family->data[0]))
        params.patience = longest_cooling(heat->steps);
    LeanDesign *design =
        lean_design_new(family->data[0], family->envelope, &params, family->precision, error);
    const bool ok = design && ((family->admits && !family->admits(family->context, design)) ||
                               run_design(family, design, heat, answers, error));
    lean_design_free(design);
    return ok;
}

// A parameter without effect would only wander, and then mislead whoever reads the file.
static void fix_idle_params(Contest *contest, const Circuit *circuit, bool has_fast_memory) {
    bool has_uneven = false, has_equality = false;
    for (int gate = 0; gate < circuit->gates; gate++) {
        has_uneven |= circuit->scale[gate] > 1;
        has_equality |= circuit->scale[gate] == 1 && circuit->is_equality[gate];
    }
    bool *is_fixed = contest->is_fixed;
    is_fixed[INDEX(fast)] = true;
    is_fixed[INDEX(beta)] = is_fixed[INDEX(clip)] = !has_fast_memory;
    is_fixed[INDEX(beta_equal)] = !has_fast_memory || !has_equality;
    is_fixed[INDEX(beta_uneven)] = is_fixed[INDEX(nu)] = !has_fast_memory || !has_uneven;
    is_fixed[INDEX(w_equal)] = !has_equality;
    is_fixed[INDEX(w_uneven)] = is_fixed[INDEX(reach)] = !has_uneven;
    is_fixed[INDEX(w0)] = is_fixed[INDEX(alpha)] = is_fixed[INDEX(drop)] = is_fixed[INDEX(thaw)] =
        is_fixed[INDEX(patience)] = only_cools(circuit);
}

bool lean_tune(const LeanFamily *family, const EvolveOptions *options, LeanParams *params,
               Evolved *evolved, Error *error) {
    const Circuit *circuit = family->data[0];
    Contest contest = {
        .info = LEAN_PARAM_INFO,
        .params = circuit_is_coupled(circuit) ? LEAN_PARAM_COUNT : LEAN_UNCOUPLED_PARAM_COUNT,
        .models = family->models,
        .offset = family->offset,
        .steps = family->steps,
        .runs_at_once = family->layout.replicas * family->layout.copies,
        .step_work = STEP_WORK + CELL_WORK * ((double)circuit->terminals + circuit->nodes +
                                              circuit->gates + 2.0 * circuit->couplings),
        .run_heat = run_heat,
        .context = family};
    fix_idle_params(&contest, circuit, params->fast >= 0.5 && !only_cools(circuit));
    // The kicks are small whole numbers. A brief tuning has too few runs to tell neighbours apart.
    contest.is_coarse[INDEX(heat)] = contest.is_coarse[INDEX(chill)] =
        only_cools(circuit) && options->effort >= 1;
    if (only_cools(circuit))
        params->patience = longest_cooling(family->steps);
    ParamSet untuned = {{0}};
    memcpy(&untuned, params, sizeof *params);
    if (!evolve(&contest, &untuned, options, evolved, error))
        return false;
    memcpy(params, &evolved->set, sizeof *params);
    return true;
}
