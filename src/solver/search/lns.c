#include "solver/search/lns.h"

#include "base/numeric.h"
#include "circuit/equations.h"
#include "circuit/stuck.h"
#include "solver/constants.h"
#include "solver/kernel/compact.h"
#include "solver/replicas/plan.h"
#include "solver/tuning/breed.h"

#include <math.h>
#include <string.h>

bool lns_init(Lns *lns, const Circuit *circuit, const Params *sets, Error *error) {
    int64_t step_work = 0;
    const bool is_compact = compact_step_work(circuit) < INT64_MAX &&
                            plan_full_kernel(circuit, &step_work) == &COMPACT_KERNEL;
    const int lanes = is_compact ? MAX_POPULATION : isa_widest(MAX_POPULATION)->lanes;
    *lns = (Lns){.circuit = circuit, .replicas = (int)fmax(lanes, LNS_LEAST_REPLICAS)};
    samples_init(&lns->samples, circuit->nodes, &lns->pool);
    lns->scratch = order_new(circuit->nodes, &lns->pool);
    lns->is_free = POOL_NEW(&lns->pool, bool, circuit->nodes);
    memcpy(lns->sets, sets, sizeof lns->sets);
    for (int rule = 0; rule < RULES; rule++)
        lns->size[rule] = LNS_FIRST_SIZE * circuit->nodes;
    return !lns->pool.failed || FAIL_MEMORY(error);
}

static void free_round(LnsRound *round) {
    population_free(&round->population);
    subcircuit_free(&round->sub);
    pool_free(&round->pool);
    *round = (LnsRound){0};
}

void lns_free(Lns *lns) {
    free_round(&lns->round);
    pool_free(&lns->pool);
}

// From half to twice as much.
static double vary(double value, Random *random) {
    return value * exp2(2 * random_uniform(random) - 1);
}

static Rule least_worked_rule(const Lns *lns) {
    Rule least = 0;
    for (Rule rule = 0; rule < RULES; rule++)
        least = lns->rule_work[rule] < lns->rule_work[least] ? rule : least;
    return least;
}

// The nodes start about the voltages of some sample. The gates keep some of the pull that they had
// in the parent, but none of its stiffness.
static void start_replica(Lns *lns, int replica, Random *random) {
    LnsRound *round = &lns->round;
    const Circuit *circuit = &round->sub.circuit;
    const uint8_t *sample = samples_draw(&lns->samples, random);
    State *state = round->population.state;
    subcircuit_take_state(&round->sub, state, round->parent->state);
    for (int node = 0; node < circuit->nodes; node++) {
        const double x = sample[circuit->whole_node[node]] / 255.0;
        state->x[node] = clamp(x + LNS_START_NOISE * (random_uniform(random) - 0.5), 0, 1);
        state->p[node] = state->z[node] = 0;
    }
    for (int gate = 0; gate < circuit->gates; gate++) {
        state->mu[gate] =
            clamp(LNS_KEPT_PULL * state->w[gate] * state->mu[gate], -MU_LIMIT, MU_LIMIT);
        state->w[gate] = 1;
    }
    state->g *= exp2(random_uniform(random));
    state->bound = round->parent->cost - 1 - round->sub.held_cost;
    const Params params = params_repatterned(&lns->sets[replica], random);
    population_load(&round->population, replica, &params, state);
}

static void give_steps(LnsRound *round, double steps) {
    round->steps += steps;
    population_begin_round(&round->population, (int64_t)(steps * (double)round->step_work));
}

static int64_t opening_work(const Circuit *whole, int64_t visits) {
    return SUBCIRCUIT_NODE_WORK * (int64_t)whole->nodes +
           SUBCIRCUIT_GATE_WORK * (int64_t)whole->gates +
           SUBCIRCUIT_TERMINAL_WORK * (visits + whole->terminals + whole->couplings);
}

static const Kernel *choose_kernel(Lns *lns) {
    LnsRound *round = &lns->round;
    return lns->replicas == MAX_POPULATION
               ? plan_full_kernel(&round->sub.circuit, &round->step_work)
               : plan_lane_kernel(&round->sub.circuit, &round->step_work);
}

