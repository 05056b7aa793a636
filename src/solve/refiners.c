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

static void take_base(Team *team, const Find *find, double work) {
    find_copy(&team->base, find, team->circuit);
    remember(team, &find->params, work);
    team->gain_work = flock_work(&team->flock);
}

// Nothing was gained in the latter half of the time spent on this base.
static bool is_stale(const Team *team) {
    const int64_t idle = flock_work(&team->flock) - team->gain_work;
    return idle > team->gain_work - team->base_work + 20 * (int64_t)FIRST_ROUND * team->step_work;
}

static void choose_base(Team *team) {
    const Find *found = &team->flock.found, *best = team->board.best;
    const Report *scouted = team->board.scouted;
    if (found->cost < team->base.cost)
        take_base(team, found, team->round_work);
    else if (found->cost != NO_COST) // a step along a plateau
        find_copy(&team->base, found, team->circuit);

    if (best->cost < team->base.cost && (!team->roams || team->base.cost == NO_COST)) {
        take_base(team, best, FIRST_ROUND);
    } else if (team->roams && scouted->round > team->heard_round && scouted->find.cost != NO_COST &&
               (is_stale(team) || scouted->find.cost < team->base.cost)) {
        take_base(team, &scouted->find, FIRST_ROUND);
        team->base_work = team->gain_work;
        team->heard_round = scouted->round;
    }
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

// The state of the base, with the nodes that have moved on since it was taken put back.
static const State *base_state(Team *team) {
    Find *base = &team->base;
    for (int node = 0; node < team->circuit->nodes; node++)
        if ((base->state->x[node] > 0.5) != base->bits[node])
            base->state->x[node] = base->bits[node];
    base->state->bound = base->cost - 1;
    return base->state;
}

static void begin_round(Team *team);

// Half way through, the circuit has had time to move off, so an equal cost counts as news.
static void accept_equals(Team *team) {
    team->flock.wanted += team->flock.found.cost == NO_COST;
    team->next_round = begin_round;
    flock_begin_round(&team->flock, (int64_t)(team->round_work / 2 * (double)team->step_work));
}

static void begin_round(Team *team) {
    Flock *flock = &team->flock;
    Random *random = &team->random;
    choose_base(team);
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
        state_copy(flock->state, base_state(team), team->circuit);
        // A long round may first melt the solution, for the objective gate to cool it slowly.
        if (is_long)
            flock->state->g *= log_uniform(random, 1, 3);
        flock_load(flock, replica, &params, flock->state);
    }
    team->long_work += is_long ? work : 0;
    team->round_work = work;
    team->next_round = accept_equals;
    flock_seek(flock, team->base.cost);
    flock_begin_round(flock, (int64_t)(work / 2 * (double)team->step_work));
}

void refiners_begin(Team *team) {
    flock_keep_one_pack(&team->flock);
    team->round_work = FIRST_ROUND;
    team->guesses_tried = 0;
    team->long_work = LONG_SHARE * (double)flock_work(&team->flock) / (double)team->step_work;
    begin_round(team);
}
