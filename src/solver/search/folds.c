#include "solver/search/folds.h"

#include "base/numeric.h"
#include "circuit/fold.h"
#include "solver/kernel/dense.h"
#include "solver/search/roles.h"

#include <math.h>
#include <stdlib.h>

#define WORK_PER_VISIT 3
#define WAIT_FACTOR 2 // times the most that the search for symmetries can take
#define MOST_SHARE 0.8
#define LEAST_SHARE 0.05
#define PATIENCE 3000 // dense steps of the whole circuit
#define NEW_SHARE 0.5 // of the work goes to kinds that have had no trial
#define DRAWS 8       // for a new kind
#define STEPS_PER_NODE 3
#define LEAST_STEPS 200
#define MOST_FIRST_STEPS 1000
#define TRIAL_GROWTH 2
#define REFINING_SHARE 0.6
#define RANK_PENALTY 3 // a kind gets this many times the work of the next best of its size

bool folds_init(Folds *folds, const Circuit *whole, const Find *rival, uint64_t seed,
                Error *error) {
    *folds = (Folds){.whole = whole, .rival = rival, .random = {seed}, .best.cost = NO_COST};
    if (symmetries_effort(whole) == 0)
        return true;
    folds->step_work = dense_step_work(whole);
    folds->orbit = POOL_NEW(&folds->pool, int, whole->nodes);
    folds->scratch = POOL_NEW(&folds->pool, int, whole->nodes);
    return (!folds->pool.failed || FAIL_MEMORY(error)) && find_init(&folds->best, whole, error);
}

static void end_trial(FoldTrial *trial) {
    team_free(&trial->scouts);
    team_free(&trial->refiners);
    plan_free(&trial->plan);
    circuit_free(trial->circuit);
    *trial = (FoldTrial){0};
}

void folds_free(Folds *folds) {
    end_trial(&folds->trial);
    symmetries_free(&folds->symmetries);
    find_free(&folds->best);
    pool_free(&folds->pool);
}

static void charge(Folds *folds, int64_t work) {
    folds->debt += work;
    folds->work += work;
}

// NULL for one that is hardly smaller, or has no solution.
static Circuit *make_fold(Folds *folds, uint64_t number) {
    const Circuit *whole = folds->whole;
    const int orbits = symmetries_orbits(&folds->symmetries, number, folds->orbit, folds->scratch);
    Circuit *circuit = NULL;
    charge(folds, 100 * (int64_t)whole->nodes + 4 * folds->step_work);
    if (orbits <= MOST_ORBIT_SHARE * whole->nodes)
        circuit_fold(whole, folds->orbit, orbits, &circuit, &folds->failure);
    return circuit;
}

static bool is_known(const Folds *folds, const Circuit *circuit) {
    for (const FoldKind *kind = folds->kind; kind < folds->kind + folds->kinds; kind++)
        if (kind->nodes == circuit->nodes && kind->gates == circuit->gates &&
            kind->terminals == circuit->terminals)
            return true;
    return false;
}

// When there is no room, that of the kind that did worst.
static FoldKind *place_for_kind(Folds *folds) {
    if (folds->kinds < MOST_FOLD_KINDS)
        return &folds->kind[folds->kinds++];
    FoldKind *worst = folds->kind;
    for (FoldKind *kind = folds->kind; kind < folds->kind + folds->kinds; kind++)
        worst = kind->cost > worst->cost ? kind : worst;
    return worst;
}

static int64_t cost_stride(const Circuit *circuit) {
    int64_t stride = 0;
    for (int node = 0; node < circuit->nodes; node++)
        stride = common_divisor(stride, llabs(circuit->cost[node]));
    return stride;
}

// The least that its next gain would bring. A coarse fold may lag just for want of values between.
static int64_t next_cost(const FoldKind *kind) {
    return kind->cost == NO_COST ? NO_COST : kind->cost - kind->stride;
}

static void choose_new_kind(Folds *folds) {
    FoldTrial *trial = &folds->trial;
    for (int draw = 0; draw < DRAWS && !trial->kind; draw++) {
        const uint64_t number = 1 + (uint64_t)random_below(&folds->random, 999999);
        Circuit *circuit = make_fold(folds, number);
        if (!circuit || is_known(folds, circuit)) {
            circuit_free(circuit);
            continue;
        }
        trial->circuit = circuit;
        trial->kind = place_for_kind(folds);
        *trial->kind = (FoldKind){circuit->nodes,
                                  circuit->gates,
                                  circuit->terminals,
                                  number,
                                  NO_COST,
                                  cost_stride(circuit),
                                  .next_steps = (int64_t)clamp(STEPS_PER_NODE * circuit->nodes,
                                                               LEAST_STEPS, MOST_FIRST_STEPS)};
    }
}

