#include "solve/flock.h"

#include <math.h>

bool machine_wire(Machine *machine, const Circuit *circuit, const Kernel *kernel, Pool *pool,
                  Error *error) {
    *machine = (Machine){circuit, kernel, kernel->wire(circuit, pool)};
    return !pool->failed || FAIL_MEMORY(error);
}

bool flock_init(Flock *flock, const Machine *machine, int size, Error *error) {
    const Isa *isa = isa_widest(machine->kernel == &DENSE_KERNEL ? size : MAX_LANES);
    const Params params = params_default();
    *flock = (Flock){0};
    while (flock->size < size) {
        Pack *pack = &flock->pack[flock->packs++];
        if (!pack_init(pack, machine->circuit, machine->kernel, machine->wiring, isa, error))
            return false;
        flock->size += pack->lanes;
    }
    flock->design = design_new(machine->circuit, &params, error);
    flock->state = state_new(machine->circuit, error);
    return flock->design && flock->state;
}

void flock_free(Flock *flock) {
    for (int index = 0; index < flock->packs; index++)
        pack_free(&flock->pack[index]);
    design_free(flock->design);
    state_free(flock->state);
}

#define PACK(flock, replica) (&(flock)->pack[(replica) / (flock)->pack[0].lanes])
#define LANE(flock, replica) ((replica) % (flock)->pack[0].lanes)

// After design_resize.
static void load_sized(Flock *flock, int replica, const State *state) {
    Pack *pack = PACK(flock, replica);
    flock->params[replica] = flock->design->params;
    pack->kernel->set_design(pack, LANE(flock, replica), flock->design);
    pack->kernel->set_state(pack, LANE(flock, replica), state);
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
    flock->cleared_step[replica] = pack->steps;
    flock->cleared_work[replica] = pack->work;
}

void flock_forget_bound(Flock *flock, int replica) {
    Pack *pack = PACK(flock, replica);
    pack->bound[LANE(flock, replica)] = (double)circuit_most_cost(pack->circuit);
}

void flock_begin_round(Flock *flock, int64_t pack_work) {
    for (int index = 0; index < flock->packs; index++)
        flock->round_end[index] = flock->pack[index].work + pack_work;
}

bool flock_advance(Flock *flock, int64_t work, int64_t step_limit) {
    for (int index = 0; index < flock->packs; index++) {
        Pack *pack = &flock->pack[index];
        const int64_t began = pack->work, end = flock->round_end[index];
        pack_advance(pack, step_limit, end - began < work ? end : began + work);
        work -= pack->work - began;
        if (pack->work < end)
            return false;
    }
    return true;
}

int64_t flock_steps(const Flock *flock) {
    int64_t steps = 0;
    for (int index = 0; index < flock->packs; index++)
        steps = flock->pack[index].steps > steps ? flock->pack[index].steps : steps;
    return steps;
}

int64_t flock_work(const Flock *flock) {
    int64_t work = 0;
    for (int index = 0; index < flock->packs; index++)
        work += flock->pack[index].work;
    return work;
}

Score flock_score(const Flock *flock, int replica) {
    const Pack *pack = PACK(flock, replica);
    const Record *record = &pack->record;
    const int lane = LANE(flock, replica);
    const int64_t steps = pack->steps - flock->cleared_step[replica];
    return (Score){.cost = record->least_cost[lane],
                   .found_work = record->found_work[lane] - flock->cleared_work[replica],
                   .found_step = record->found_step[lane] - flock->cleared_step[replica],
                   .least_broken = record->least_broken[lane],
                   .mean_broken = record->broken_sum[lane] / fmax((double)steps, 1),
                   .feasible_share = record->feasible_steps[lane] / fmax((double)steps, 1),
                   .steps = steps};
}

bool score_is_better(const Score *a, const Score *b) {
    if (a->cost != b->cost)
        return a->cost < b->cost;
    if (a->least_broken != b->least_broken)
        return a->least_broken < b->least_broken;
    if (a->found_work != b->found_work)
        return a->found_work < b->found_work;
    return a->mean_broken < b->mean_broken;
}

void rank_scores(const Score *scores, int count, int *order) {
    for (int index = 0; index < count; index++) {
        int place = index;
        for (; place > 0 && score_is_better(&scores[index], &scores[order[place - 1]]); place--)
            order[place] = order[place - 1];
        order[place] = index;
    }
}
