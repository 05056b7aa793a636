#include "solver/replicas/population.h"

#include "base/rank.h"
#include "circuit/equations.h"
#include "solver/constants.h"

#include <math.h>
#include <string.h>

bool layout_init(Layout *layout, const Circuit *circuit, const Kernel *kernel, Pool *pool,
                 Error *error) {
    if (circuit_is_coupled(circuit) && kernel != &DENSE_KERNEL)
        return FAIL(error, ERROR_INPUT, "the %s kernel has no couplings", kernel->name);
    *layout = (Layout){circuit, kernel, kernel->wire(circuit, pool)};
    return !pool->failed || FAIL_MEMORY(error);
}

bool population_init(Population *population, const Layout *layout, int size, Error *error) {
    const bool has_own_lanes =
        layout->kernel == &SPARSE_KERNEL || layout->kernel == &COMPACT_KERNEL;
    const Isa *isa = isa_widest(has_own_lanes ? MAX_LANES : size);
    *population = (Population){.wanted = NO_COST};
    while (population->size < size) {
        Pack *pack = &population->pack[population->packs++];
        if (!pack_init(pack, layout->circuit, layout->kernel, layout->wiring, isa, error))
            return false;
        population->size += pack->lanes;
    }
    population->design = design_new_unsized(layout->circuit, error);
    population->state = state_new(layout->circuit, error);
    return population->design && population->state &&
           find_init(&population->found, layout->circuit, error);
}

void population_free(Population *population) {
    for (int index = 0; index < population->packs; index++)
        pack_free(&population->pack[index]);
    design_free(population->design);
    state_free(population->state);
    find_free(&population->found);
}

void population_keep_one_pack(Population *population) {
    while (population->packs > 1) {
        Pack *pack = &population->pack[--population->packs];
        population_add_work(population, pack->work, pack->lanes * pack->steps);
        population->size -= pack->lanes;
        pack_free(pack);
    }
}

#define PACK(population, replica) (&(population)->pack[(replica) / (population)->pack[0].lanes])
#define LANE(population, replica) ((replica) % (population)->pack[0].lanes)

static int64_t copy_work(const Circuit *circuit) {
    return COPY_CELL_WORK * ((int64_t)circuit->gates + circuit->nodes);
}

static void clear_record(Population *population, int replica) {
    Pack *pack = PACK(population, replica);
    pack_clear_record(pack, LANE(population, replica));
    population->cleared_step[replica] = pack->steps;
    population->cleared_work[replica] = pack->work;
}

// After design_resize. The pack is not yet charged for it.
static void load_sized(Population *population, int replica, const State *state) {
    Pack *pack = PACK(population, replica);
    const int64_t work = pack->work;
    pack->kernel->set_design(pack, LANE(population, replica), population->design);
    pack->kernel->set_state(pack, LANE(population, replica), state);
    population->is_unloaded[replica] = false;
    population->load_work =
        pack->work - work + LOAD_COPIES * copy_work(pack->circuit) +
        LOAD_TERMINAL_WORK * ((int64_t)pack->circuit->terminals + pack->circuit->couplings);
    pack->work = work;
}

static void charge_load(Population *population, int replica) {
    PACK(population, replica)->work += population->load_work;
    clear_record(population, replica);
}

static void finish_start(Population *population, int replica) {
    if (!population->is_unloaded[replica])
        return;
    const FreshStart *start = &population->fresh_start[replica];
    State *state = population->state;
    design_resize(population->design, &population->params[replica]);
    state_start(state, population->design, start->seed);
    for (int node = 0; start->bits && node < population->design->circuit->nodes; node++)
        state->x[node] = start->bits[node];
    if (start->ignores_cost)
        state->g = G_LEAST;
    load_sized(population, replica, state);
}

void population_start(Population *population, int replica, const Params *params, FreshStart start) {
    const Pack *pack = PACK(population, replica);
    population->params[replica] = *params;
    population->fresh_start[replica] = start;
    population->is_unloaded[replica] = true;
    if (pack->lanes > 1 || pack->steps > 0 || population->load_work == 0)
        finish_start(population, replica);
    charge_load(population, replica);
}

void population_restart(Population *population, int replica, const Params *params, uint64_t seed) {
    population_start(population, replica, params, (FreshStart){.seed = seed});
}

void population_load(Population *population, int replica, const Params *params,
                     const State *state) {
    population->params[replica] = *params;
    design_resize(population->design, params);
    load_sized(population, replica, state);
    charge_load(population, replica);
}