bool lns_open(Lns *lns, const Elite *elite, const Find *parent, int64_t wanted, Random *random,
              Error *error) {
    const Circuit *whole = lns->circuit;
    LnsRound *round = &lns->round;
    const Circuit *circuit = &round->sub.circuit;
    const Choice choice = {elite, &lns->samples, &lns->scratch, random, parent->bits};
    Layout layout;
    round->rule = least_worked_rule(lns);
    choose_nodes(&choice, round->rule, (int)vary(lns->size[round->rule], random), lns->is_free);
    const int64_t visits = hold_stuck_nodes(whole, parent->bits, lns->is_free);
    if (visits < 0)
        return FAIL_MEMORY(error);
    if (!memchr(lns->is_free, true, (size_t)whole->nodes)) // a population needs a node
        lns->is_free[0] = true;
    if (!subcircuit_init(&round->sub, whole, lns->is_free, parent->bits, error) ||
        !layout_init(&layout, circuit, choose_kernel(lns), &round->pool, error) ||
        !population_init(&round->population, &layout, lns->replicas, error)) {
        free_round(round);
        return false;
    }
    round->parent = parent;
    for (int replica = 0; replica < lns->replicas; replica++)
        start_replica(lns, replica, random);
    population_seek(&round->population,
                    wanted == NO_COST ? NO_COST : wanted - round->sub.held_cost);
    give_steps(round, vary(LNS_FIRST_STEPS, random));
    population_add_work(&round->population, opening_work(whole, visits), 0);
    return true;
}

static bool is_still_gaining(const LnsRound *round) {
    Score scores[MAX_POPULATION];
    int order[MAX_POPULATION];
    population_rank(&round->population, scores, order);
    const Score *leader = &scores[order[0]];
    if (isinf(leader->cost))
        return round->steps < LNS_INFEASIBLE_STEPS;
    return round->steps < LNS_MOST_STEPS &&
           (double)leader->found_step > LNS_LATE_FIND * round->steps;
}

// It keeps the parent's parameters, which suit the whole circuit.
static void lift_find(const LnsRound *round, Find *whole) {
    const Circuit *circuit = &round->sub.circuit;
    const Find *found = &round->population.found;
    find_copy(whole, round->parent, circuit->whole);
    subcircuit_give_state(&round->sub, found->state, whole->state);
    for (int node = 0; node < circuit->nodes; node++)
        whole->bits[circuit->whole_node[node]] = found->bits[node];
    whole->cost = found->cost + round->sub.held_cost;
}

Effort lns_advance(Lns *lns, int64_t work, Find *found) {
    LnsRound *round = &lns->round;
    Population *population = &round->population;
    Effort effort = {.is_over = population_advance(population, work, INT64_MAX)};
    if (effort.is_over && is_still_gaining(round)) {
        give_steps(round, LNS_EXTENSION * round->steps);
        effort.is_over = false;
    }
    if (population->found.cost != NO_COST &&
        population->found.cost + round->sub.held_cost < found->cost)
        lift_find(round, found);
    effort.work = population_work(population) - round->counted_work;
    effort.replica_steps = population_replica_steps(population) - round->counted_steps;
    round->counted_work += effort.work;
    round->counted_steps += effort.replica_steps;
    lns->rule_work[round->rule] += effort.work;
    return effort;
}

// One round is thin evidence, so the sets are ranked by their placings in several. Only the last
// few make way, for children of the first.
static void breed_sets(Lns *lns, const int *order, const Params *preset, Random *random) {
    Score merits[MAX_POPULATION] = {0};
    Params sets[MAX_POPULATION];
    int ranked[MAX_POPULATION];
    for (int place = 0; place < lns->replicas; place++) {
        const int set = order[place];
        merits[set].cost = lns->placing[set] + LNS_PLACING_RATE * (place - lns->placing[set]);
    }
    rank_scores(merits, lns->replicas, ranked);
    for (int place = 0; place < lns->replicas; place++) {
        sets[place] = lns->sets[ranked[place]];
        lns->placing[place] = merits[ranked[place]].cost;
    }
    memcpy(lns->sets, sets, (size_t)lns->replicas * sizeof *sets);
    breed_generation(sets, lns->replicas, random);
    const int fresh = (int)(LNS_NEW_SHARE * lns->replicas);
    for (int place = lns->replicas - fresh; place < lns->replicas; place++) {
        lns->sets[place] = sets[place];
        lns->placing[place] = (lns->replicas - 1) / 2.0;
    }
    if (preset)
        lns->sets[lns->replicas - 1] = params_slowed(preset, 1 / LNS_PRESET_HASTE, lns->circuit);
}

void lns_close(Lns *lns, const Params *preset, Random *random) {
    LnsRound *round = &lns->round;
    Score scores[MAX_POPULATION];
    int order[MAX_POPULATION], returns = 0;
    population_rank(&round->population, scores, order);
    for (int replica = 0; replica < round->population.size; replica++)
        returns += scores[replica].cost <= (double)(round->parent->cost - round->sub.held_cost);
    // A subcircuit that nearly all sets solve, or none, would favour the timid ones.
    if (preset || (returns < LNS_EASY_SHARE * lns->replicas && !isinf(scores[order[0]].cost)))
        breed_sets(lns, order, preset, random);
    const double nodes = lns->circuit->nodes;
    double *size = &lns->size[round->rule];
    *size = clamp(returns > 0 ? *size * LNS_SIZE_GROWTH : *size / LNS_SIZE_GROWTH,
                  LNS_LEAST_SIZE * nodes, LNS_MOST_SIZE * nodes);
    lns->rounds++;
    free_round(round);
}
