#include "solver/replicas/flock.h"

#include <math.h>
#include <string.h>

#define DEEPEST_DIP 8 // in standard deviations of a Poisson count; more is a burst, not a search

bool layout_init(Layout *layout, const Circuit *circuit, const Kernel *kernel, Pool *pool,
                 Error *error) {
    *layout = (Layout){circuit, kernel, kernel->wire(circuit, pool)};
    return !pool->failed || FAIL_MEMORY(error);
}

bool flock_init(Flock *flock, const Layout *layout, int size, Error *error) {
    const Isa *isa = isa_widest(layout->kernel == &SPARSE_KERNEL ? MAX_LANES : size);
    *flock = (Flock){.wanted = NO_COST};
    while (flock->size < size) {
        Pack *pack = &flock->pack[flock->packs++];
        if (!pack_init(pack, layout->circuit, layout->kernel, layout->wiring, isa, error))
            return false;
        flock->size += pack->lanes;
    }
    flock->design = design_new_unsized(layout->circuit, error);
    flock->state = state_new(layout->circuit, error);
    return flock->design && flock->state && find_init(&flock->found, layout->circuit, error);
}

void flock_free(Flock *flock) {
    for (int index = 0; index < flock->packs; index++)
        pack_free(&flock->pack[index]);
    design_free(flock->design);
    state_free(flock->state);
    find_free(&flock->found);
}

void flock_keep_one_pack(Flock *flock) {
    while (flock->packs > 1) {
        Pack *pack = &flock->pack[--flock->packs];
        flock_add_work(flock, pack->work, pack->lanes * pack->steps);
        flock->size -= pack->lanes;
        pack_free(pack);
    }
}

#define PACK(flock, replica) (&(flock)->pack[(replica) / (flock)->pack[0].lanes])
#define LANE(flock, replica) ((replica) % (flock)->pack[0].lanes)

static int64_t copy_work(const Circuit *circuit) {
    return 4 * ((int64_t)circuit->gates + circuit->nodes);
}

// After design_resize.
static void load_sized(Flock *flock, int replica, const State *state) {
    Pack *pack = PACK(flock, replica);
    flock->params[replica] = flock->design->params;
    pack->kernel->set_design(pack, LANE(flock, replica), flock->design);
    pack->kernel->set_state(pack, LANE(flock, replica), state);
    pack->work += 4 * (int64_t)pack->circuit->terminals + 3 * copy_work(pack->circuit);
    flock_clear_record(flock, replica);
}

void flock_restart(Flock *flock, int replica, const Params *params, uint64_t seed) {
    design_resize(flock->design, params);
    state_start(flock->state, flock->design, seed);
    load_sized(flock, replica, flock->state);
}

void flock_load(Flock *flock, int replica, const Params *params, const State *state) {
    design_resize(flock->design, params);
    load_sized(flock, replica, state);
}

void flock_get_state(const Flock *flock, int replica, State *state) {
    const Pack *pack = PACK(flock, replica);
    pack->kernel->get_state(pack, LANE(flock, replica), state);
}

void flock_clear_record(Flock *flock, int replica) {
    Pack *pack = PACK(flock, replica);
    pack_clear_record(pack, LANE(flock, replica));
    flock->cleared_step[replica] = flock->counted_step[replica] = pack->steps;
    flock->cleared_work[replica] = pack->work;
}

void flock_forget_broken(Flock *flock) {
    for (int replica = 0; replica < flock->size; replica++) {
        Pack *pack = PACK(flock, replica);
        pack->record.least_broken[LANE(flock, replica)] = INFINITY;
        pack->record.broken_sum[LANE(flock, replica)] = 0;
        flock->counted_step[replica] = pack->steps;
    }
}

void flock_seek(Flock *flock, int64_t cost) {
    flock->wanted = cost;
    flock->found.cost = NO_COST;
}