// A small fold has less to search, so it gets more of the work.
static void choose_known_kind(Folds *folds) {
    FoldTrial *trial = &folds->trial;
    double least_claim = INFINITY;
    for (FoldKind *kind = folds->kind; kind < folds->kind + folds->kinds; kind++) {
        int rank = 0;
        for (const FoldKind *other = folds->kind; other < folds->kind + folds->kinds; other++)
            rank += next_cost(other) < next_cost(kind);
        const double claim = (double)kind->work * kind->nodes * pow(RANK_PENALTY, rank);
        if (claim < least_claim) {
            least_claim = claim;
            trial->kind = kind;
        }
    }
    if (trial->kind)
        trial->circuit = make_fold(folds, trial->kind->number);
}

static bool add_refiners(Folds *folds) {
    FoldTrial *trial = &folds->trial;
    const Board board = {&trial->scouts.best, &trial->scouts.report, &trial->roamed, NULL};
    if (!team_init(&trial->refiners, &trial->plan.deep, board, SMALL_ELITE,
                   random_bits(&folds->random), &folds->failure))
        return false;
    team_prefer_params(&trial->refiners, &trial->kind->params);
    climbers_begin(&trial->refiners, NULL);
    return true;
}

static void begin_trial(Folds *folds) {
    FoldTrial *trial = &folds->trial;
    const int64_t began = folds->work;
    if (folds->kinds == 0 || (double)folds->new_work <= NEW_SHARE * (double)folds->work)
        choose_new_kind(folds);
    folds->new_work += folds->work - began;
    if (!trial->kind)
        choose_known_kind(folds);
    Team *scouts = &trial->scouts;
    if (!trial->circuit || !plan_init(&trial->plan, trial->circuit, &folds->failure) ||
        !team_init(scouts, &trial->plan.wide, (Board){.best = &scouts->best}, 0,
                   random_bits(&folds->random), &folds->failure)) {
        end_trial(trial);
        return;
    }
    if (trial->kind->cost != NO_COST)
        team_prefer_params(scouts, &trial->kind->params);
    scouts_begin(scouts);
    if (trial->kind->cost != NO_COST && !add_refiners(folds)) {
        end_trial(trial);
        return;
    }
    trial->work_left = (int64_t)((double)(trial->kind->next_steps * scouts->step_work) *
                                 scouts->flock.packs / scouts->pace);
    folds->new_work += trial->kind->work ? 0 : trial->work_left;
    trial->kind->work += trial->work_left;
    trial->kind->next_steps *= TRIAL_GROWTH;
}

// The gates' memories do not carry over, since a folded gate stands for many.
static void unfold(Folds *folds, const Find *found) {
    Find *best = &folds->best;
    *best = (Find){found->cost, found->step, best->bits, found->params, best->state};
    for (int node = 0; node < folds->whole->nodes; node++)
        best->state->x[node] = best->bits[node] = found->bits[folds->orbit[node]];
    for (int gate = 0; gate < folds->whole->gates; gate++)
        best->state->w[gate] = 1;
    best->state->g = found->state->g;
    best->state->bound = found->cost - 1;
    folds->best_number = folds->trial.kind->number;
    if (found->cost < folds->rival->cost)
        folds->gain_work = folds->work;
}

static void continue_trial(Folds *folds) {
    FoldTrial *trial = &folds->trial;
    const int64_t work = trial->work_left < -folds->debt ? trial->work_left : -folds->debt;
    const int64_t refining = trial->refiners.circuit ? (int64_t)(REFINING_SHARE * (double)work) : 0;
    const Find *found = &trial->scouts.best;
    team_work(&trial->scouts, work - refining, INT64_MAX);
    if (refining > 0) {
        team_work(&trial->refiners, refining, INT64_MAX);
        folds->failure = trial->refiners.failure;
        found = trial->refiners.best.cost < found->cost ? &trial->refiners.best : found;
    }
    charge(folds, work);
    trial->work_left -= work;
    if (found->cost < trial->kind->cost) {
        trial->kind->cost = found->cost;
        trial->kind->params = found->params;
    }
    if (found->cost < folds->best.cost)
        unfold(folds, found);
    if (trial->work_left == 0)
        end_trial(trial);
}

// Folds keep their share while they hold the best solution, and else lose it as they gain nothing.
static double share_of(const Folds *folds) {
    const double patience = (double)(folds->gain_work + PATIENCE * folds->step_work);
    const bool leads = folds->best.cost != NO_COST && folds->best.cost <= folds->rival->cost;
    const double idle = (double)(folds->work - folds->gain_work) / patience / (leads ? 8 : 1);
    return fmax(MOST_SHARE / (1 + idle * idle), LEAST_SHARE);
}

int64_t folds_work(Folds *folds, int64_t work) {
    folds->waited += work;
    if (!folds->has_searched &&
        folds->waited > WAIT_FACTOR * WORK_PER_VISIT * symmetries_effort(folds->whole)) {
        folds->has_searched = true;
        symmetries_find(&folds->symmetries, folds->whole, &folds->failure);
    }
    if (folds->symmetries.count == 0)
        return work;
    const int64_t taken = (int64_t)(share_of(folds) * (double)work);
    for (folds->debt -= taken; folds->debt < 0 && folds->failure.kind == ERROR_NONE;)
        (folds->trial.kind ? continue_trial : begin_trial)(folds);
    return work - taken;
}
