#include "solver/search/whole_round.h"

#include "base/numeric.h"
#include "solver/constants.h"
#include "solver/tuning/breed.h"

#include <math.h>

void whole_rounds_begin(WholeRounds *rounds, const Worker *worker) {
    rounds->long_spent =
        LONG_SHARE * (double)population_work(&worker->population) / (double)worker->step_work;
}

void whole_rounds_remember(WholeRounds *rounds, const Params *params, double length) {
    rounds->recipes[rounds->recipes_seen++ % MAX_RECIPES] = (Recipe){*params, length};
}

static Recipe choose_recipe(const WholeRounds *rounds, Worker *worker, bool is_safe) {
    if (!is_safe && random_uniform(&worker->random) < PRESET_SHARE)
        return (Recipe){worker_preset(worker), PRESET_ROUND};
    const int known = rounds->recipes_seen < MAX_RECIPES ? rounds->recipes_seen : MAX_RECIPES;
    return rounds->recipes[random_below(&worker->random, known)];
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

// Coupled nodes melt as their latch memories are drained, and freeze again as those fill.
static void drain_latch_memories(State *state, const Circuit *circuit, Random *random) {
    const double kept = LEAST_KEPT_LATCH + (1 - LEAST_KEPT_LATCH) * random_uniform(random);
    for (int node = 0; node < circuit->nodes; node++)
        state->z[node] *= kept;
}

static double choose_length(const Recipe *recipe, double spent, bool is_long, Random *random) {
    if (is_long)
        return log_uniform(random, LONG_ROUND, LONGEST_ROUND_SHARE * spent);
    return clamp(recipe->length * log_uniform(random, LEAST_LENGTH_FACTOR, MOST_LENGTH_FACTOR),
                 SHORTEST_ROUND, LONG_ROUND);
}

static bool is_long_round_due(const WholeRounds *rounds, const Situation *situation) {
    const double share = LONG_SHARE + (LATE_LONG_SHARE - LONG_SHARE) * situation->lateness;
    return rounds->long_spent < share * situation->spent - LONG_ROUND;
}

void whole_rounds_load(WholeRounds *rounds, Worker *worker, const Situation *situation) {
    const bool is_long = is_long_round_due(rounds, situation);
    Population *population = &worker->population;
    Random *random = &worker->random;
    const Elite *elite = situation->elite;
    const Find *parent = elite_draw(elite, situation->parent_spread, random), *mate = parent;
    if (random_uniform(random) < BLEND_SHARE)
        mate = &elite->member[random_below(random, elite->size)];
    for (int replica = 0; replica < population->size; replica++) {
        // A large circuit has only the first replica, which a wide variation seldom leaves
        // feasible. In a long round, a preset is too dear a gamble for it too.
        const bool is_safe = is_long && replica == 0;
        const Recipe recipe = choose_recipe(rounds, worker, is_safe);
        const double reach =
            RECIPE_LEAST_REACH + (replica == 0 ? 0 : RECIPE_REACH_SPAN * random_uniform(random));
        Params params = params_mutate(&recipe.params, reach, random);
        params = params_repatterned(&params, random);
        if (replica == 0)
            worker->round_length = choose_length(&recipe, situation->spent, is_long, random);
        blend_states(population->state, parent, mate, worker->circuit);
        if (circuit_is_coupled(worker->circuit))
            drain_latch_memories(population->state, worker->circuit, random);
        // A long round may first melt the solution, for the objective gate to cool it slowly.
        if (is_long) {
            const double slowest =
                worker->round_length * fmin(1 / recipe.length, recipe.params.eta / LEAST_COOLING);
            params = params_slowed(
                &params, log_uniform(random, is_safe ? sqrt(fmax(slowest, 1)) : 1, slowest),
                worker->circuit);
            population->state->g *= log_uniform(random, 1, MOST_REHEATING);
        }
        population_load(population, replica, &params, population->state);
    }
    rounds->parent_cost = parent->cost < mate->cost ? parent->cost : mate->cost;
    rounds->long_spent += is_long ? worker->round_length : 0;
}