void flock_begin_round(Flock *flock, int64_t pack_work) {
    for (int index = 0; index < flock->packs; index++)
        flock->round_end[index] = flock->pack[index].work + pack_work;
}

static void take_find(Flock *flock, int index) {
    Pack *pack = &flock->pack[index];
    const Circuit *circuit = pack->circuit;
    const int replica = index * pack->lanes + pack->best_lane;
    Find *found = &flock->found;
    // Improvements come in bursts, and copying the state at each would take longer than the steps.
    if (found->cost == NO_COST || flock_work(flock) - flock->saved_work > 4 * copy_work(circuit)) {
        flock_get_state(flock, replica, found->state);
        pack->work += copy_work(circuit);
        flock->saved_work = flock_work(flock);
    }
    memcpy(found->bits, pack->best_bits, (size_t)circuit->nodes);
    *found =
        (Find){pack->best_cost, pack->best_step, found->bits, flock->params[replica], found->state};
    flock->wanted = pack->best_cost;
    pack->best_lane = -1;
}

bool flock_advance(Flock *flock, int64_t work, int64_t step_limit) {
    for (int index = 0; index < flock->packs; index++) {
        Pack *pack = &flock->pack[index];
        const int64_t began = pack->work, end = flock->round_end[index];
        const int64_t until = end - began < work ? end : began + work;
        pack->best_cost = flock->wanted;
        for (pack_advance(pack, step_limit, until); pack->best_lane >= 0;
             pack_advance(pack, step_limit, until))
            take_find(flock, index);
        work -= pack->work - began;
        if (pack->work < end)
            return false;
    }
    return true;
}

void flock_add_work(Flock *flock, int64_t work, int64_t replica_steps) {
    flock->other_work += work;
    flock->other_steps += replica_steps;
}

int64_t flock_steps(const Flock *flock) {
    int64_t steps = 0;
    for (int index = 0; index < flock->packs; index++)
        steps = flock->pack[index].steps > steps ? flock->pack[index].steps : steps;
    return steps;
}

int64_t flock_work(const Flock *flock) {
    int64_t work = flock->other_work;
    for (int index = 0; index < flock->packs; index++)
        work += flock->pack[index].work;
    return work;
}

int64_t flock_replica_steps(const Flock *flock) {
    int64_t steps = flock->other_steps;
    for (int index = 0; index < flock->packs; index++)
        steps += flock->pack[index].lanes * flock->pack[index].steps;
    return steps;
}

Score flock_score(const Flock *flock, int replica) {
    const Pack *pack = PACK(flock, replica);
    const Record *record = &pack->record;
    const int lane = LANE(flock, replica);
    const int64_t steps = pack->steps - flock->counted_step[replica];
    return (Score){.cost = record->least_cost[lane],
                   .found_work = record->found_work[lane] - flock->cleared_work[replica],
                   .found_step = record->found_step[lane] - flock->cleared_step[replica],
                   .least_broken = record->least_broken[lane],
                   .mean_broken = record->broken_sum[lane] / fmax((double)steps, 1),
                   .steps = steps};
}

// How far a replica stayed from feasible, in units of the dips that it does make. One that sits
// still on a few broken gates looks good by their number, but will never mend them.
static double remoteness(const Score *score) {
    const double dip =
        fmin(score->mean_broken - score->least_broken, DEEPEST_DIP * sqrt(score->least_broken));
    return score->steps > 0 ? score->least_broken / fmax(dip, 1e-3) : INFINITY;
}

bool score_is_better(const Score *a, const Score *b) {
    if (a->cost != b->cost)
        return a->cost < b->cost;
    return isinf(a->cost) ? remoteness(a) < remoteness(b) : a->found_work < b->found_work;
}

void rank_scores(const Score *scores, int count, int *order) {
    for (int index = 0; index < count; index++) {
        int place = index;
        for (; place > 0 && score_is_better(&scores[index], &scores[order[place - 1]]); place--)
            order[place] = order[place - 1];
        order[place] = index;
    }
}
