#include "solver/search/focus.h"

#include "base/numeric.h"
#include "circuit/equations.h"
#include "circuit/stuck.h"
#include "solver/replicas/plan.h"
#include "solver/tuning/breed.h"

#include <math.h>
#include <string.h>

// Shares of the nodes.
#define FIRST_SIZE 0.1
#define LEAST_SIZE 0.01
#define MOST_SIZE 0.6
// A way frees more nodes when some replica came back to the parent's cost, and else fewer.
#define SIZE_GROWTH 1.1
#define GLIMPSED_THRIFT 2 // each other way gets this many times its work

#define LEAST_REPLICAS 8 // a wider vector is filled

#define FIRST_STEPS 350
#define FRUITLESS_STEPS 1500 // after which a round gives up if nothing was feasible
#define LATE_SHARE 0.5       // a round that gained after this share of its steps goes on
#define MOST_STEPS 3000
#define START_NOISE 0.7
#define KEPT_PULL 0.7

#define PLACING_RATE 0.4
#define NEW_SHARE 0.25   // of the sets are replaced after a round
#define YOUNG_ROUNDS 20  // after each of which there is one more
#define EASY_SHARE 0.75  // of the replicas come back to the parent's cost in an easy subcircuit
#define PRESET_HASTE 2.5 // since these rounds are short

bool focus_init(Focus *focus, const Circuit *circuit, const Params *sets, Error *error) {
    const int lanes = isa_widest(MAX_FLOCK)->lanes;
    *focus = (Focus){.circuit = circuit, .replicas = (int)fmax(lanes, LEAST_REPLICAS)};
    unrest_init(&focus->unrest, circuit->nodes, &focus->pool);
    focus->scratch = order_new(circuit->nodes, &focus->pool);
    focus->is_free = POOL_NEW(&focus->pool, bool, circuit->nodes);
    memcpy(focus->sets, sets, sizeof focus->sets);
    for (int way = 0; way < WAYS; way++)
        focus->size[way] = FIRST_SIZE * circuit->nodes;
    return !focus->pool.failed || FAIL_MEMORY(error);
}

static void free_round(FocusRound *round) {
    flock_free(&round->flock);
    subcircuit_free(&round->sub);
    pool_free(&round->pool);
    *round = (FocusRound){0};
}

void focus_free(Focus *focus) {
    free_round(&focus->round);
    pool_free(&focus->pool);
}

// From half to twice as much.
static double vary(double value, Random *random) {
    return value * exp2(2 * random_uniform(random) - 1);
}

static Way least_worked_way(const Focus *focus) {
    Way least = 0;
    for (Way way = 0; way < WAYS; way++)
        least = focus->way_work[way] < focus->way_work[least] ? way : least;
    return least;
}

// The nodes start about the voltages of some glimpse. The gates keep some of the pull that they had
// in the parent, but none of its stiffness.
static void start_replica(Focus *focus, int replica, Random *random) {
    FocusRound *round = &focus->round;
    const Circuit *circuit = &round->sub.circuit;
    const uint8_t *glimpse = unrest_recall(&focus->unrest, random);
    State *state = round->flock.state;
    subcircuit_take_state(&round->sub, state, round->parent->state);
    for (int node = 0; node < circuit->nodes; node++) {
        const double x = glimpse[circuit->whole_node[node]] / 255.0;
        state->x[node] = clamp(x + START_NOISE * (random_uniform(random) - 0.5), 0, 1);
        state->p[node] = state->z[node] = 0;
    }
    for (int gate = 0; gate < circuit->gates; gate++) {
        state->mu[gate] = clamp(KEPT_PULL * state->w[gate] * state->mu[gate], -MU_LIMIT, MU_LIMIT);
        state->w[gate] = 1;
    }
    state->g *= exp2(random_uniform(random));
    state->bound = round->parent->cost - 1 - round->sub.held_cost;
    const Params params = params_repatterned(&focus->sets[replica], random);
    flock_load(&round->flock, replica, &params, state);
}

static void give_steps(FocusRound *round, double steps) {
    round->steps += steps;
    flock_begin_round(&round->flock, (int64_t)(steps * (double)round->step_work));
}

bool focus_open(Focus *focus, const Elite *elite, const Find *parent, int64_t wanted,
                Random *random, Error *error) {
    const Circuit *whole = focus->circuit;
    FocusRound *round = &focus->round;
    const Circuit *circuit = &round->sub.circuit;
    const Choice choice = {elite, &focus->unrest, &focus->scratch, random, parent->bits};
    Layout layout;
    round->way = least_worked_way(focus);
    choose_nodes(&choice, round->way, (int)vary(focus->size[round->way], random), focus->is_free);
    const int64_t visits = hold_stuck_nodes(whole, parent->bits, focus->is_free);
    if (visits < 0)
        return FAIL_MEMORY(error);
    if (!memchr(focus->is_free, true, (size_t)whole->nodes)) // a flock needs a node
        focus->is_free[0] = true;
    if (!subcircuit_init(&round->sub, whole, focus->is_free, parent->bits, error) ||
        !layout_init(&layout, circuit, plan_lane_kernel(circuit, &round->step_work), &round->pool,
                     error) ||
        !flock_init(&round->flock, &layout, focus->replicas, error)) {
        free_round(round);
        return false;
    }
    round->parent = parent;
    for (int replica = 0; replica < focus->replicas; replica++)
        start_replica(focus, replica, random);
    flock_seek(&round->flock, wanted == NO_COST ? NO_COST : wanted - round->sub.held_cost);
    give_steps(round, vary(FIRST_STEPS, random));
    // All of the above took about this long.
    flock_add_work(&round->flock,
                   2 * visits + 50 * (int64_t)whole->nodes + 6 * (int64_t)whole->gates +
                       2 * (int64_t)whole->terminals,
                   0);
    return true;
}

