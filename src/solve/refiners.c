#include "base/numeric.h"
#include "solve/breed.h"
#include "solve/roles.h"

#include <math.h>

// In typical steps.
#define SHORTEST_ROUND 300
#define FIRST_ROUND 1000
// The share of the work that goes to long, slow rounds, and the most that one takes of all so far.
#define LONG_SHARE 0.4
#define LONGEST_SHARE 0.3

static void remember(Team *team, const Params *params, double work) {
    team->recipes[team->recipes_seen++ % RECIPES] = (Recipe){*params, work};
}

static void take_find(Team *team, const Find *find, double work) {
    if (team->elite.size == 0 || find->cost < team->elite.member[0].cost) {
        remember(team, &find->params, work);
        team->gain_work = flock_work(&team->flock);
    }
    elite_offer(&team->elite, find, team->circuit);
}

// Nothing was gained in the latter half of the time spent.
static bool is_stale(const Team *team) {
    const int64_t idle = flock_work(&team->flock) - team->gain_work;
    return idle >
           1 * (team->gain_work - team->base_work) + 20 * (int64_t)FIRST_ROUND * team->step_work;
}

static void gather_finds(Team *team) {
    const Find *found = &team->flock.found, *best = team->board.best;
    const Report *scouted = team->board.scouted;
    const Elite *elite = &team->elite;
    if (found->cost != NO_COST) {
        if (elite->size && found->cost >= elite->member[0].cost &&
            found->cost < team->parent_cost && 1)
            remember(team, &found->params, team->round_work);
        take_find(team, found, team->round_work);
    }
    if (elite->size == 0 && team->best.cost != NO_COST)
        take_find(team, &team->best, FIRST_ROUND);
    if (elite->size == 0 || (!team->roams && best->cost < elite->member[0].cost))
        take_find(team, best, FIRST_ROUND);
    if (scouted->round > team->heard_round && scouted->find.cost != NO_COST)
        take_find(team, &scouted->find, FIRST_ROUND);
    team->heard_round = scouted->round;
}

static Recipe choose_recipe(Team *team) {
    const Report *scouted = team->board.scouted;
    const double draw = random_uniform(&team->random);
    const double guess_share = is_stale(team) ? 0.5 : team->guesses_tried < GUESSES ? 0.3 : 0.1;
    if (draw < guess_share)
        return (Recipe){team_guess(team), 2 * FIRST_ROUND};
    if (draw > 0.8 && scouted->round)
        return (Recipe){scouted->params, fmin(scouted->work, 4 * FIRST_ROUND)};
    const int known = team->recipes_seen < RECIPES ? team->recipes_seen : RECIPES;
    return team->recipes[random_below(&team->random, known)];
}

static double log_uniform(Random *random, double least, double most) {
    return least * pow(fmax(most / least, 1), random_uniform(random));
}

// A find's state may be a few steps older than its read-out.
static double voltage(const Find *find, int node) {
    const double x = find->state->x[node];
    return (x > 0.5) == find->bits[node] ? x : find->bits[node];
}

// Half way between two finds, which may be the same one.
static void blend_states(State *state, const Find *a, const Find *b, const Circuit *circuit) {
    for (int node = 0; node < circuit->nodes; node++) {
        state->x[node] = (voltage(a, node) + voltage(b, node)) / 2;
        state->p[node] = (a->state->p[node] + b->state->p[node]) / 2;
        state->z[node] = (a->state->z[node] + b->state->z[node]) / 2;
    }
    for (int gate = 0; gate < circuit->gates; gate++) {
        state->mu[gate] = (a->state->mu[gate] + b->state->mu[gate]) / 2;
        state->w[gate] = (a->state->w[gate] + b->state->w[gate]) / 2;
    }
    state->g = sqrt(a->state->g * b->state->g);
    state->bound = (a->cost < b->cost ? a->cost : b->cost) - 1;
}

static void begin_round(Team *team);

// Half way through, the circuit has had time to move off, so a cost that is no better may be news.
static void accept_equals(Team *team) {
    if (team->flock.found.cost == NO_COST) {
        team->flock.wanted = elite_threshold(&team->elite);
        for (int replica = 0; replica < team->flock.size; replica++)
            flock_clear_record(&team->flock, replica);
    }
    team->next_round = begin_round;
    flock_begin_round(&team->flock, (int64_t)(team->round_work / 2 * (double)team->step_work));
}

static void begin_round(Team *team) {
    Flock *flock = &team->flock;
    Random *random = &team->random;
    gather_finds(team);
    const Elite *elite = &team->elite;
    const double spread = team->roams ? 1 : is_stale(team) ? 0.7 : 0.2;
    const Find *first = elite->member, *second = NULL;
    if (random_uniform(random) < spread)
        first += (int)(elite->size * pow(random_uniform(random), 1.5));
    second =
        random_uniform(random) < 0.4 ? &elite->member[random_below(random, elite->size)] : first;
    const double spent = (double)flock_work(flock) / (double)team->step_work;
    const bool is_long = team->long_work < LONG_SHARE * spent - 4 * FIRST_ROUND;
    double work = 0;
    for (int replica = 0; replica < flock->size; replica++) {
        const Recipe recipe = choose_recipe(team);
        Params params = params_mutate(&recipe.params, 0.03 + 0.2 * random_uniform(random), random);
        if (replica == 0)
            work = is_long ? log_uniform(random, 4 * FIRST_ROUND, LONGEST_SHARE * spent)
                           : clamp(recipe.work * log_uniform(random, 0.4, 2), SHORTEST_ROUND,
                                   4 * FIRST_ROUND);
        if (is_long)
            params = params_slowed(
                &params,
                log_uniform(random, 1, fmin(work / recipe.work, recipe.params.eta * work / 2)));
        blend_states(flock->state, first, second, team->circuit);
        // A long round may first melt the solution, for the objective gate to cool it slowly.
        if (is_long)
            flock->state->g *= log_uniform(random, 1, 3);
        flock_load(flock, replica, &params, flock->state);
    }
    team->long_work += is_long ? work : 0;
    team->round_work = work;
    team->next_round = accept_equals;
    team->parent_cost = first->cost < second->cost ? first->cost : second->cost;
    flock_seek(flock, team->parent_cost);
    flock_begin_round(flock, (int64_t)(work / 2 * (double)team->step_work));
}

void refiners_begin(Team *team) {
    flock_keep_one_pack(&team->flock);
    team->round_work = FIRST_ROUND;
    team->guesses_tried = 0;
    team->base_work = flock_work(&team->flock);
    team->long_work = LONG_SHARE * (double)flock_work(&team->flock) / (double)team->step_work;
    begin_round(team);
}
