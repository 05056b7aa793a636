#include "base/numeric.h"
#include "kernel/dense.h"
#include "solve/breed.h"
#include "solve/roles.h"

#include <math.h>

// In typical steps.
#define SHORTEST_ROUND 300
#define FIRST_ROUND 1000
#define LONG_ROUND 4000
// The share of the work that goes to long, slow rounds, and the most that one takes of all so far.
#define LONG_SHARE 0.25
#define MATURE_LONG_SHARE 0.65
#define LONGEST_SHARE 0.3
#define FRESH_SHARE 0.4 // of the work since the last gain, once that is long ago
#define BLEND_SHARE 0.4 // of the rounds start between two finds

// Of the work, for focused rounds. Each gain moves it toward the kind of round that made it.
#define FIRST_FOCUS_SHARE 0.6
#define LEAST_FOCUS_SHARE 0.15
#define MOST_FOCUS_SHARE 0.75
#define CREDIT_RATE 0.1
#define FOCUS_GLIMPSES 16     // before the first
#define FOCUS_GUESS_SHARE 0.4 // of them try a guess, once each has had its turn
// The focused rounds that roamers wait for a gain, and the share of all so far that is added.
#define ISLAND_PATIENCE 35
#define ISLAND_GROWTH 0.05

// Focused rounds make their gains early, while slow cooling gains with its length. So the one gives
// way to the other between this much work, some 20 seconds' worth, and twice that.
#define YOUTH_WORK 14e9
#define MATURE_FOCUS 0.4 // of its share
// A circuit whose steps cost this much needs most of any run to cool slowly even once.
#define DEAR_STEP_WORK 1e6

static double maturity(const Team *team) {
    if ((double)dense_step_work(team->circuit) > DEAR_STEP_WORK)
        return 1;
    return clamp((double)flock_work(&team->flock) / (team->pace * YOUTH_WORK) - 1, 0, 1);
}

static void note_gain(Team *team) {
    team->gain_work = flock_work(&team->flock);
    team->gain_round = team->focus.rounds;
}

static void credit_gain(Team *team, double focus_share) {
    team->focus_share += CREDIT_RATE * (focus_share - team->focus_share);
}

static void remember(Team *team, const Params *params, double work) {
    team->recipes[team->recipes_seen++ % RECIPES] = (Recipe){*params, work};
}

static void take_find(Team *team, const Find *find, double work) {
    if (team->elite.size == 0 || find->cost < team->elite.member[0].cost) {
        remember(team, &find->params, work);
        note_gain(team);
    }
    elite_offer(&team->elite, find, team->circuit);
}

static void gather_finds(Team *team) {
    const Find *found = &team->flock.found, *best = team->board.best;
    const Report *scouted = team->board.scouted, *roamed = team->board.roamed;
    const Elite *elite = &team->elite;
    if (found->cost != NO_COST) {
        if (elite->size && found->cost >= elite->member[0].cost && found->cost < team->parent_cost)
            remember(team, &found->params, team->round_work);
        if (elite->size && found->cost < elite->member[0].cost)
            credit_gain(team, LEAST_FOCUS_SHARE);
        take_find(team, found, team->round_work);
    }
    if (elite->size == 0 && team->best.cost != NO_COST)
        take_find(team, &team->best, FIRST_ROUND);
    if (elite->size == 0 || (!team->roams && best->cost < elite->member[0].cost))
        take_find(team, best, FIRST_ROUND);
    if (scouted->round > team->heard_round && scouted->find.cost != NO_COST)
        take_find(team, &scouted->find, FIRST_ROUND);
    team->heard_round = scouted->round;
    if (!team->roams && roamed->round > team->heard_island)
        take_find(team, &roamed->find, FIRST_ROUND);
    team->heard_island = roamed->round;
}

