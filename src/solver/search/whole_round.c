#include "solver/search/whole_round.h"

#include "base/numeric.h"
#include "solver/tuning/breed.h"

#include <math.h>

// In typical steps.
#define SHORTEST_ROUND 300
#define LONG_ROUND 4000
// The share of the work that goes to long, slow rounds, and the most that one takes of all so far.
#define LONG_SHARE 0.25
#define MATURE_LONG_SHARE 0.65
#define LONGEST_SHARE 0.3
#define FRESH_SHARE 0.4 // of the work since the last gain, once that is long ago
#define BLEND_SHARE 0.4 // of the rounds start between two finds

void whole_rounds_begin(Team *team) {
    team->round_work = USUAL_ROUND;
    team->long_work = LONG_SHARE * (double)flock_work(&team->flock) / (double)team->step_work;
}

void whole_round_remember(Team *team, const Params *params, double work) {
    team->recipes[team->recipes_seen++ % RECIPES] = (Recipe){*params, work};
}

static Recipe choose_recipe(Team *team) {
    const Report *scouted = team->board.scouted;
    const double draw = random_uniform(&team->random);
    const double preset_share = team_is_stale(team)                    ? 0.5
                                : team->presets_tried < RANKED_PRESETS ? 0.3
                                                                       : 0.1;
    if (draw < preset_share)
        return (Recipe){team_preset(team), 2 * USUAL_ROUND};
    if (draw > 0.8 && scouted->round)
        return (Recipe){scouted->params, fmin(scouted->work, LONG_ROUND)};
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

static double choose_length(Team *team, const Recipe *recipe, double spent, bool is_long) {
    if (is_long)
        return log_uniform(&team->random, LONG_ROUND, LONGEST_SHARE * spent);
    return clamp(recipe->work * log_uniform(&team->random, 0.4, 2), SHORTEST_ROUND, LONG_ROUND);
}

static void begin_from_elite(Team *team, double spent, bool is_long) {
    Flock *flock = &team->flock;
    Random *random = &team->random;
    const Find *parent = team_choose_parent(team), *mate = parent;
    if (random_uniform(random) < BLEND_SHARE)
        mate = &team->elite.member[random_below(random, team->elite.size)];
    for (int replica = 0; replica < flock->size; replica++) {
        const Recipe recipe = choose_recipe(team);
        Params params = params_mutate(&recipe.params, 0.03 + 0.2 * random_uniform(random), random);
        params = params_repatterned(&params, random);
        if (replica == 0)
            team->round_work = choose_length(team, &recipe, spent, is_long);
        blend_states(flock->state, parent, mate, team->circuit);
        // A long round may first melt the solution, for the objective gate to cool it slowly.
        if (is_long) {
            const double slowest = team->round_work * fmin(1 / recipe.work, recipe.params.eta / 2);
            params = params_slowed(&params, log_uniform(random, 1, slowest));
            flock->state->g *= log_uniform(random, 1, 3);
        }
        flock_load(flock, replica, &params, flock->state);
    }
    team->parent_cost = parent->cost < mate->cost ? parent->cost : mate->cost;
}

// Some optima lie apart from all good solutions, and are found only as a circuit first freezes.
static void begin_afresh(Team *team) {
    for (int replica = 0; replica < team->flock.size; replica++) {
        const Params params = team_preset(team);
        flock_restart(&team->flock, replica, &params, random_bits(&team->random));
    }
    team->round_work = log_uniform(&team->random, LONG_ROUND, 3 * LONG_ROUND);
    team->fresh_work += team->round_work;
    team->parent_cost = team->elite.member[0].cost;
}

void whole_round_load(Team *team) {
    // Of the work on the whole circuit.
    const double work = (double)flock_work(&team->flock);
    const double spent = (work - (double)team->budget.focus_work) / (double)team->step_work;
    const double idle = spent * (1 - (double)team->gain_work / work);
    const double refined = spent - team->fresh_work;
    if (team_is_stale(team) && team->fresh_work < FRESH_SHARE * idle) {
        begin_afresh(team);
    } else {
        const double long_share =
            LONG_SHARE + (MATURE_LONG_SHARE - LONG_SHARE) * budget_maturity(&team->budget);
        const bool is_long = team->long_work < long_share * refined - LONG_ROUND;
        begin_from_elite(team, spent, is_long);
        team->long_work += is_long ? team->round_work : 0;
    }
}
