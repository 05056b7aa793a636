#include "solve/team.h"

#include "solve/breed.h"
#include "solve/floor.h"
#include "solve/guess.h"

#include <math.h>

bool team_init(Team *team, Role role, const Lineup *lineup, uint64_t seed, Error *error) {
    const Circuit *circuit = lineup->layout.circuit;
    *team = (Team){.role = role,
                   .random = {seed},
                   .step_work = lineup->step_work,
                   .best_cost = INFINITY,
                   .floor = circuit_least_cost(circuit)};
    team->floor_scratch = POOL_NEW(&team->pool, double, circuit->nodes);
    team->own.state = state_new(circuit, error);
    if (!find_init(&team->base, circuit, error) || team->pool.failed || !team->own.state)
        return FAIL_MEMORY(error);
    return flock_init(&team->flock, &lineup->layout, lineup->size, error);
}

void team_free(Team *team) {
    flock_free(&team->flock);
    state_free(team->own.state);
    find_free(&team->base);
    pool_free(&team->pool);
}

static const Circuit *circuit_of(const Team *team) {
    return team->flock.design->circuit;
}

static void begin_round(Team *team, double work) {
    team->round_work = (int64_t)work;
    team->is_settling = team->role == ROLE_CLIMBER;
    flock_begin_round(&team->flock, team->is_settling ? (int64_t)(work * 0.25) : team->round_work);
}

void team_begin(Team *team, const Params *params, const uint8_t *start) {
    Flock *flock = &team->flock;
    Params sets[MAX_FLOCK];
    guess_params(circuit_of(team), sets, flock->size, &team->random);
    for (int replica = 0; params && replica < flock->size; replica++)
        sets[replica] = replica < 2 ? *params : params_mutate(params, 0.1, &team->random);
    for (int replica = 0; replica < flock->size; replica++) {
        flock_restart(flock, replica, &sets[replica], random_bits(&team->random));
        if (!start || team->role != ROLE_CLIMBER)
            continue;
        for (int node = 0; node < circuit_of(team)->nodes; node++)
            flock->state->x[node] = start[node];
        flock_load(flock, replica, &sets[replica], flock->state);
    }
    begin_round(team, team->role == ROLE_MARATHON ? 6000 : 2000 * (double)team->step_work);
}

static void crown(Team *team, int replica, const Score *score) {
    Flock *flock = &team->flock;
    Champion *own = &team->own;
    own->serial++;
    own->work = (double)team->round_work / (double)team->step_work;
    own->score = *score;
    own->params = flock->params[replica];
    flock_get_state(flock, replica, own->state);
    design_resize(flock->design, &own->params);
    const int64_t floor = multiplier_floor(flock->design, own->state, team->floor_scratch);
    team->floor = floor > team->floor ? floor : team->floor;
    team->stale_rounds = score->cost < team->best_cost ? 0 : team->stale_rounds + 1;
    team->best_cost = fmin(team->best_cost, score->cost);
}

static void next_scout_round(Team *team, const int *order, const Champion *news) {
    Flock *flock = &team->flock;
    Params ranked[MAX_FLOCK];
    for (int place = 0; place < flock->size; place++)
        ranked[place] = flock->params[order[place]];
    breed_generation(ranked, flock->size, &team->random);
    if (news->serial)
        ranked[flock->size - 1] = news->params;
    for (int replica = 0; replica < flock->size; replica++)
        flock_restart(flock, replica, &ranked[replica], random_bits(&team->random));
    begin_round(team, 1.2 * (double)team->round_work);
}

static void next_climber_round(Team *team, const int *order, const Champion *news) {
    Flock *flock = &team->flock;
    Params ranked[MAX_FLOCK];
    const int parents = flock->size > 4 ? flock->size / 4 : 2;
    for (int place = 0; place < flock->size; place++)
        ranked[place] = flock->params[order[place]];
    breed_generation(ranked, flock->size, &team->random);
    const bool is_news = news->serial > team->heard_serial;
    team->heard_serial = news->serial;
    for (int place = parents; place < flock->size; place++) {
        const bool takes_news = is_news && place == flock->size - 1;
        const int a = random_below(&team->random, parents),
                  b = random_below(&team->random, parents);
        flock_get_state(flock, order[a < b ? a : b], flock->state);
        flock_load(flock, order[place], takes_news ? &news->params : &ranked[place],
                   takes_news && score_is_better(&news->score, &team->own.score) ? news->state
                                                                                 : flock->state);
    }
    for (int replica = 0; 1 && replica < flock->size; replica++)
        flock_forget_bound(flock, replica);
    begin_round(team, 1.08 * (double)team->round_work);
}