static Recipe choose_recipe(Team *team) {
    const Report *scouted = team->board.scouted;
    const double draw = random_uniform(&team->random);
    const double guess_share = team_is_stale(team)             ? 0.5
                               : team->guesses_tried < GUESSES ? 0.3
                                                               : 0.1;
    if (draw < guess_share)
        return (Recipe){team_guess(team), 2 * FIRST_ROUND};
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

static void begin_round(Team *team);

// Half way through, the circuit has had time to move off, so a cost that is no better may be news.
static void accept_others(Team *team) {
    if (team->flock.found.cost == NO_COST) {
        team->flock.wanted = elite_threshold(&team->elite);
        for (int replica = 0; replica < team->flock.size; replica++)
            flock_clear_record(&team->flock, replica);
    }
    team->next_round = begin_round;
    team_continue_round(team, 0.5);
}

// Often the best. Roamers, and refiners that have long gained nothing, look more to the others.
static const Find *choose_parent(Team *team) {
    const double others_share = team->roams ? 1 : team_is_stale(team) ? 0.7 : 0.2;
    const double draw = random_uniform(&team->random) / others_share;
    return &team->elite.member[draw < 1 ? (int)(team->elite.size * draw * sqrt(draw)) : 0];
}

static double choose_length(Team *team, const Recipe *recipe, double spent, bool is_long) {
    if (is_long)
        return log_uniform(&team->random, LONG_ROUND, LONGEST_SHARE * spent);
    return clamp(recipe->work * log_uniform(&team->random, 0.4, 2), SHORTEST_ROUND, LONG_ROUND);
}

static void begin_from_elite(Team *team, double spent, bool is_long) {
    Flock *flock = &team->flock;
    Random *random = &team->random;
    const Find *parent = choose_parent(team), *mate = parent;
    if (random_uniform(random) < BLEND_SHARE)
        mate = &team->elite.member[random_below(random, team->elite.size)];
    for (int replica = 0; replica < flock->size; replica++) {
        const Recipe recipe = choose_recipe(team);
        Params params = params_mutate(&recipe.params, 0.03 + 0.2 * random_uniform(random), random);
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
        const Params params = team_guess(team);
        flock_restart(&team->flock, replica, &params, random_bits(&team->random));
    }
    team->round_work = log_uniform(&team->random, LONG_ROUND, 3 * LONG_ROUND);
    team->fresh_work += team->round_work;
    team->parent_cost = team->elite.member[0].cost;
}

static void end_focus(Team *team) {
    Find *found = &team->flock.found;
    const bool guesses =
        team->focus.rounds < GUESSES || random_uniform(&team->random) < FOCUS_GUESS_SHARE;
    const Params guess = guesses ? team_guess(team) : (Params){0};
    focus_close(&team->focus, guesses ? &guess : NULL, &team->random);
    if (found->cost < team->elite.member[0].cost) {
        note_gain(team);
        credit_gain(team, MOST_FOCUS_SHARE);
    }
    if (found->cost != NO_COST)
        elite_offer(&team->elite, found, team->circuit);
    found->cost = NO_COST;
    begin_round(team);
}

static bool is_focus_due(Team *team) {
    const int64_t work = flock_work(&team->flock);
    const double share = team->focus_share * (1 - (1 - MATURE_FOCUS) * maturity(team));
    team->focus_due += share * (double)(work - team->shared_work);
    team->shared_work = work;
    return team->circuit->nodes > 0 && team->focus.unrest.glimpses >= FOCUS_GLIMPSES &&
           (double)team->focus_work < team->focus_due;
}

static void begin_focus(Team *team) {
    flock_seek(&team->flock, NO_COST);
    team->next_round = end_focus;
    focus_open(&team->focus, &team->elite, choose_parent(team), elite_threshold(&team->elite),
               &team->random, &team->failure);
}

static bool is_island_spent(const Team *team) {
    const double rounds = (double)team->focus.rounds;
    return team->roams && team->board.scouted->find.cost != NO_COST &&
           rounds - (double)team->gain_round > ISLAND_PATIENCE + ISLAND_GROWTH * rounds;
}

// An elite in time closes round one solution. Roamers then report that, and begin another.
static void leave_island(Team *team) {
    find_copy(&team->report.find, &team->elite.member[0], team->circuit);
    team->report.round++;
    team->elite.size = 0;
    take_find(team, &team->board.scouted->find, FIRST_ROUND);
}

static void begin_round(Team *team) {
    gather_finds(team);
    if (is_island_spent(team))
        leave_island(team);
    if (is_focus_due(team)) {
        begin_focus(team);
        return;
    }
    // Of the work on the whole circuit.
    const double work = (double)flock_work(&team->flock);
    const double spent = (work - (double)team->focus_work) / (double)team->step_work;
    const double idle = spent * (1 - (double)team->gain_work / work);
    const double refined = spent - team->fresh_work;
    if (team_is_stale(team) && team->fresh_work < FRESH_SHARE * idle) {
        begin_afresh(team);
    } else {
        const double long_share = LONG_SHARE + (MATURE_LONG_SHARE - LONG_SHARE) * maturity(team);
        const bool is_long = team->long_work < long_share * refined - LONG_ROUND;
        begin_from_elite(team, spent, is_long);
        team->long_work += is_long ? team->round_work : 0;
    }
    team->next_round = accept_others;
    flock_seek(&team->flock, team->parent_cost);
    team_continue_round(team, 0.5);
}

void refiners_begin(Team *team) {
    flock_keep_one_pack(&team->flock);
    team->round_work = FIRST_ROUND;
    team->guesses_tried = 0;
    team->base_work = team->shared_work = flock_work(&team->flock);
    team->focus_share = FIRST_FOCUS_SHARE;
    team->long_work = LONG_SHARE * (double)flock_work(&team->flock) / (double)team->step_work;
    begin_round(team);
}