void population_get_state(Population *population, int replica, State *state) {
    const Pack *pack = PACK(population, replica);
    finish_start(population, replica);
    pack->kernel->get_state(pack, LANE(population, replica), state);
}

void population_clear_records(Population *population) {
    for (int replica = 0; replica < population->size; replica++)
        clear_record(population, replica);
}

void population_seek(Population *population, int64_t cost) {
    population->wanted = cost;
    population->found.cost = NO_COST;
}

void population_begin_round(Population *population, int64_t pack_work) {
    for (int index = 0; index < population->packs; index++)
        population->round_end[index] = population->pack[index].work + pack_work;
}

static void take_find(Population *population, int index) {
    Pack *pack = &population->pack[index];
    const Circuit *circuit = pack->circuit;
    const int replica = index * pack->lanes + pack->best_lane;
    Find *found = &population->found;
    // Improvements come in bursts, and copying the state at each would take longer than the steps.
    if (found->cost == NO_COST ||
        population_work(population) - population->saved_work > COPY_PAUSE * copy_work(circuit)) {
        population_get_state(population, replica, found->state);
        pack->work += copy_work(circuit);
        population->saved_work = population_work(population);
    }
    memcpy(found->bits, pack->best_bits, (size_t)circuit->nodes);
    *found = (Find){pack->best_cost, pack->best_step, found->bits, population->params[replica],
                    found->state};
    population->wanted = pack->best_cost;
    pack->best_lane = -1;
}

bool population_advance(Population *population, int64_t work, int64_t step_limit) {
    for (int index = 0; index < population->packs; index++) {
        Pack *pack = &population->pack[index];
        const int64_t began = pack->work, end = population->round_end[index];
        const int64_t until = end - began < work ? end : began + work;
        finish_start(population, index * pack->lanes);
        pack->best_cost = population->wanted;
        for (pack_advance(pack, step_limit, until); pack->best_lane >= 0;
             pack_advance(pack, step_limit, until))
            take_find(population, index);
        work -= pack->work - began;
        if (pack->work < end)
            return false;
    }
    return true;
}

void population_add_work(Population *population, int64_t work, int64_t replica_steps) {
    population->other_work += work;
    population->other_steps += replica_steps;
}

int64_t population_steps(const Population *population) {
    int64_t steps = 0;
    for (int index = 0; index < population->packs; index++)
        steps = population->pack[index].steps > steps ? population->pack[index].steps : steps;
    return steps;
}

int64_t population_work(const Population *population) {
    int64_t work = population->other_work;
    for (int index = 0; index < population->packs; index++)
        work += population->pack[index].work;
    return work;
}

int64_t population_replica_steps(const Population *population) {
    int64_t steps = population->other_steps;
    for (int index = 0; index < population->packs; index++)
        steps += population->pack[index].lanes * population->pack[index].steps;
    return steps;
}

Score population_score(const Population *population, int replica) {
    const Pack *pack = PACK(population, replica);
    const Record *record = &pack->record;
    const int lane = LANE(population, replica);
    const int64_t steps = pack->steps - population->cleared_step[replica];
    return (Score){.cost = record->least_cost[lane],
                   .found_work = record->found_work[lane] - population->cleared_work[replica],
                   .found_step = record->found_step[lane] - population->cleared_step[replica],
                   .least_broken = record->least_broken[lane],
                   .mean_broken = record->broken_sum[lane] / fmax((double)steps, 1),
                   .steps = steps};
}

// How far a replica stayed from feasible, in units of the dips that it does make. One that sits
// still on a few broken gates looks good by their number, but will never mend them.
static double remoteness(const Score *score) {
    const double dip =
        fmin(score->mean_broken - score->least_broken, DEEPEST_DIP * sqrt(score->least_broken));
    return score->steps > 0 ? score->least_broken / fmax(dip, LEAST_DIP) : INFINITY;
}

bool score_is_better(const Score *a, const Score *b) {
    if (a->cost != b->cost)
        return a->cost < b->cost;
    return isinf(a->cost) ? remoteness(a) < remoteness(b) : a->found_work < b->found_work;
}

static bool has_better_score(const void *context, int a, int b) {
    const Score *scores = context;
    return score_is_better(&scores[a], &scores[b]);
}

void rank_scores(const Score *scores, int count, int *order) {
    rank_by(order, count, has_better_score, scores);
}

void population_rank(const Population *population, Score *scores, int *order) {
    for (int replica = 0; replica < population->size; replica++)
        scores[replica] = population_score(population, replica);
    rank_scores(scores, population->size, order);
}