static void remember(Team *team, const Params *params) {
    team->pool_params[team->pooled++ % 8] = *params;
}

static void next_refiner_round(Team *team, const Champion *news) {
    Flock *flock = &team->flock;
    const Circuit *circuit = circuit_of(team);
    Random *random = &team->random;
    if (flock->best.cost < team->base.cost) {
        remember(team, &flock->best.params);
    }
    if (flock->best.cost <= team->base.cost && flock->best.cost != NO_COST)
        find_copy(&team->base, &flock->best, circuit);
    if (team->shared->cost < team->base.cost) {
        find_copy(&team->base, team->shared, circuit);
        remember(team, &team->base.params);
    }
    if (team->base.cost == NO_COST) {
        for (int replica = 0; replica < flock->size; replica++) {
            Params params =
                params_mutate(news->serial ? &news->params : &flock->params[replica], 0.15, random);
            if (news->serial)
                flock_load(flock, replica, &params, news->state);
        }
        flock_begin_round(flock, team->round_work);
        return;
    }
    State *state = team->base.state;
    for (int node = 0; node < circuit->nodes; node++)
        if ((state->x[node] > 0.5) != team->base.bits[node])
            state->x[node] = team->base.bits[node];
    state->bound = team->base.cost - 1;
    for (int replica = 0; replica < flock->size; replica++) {
        const Params *parent =
            news->serial && random_uniform(random) < 0.25
                ? &news->params
                : &team->pool_params[random_below(random, team->pooled < 8 ? team->pooled : 8)];
        const Params params = params_mutate(parent, 0.05 + 0.2 * random_uniform(random), random);
        flock_load(flock, replica, &params, state);
    }
    flock->best.cost = team->base.cost;
    team->round_work = (int64_t)(500 * exp2(3 * random_uniform(random)) * (double)team->step_work);
    team->is_settling = true;
    flock_begin_round(flock, team->round_work / 2);
}

static void end_round(Team *team, const Champion *news) {
    Flock *flock = &team->flock;
    Score scores[MAX_FLOCK];
    int order[MAX_FLOCK];
    if (team->role == ROLE_REFINER) {
        next_refiner_round(team, news);
        return;
    }
    for (int replica = 0; replica < flock->size; replica++) {
        scores[replica] = flock_score(flock, replica);
        if (team->role == ROLE_CLIMBER && scores[replica].feasible_share > 0.5)
            scores[replica].cost += 1e15;
    }
    rank_scores(scores, flock->size, order);
    const Score best = flock_score(flock, order[0]);
    crown(team, order[0], &best);
    if (team->role == ROLE_MARATHON) {
        const double work =
            fmax(0.4 * (double)flock_work(flock) / flock->packs, (double)team->round_work);
        for (int replica = 0; replica < flock->size; replica++) {
            Params params = news->serial ? news->params : flock->params[replica];
            const double stretch =
                news->serial ? fmax(1, work / (double)team->step_work / news->work) : 1;
            params.eta =
                fmax(2e-5, params.eta / pow(stretch, 0.4 + 0.6 * random_uniform(&team->random)));
            flock_restart(flock, replica, &params, random_bits(&team->random));
        }
        begin_round(team, work);
    } else if (team->role == ROLE_SCOUT)
        next_scout_round(team, order, news);
    else
        next_climber_round(team, order, news);
}

static void end_settling(Team *team) {
    if (team->role == ROLE_REFINER) {
        team->flock.best.cost += team->flock.best.cost == team->base.cost;
        team->is_settling = false;
        flock_begin_round(&team->flock, team->round_work / 2);
        return;
    }
    for (int replica = 0; replica < team->flock.size; replica++)
        flock_clear_record(&team->flock, replica);
    team->is_settling = false;
    flock_begin_round(&team->flock, team->round_work);
}

void team_work(Team *team, int64_t work, int64_t step_limit, const Champion *news) {
    Flock *flock = &team->flock;
    const int64_t until = flock_work(flock) + work;
    while (flock_advance(flock, until - flock_work(flock), step_limit)) {
        if (team->is_settling)
            end_settling(team);
        else
            end_round(team, news);
    }
}