static void rank_replicas(const Flock *flock, Score *scores, int *order) {
    for (int replica = 0; replica < flock->size; replica++)
        scores[replica] = flock_score(flock, replica);
    rank_scores(scores, flock->size, order);
}

static bool is_still_gaining(const FocusRound *round) {
    Score scores[MAX_FLOCK];
    int order[MAX_FLOCK];
    rank_replicas(&round->flock, scores, order);
    const Score *leader = &scores[order[0]];
    if (isinf(leader->cost))
        return round->steps < FRUITLESS_STEPS;
    return round->steps < MOST_STEPS && (double)leader->found_step > LATE_SHARE * round->steps;
}

// It keeps the parent's parameters, which suit the whole circuit.
static void lift_find(const FocusRound *round, Find *whole) {
    const Circuit *circuit = &round->sub.circuit;
    const Find *found = &round->flock.found;
    find_copy(whole, round->parent, circuit->whole);
    subcircuit_give_state(&round->sub, found->state, whole->state);
    for (int node = 0; node < circuit->nodes; node++)
        whole->bits[circuit->whole_node[node]] = found->bits[node];
    whole->cost = found->cost + round->sub.held_cost;
}

Effort focus_advance(Focus *focus, int64_t work, Find *found) {
    FocusRound *round = &focus->round;
    Flock *flock = &round->flock;
    Effort effort = {.is_over = flock_advance(flock, work, INT64_MAX)};
    if (effort.is_over && is_still_gaining(round)) {
        give_steps(round, round->steps / 2);
        effort.is_over = false;
    }
    if (flock->found.cost != NO_COST && flock->found.cost + round->sub.held_cost < found->cost)
        lift_find(round, found);
    effort.work = flock_work(flock) - round->counted_work;
    effort.replica_steps = flock_replica_steps(flock) - round->counted_steps;
    round->counted_work += effort.work;
    round->counted_steps += effort.replica_steps;
    focus->way_work[round->way] += effort.work * (round->way == WAY_GLIMPSED ? GLIMPSED_THRIFT : 1);
    return effort;
}

// One round is thin evidence, so the sets are ranked by their placings in several. Only the last
// few make way, for children of the first.
static void breed_sets(Focus *focus, const int *order, const Params *preset, Random *random) {
    Score merits[MAX_FLOCK] = {0};
    Params sets[MAX_FLOCK];
    int ranked[MAX_FLOCK];
    for (int place = 0; place < focus->replicas; place++) {
        const int set = order[place];
        merits[set].cost = focus->placing[set] + PLACING_RATE * (place - focus->placing[set]);
    }
    rank_scores(merits, focus->replicas, ranked);
    for (int place = 0; place < focus->replicas; place++) {
        sets[place] = focus->sets[ranked[place]];
        focus->placing[place] = merits[ranked[place]].cost;
    }
    memcpy(focus->sets, sets, (size_t)focus->replicas * sizeof *sets);
    breed_generation(sets, focus->replicas, random);
    const int fresh = (int)(NEW_SHARE * focus->replicas) + (focus->rounds < YOUNG_ROUNDS);
    for (int place = focus->replicas - fresh; place < focus->replicas; place++) {
        focus->sets[place] = sets[place];
        focus->placing[place] = (focus->replicas - 1) / 2.0;
    }
    if (preset)
        focus->sets[focus->replicas - 1] = params_slowed(preset, 1 / PRESET_HASTE);
}

void focus_close(Focus *focus, const Params *preset, Random *random) {
    FocusRound *round = &focus->round;
    Score scores[MAX_FLOCK];
    int order[MAX_FLOCK], returns = 0;
    rank_replicas(&round->flock, scores, order);
    for (int replica = 0; replica < round->flock.size; replica++)
        returns += scores[replica].cost <= (double)(round->parent->cost - round->sub.held_cost);
    // A subcircuit that nearly all sets solve, or none, would favour the timid ones.
    if ((returns < EASY_SHARE * focus->replicas && !isinf(scores[order[0]].cost)) ||
        focus->rounds < YOUNG_ROUNDS)
        breed_sets(focus, order, preset, random);
    const double nodes = focus->circuit->nodes;
    double *size = &focus->size[round->way];
    *size = clamp(returns > 0 ? *size * SIZE_GROWTH : *size / SIZE_GROWTH, LEAST_SIZE * nodes,
                  MOST_SIZE * nodes);
    focus->rounds++;
    free_round(round);
}
