#include "solve/flock.h"

#include "solve/kernels.h"

bool flock_init(Flock *flock, const Layout *layout, int size, int sleep_period, Error *error) {
    const Kernel *kernel = kernel_widest(size);
    const Params params = params_default();
    *flock = (Flock){.size = size, .packs = size / kernel->lanes};
    for (int index = 0; index < flock->packs; index++)
        if (!pack_init(&flock->pack[index], layout, kernel, sleep_period, error))
            return false;
    flock->design = design_new(layout->circuit, &params, error);
    flock->state = state_new(layout->circuit, error);
    return flock->design && flock->state;
}

void flock_free(Flock *flock) {
    for (int index = 0; index < flock->packs; index++)
        pack_free(&flock->pack[index]);
    design_free(flock->design);
    state_free(flock->state);
}

// The two arguments that name a replica to the functions of pack.h.
#define LANE(flock, replica) ((replica) % (flock)->pack[0].kernel->lanes)
#define PACK(flock, replica) (&(flock)->pack[(replica) / (flock)->pack[0].kernel->lanes])

void flock_set_params(Flock *flock, int replica, const Params *params) {
    flock->params[replica] = *params;
    design_resize(flock->design, params);
    pack_set_design(PACK(flock, replica), LANE(flock, replica), flock->design);
}

void flock_restart(Flock *flock, int replica, const Params *params, uint64_t seed) {
    flock_set_params(flock, replica, params);
    state_start(flock->state, flock->design, seed);
    flock_set_state(flock, replica, flock->state);
    flock_clear_record(flock, replica);
}

void flock_get_state(const Flock *flock, int replica, State *state) {
    pack_get_state(PACK(flock, replica), LANE(flock, replica), state);
}

void flock_set_state(Flock *flock, int replica, const State *state) {
    pack_set_state(PACK(flock, replica), LANE(flock, replica), state);
}

void flock_clear_record(Flock *flock, int replica) {
    pack_clear_record(PACK(flock, replica), LANE(flock, replica));
}

bool flock_advance(Flock *flock, int64_t steps, int64_t work) {
    for (int index = 0; index < flock->packs; index++) {
        Pack *pack = &flock->pack[index];
        pack_advance(pack, steps, pack->work + work / flock->packs + 1);
    }
    return flock_steps(flock) >= steps;
}

int64_t flock_steps(const Flock *flock) {
    int64_t steps = INT64_MAX;
    for (int index = 0; index < flock->packs; index++)
        steps = flock->pack[index].steps < steps ? flock->pack[index].steps : steps;
    return steps;
}

int64_t flock_work(const Flock *flock) {
    int64_t work = 0;
    for (int index = 0; index < flock->packs; index++)
        work += flock->pack[index].work;
    return work;
}

Score flock_score(const Flock *flock, int replica) {
    const Record *record = &PACK(flock, replica)->record;
    const int lane = LANE(flock, replica);
    return (Score){.cost = record->least_cost[lane],
                   .steps = record->found_step[lane],
                   .least_broken = record->least_broken[lane],
                   .broken_sum = record->broken_sum[lane],
                   .feasible_steps = record->feasible_steps[lane]};
}

bool score_is_better(const Score *a, const Score *b) {
    if (a->cost != b->cost)
        return a->cost < b->cost;
    if (a->least_broken != b->least_broken)
        return a->least_broken < b->least_broken;
    if (a->steps != b->steps)
        return a->steps < b->steps;
    return a->broken_sum < b->broken_sum;
}

void rank_scores(const Score *scores, int count, int *order) {
    for (int index = 0; index < count; index++) {
        int place = index;
        for (; place > 0 && score_is_better(&scores[index], &scores[order[place - 1]]); place--)
            order[place] = order[place - 1];
        order[place] = index;
    }
}
