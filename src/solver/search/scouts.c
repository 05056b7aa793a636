#include "solver/replicas/floor.h"
#include "solver/search/roles.h"
#include "solver/tuning/breed.h"

#include <math.h>

#define FIRST_ROUND 2500 // in typical steps
#define ROUND_GROWTH 1.2
#define STALE_GROWTH 1.03
#define LATE_SHARE 0.7
#define SETTLING_SHARE 0.4 // of a round, in which broken gates are not held against a replica

#define FLOOR_SHARE 0.03 // of the work
#define SWEEP_WORK 60    // for each terminal
#define MOST_SWEEPS 30

static void next_round(Team *team);

static void end_settling(Team *team) {
    flock_forget_broken(&team->flock);
    team->next_round = next_round;
    team_continue_round(team, 1 - SETTLING_SHARE);
}

static void restart_all(Team *team, const Params *sets, double work) {
    for (int replica = 0; replica < team->flock.size; replica++) {
        // The leader, which at first has the user's parameters, runs as it is.
        const Params params = replica ? params_repatterned(&sets[replica], &team->random) : sets[0];
        flock_restart(&team->flock, replica, &params, random_bits(&team->random));
    }
    flock_seek(&team->flock, NO_COST);
    team->next_round = end_settling;
    team->round_work = work;
    team_continue_round(team, SETTLING_SHARE);
}

static void report(Team *team, int winner) {
    Flock *flock = &team->flock;
    team->report.round++;
    team->report.params = flock->params[winner];
    team->report.work = team->round_work;
    team->stale_rounds = flock->found.cost < team->scouted_cost
                             ? 0
                             : team->stale_rounds + (team->scouted_cost != NO_COST);
    team->scouted_cost =
        flock->found.cost < team->scouted_cost ? flock->found.cost : team->scouted_cost;
    if (flock->found.cost != NO_COST)
        find_copy(&team->report.find, &flock->found, team->circuit);
}

// From the design and the state in the flock's scratch.
static void raise_floor(Team *team) {
    const Flock *flock = &team->flock;
    const double work = team->round_work * (double)team->step_work * flock->packs;
    const int sweeps = (int)fmin(
        FLOOR_SHARE * work / (SWEEP_WORK * (1.0 + team->circuit->terminals)), MOST_SWEEPS);
    const int64_t floor =
        multiplier_floor(flock->design, flock->state, sweeps, &team->floor_scratch);
    team->floor = floor > team->floor ? floor : team->floor;
}

static void judge_presets(Team *team) {
    for (int replica = 0; replica < team->flock.size; replica++) {
        const int preset = team->preset_of[replica];
        if (preset >= 0)
            team->preset_cost[preset] =
                fmin(team->preset_cost[preset], flock_score(&team->flock, replica).cost);
        team->preset_of[replica] = -1;
    }
}

// Once all have had their turn, the one of three draws that has done best.
static Params choose_preset(Team *team, int replica) {
    const bool is_new = team->presets_tried < RANKED_PRESETS;
    int preset = team_next_preset(team);
    for (int draw = 1; draw < 3 && !is_new; draw++) {
        const int rival = team_next_preset(team);
        preset = team->preset_cost[rival] < team->preset_cost[preset] ? rival : preset;
    }
    team->preset_of[replica] = preset;
    return params_mutate(&team->presets[preset], is_new ? 0 : PRESET_REACH, &team->random);
}

// Where more steps would not have helped the leaders, more starts may.
static double round_growth(const Team *team, const int *order) {
    const double round = team->round_work * (double)team->step_work;
    int late = 0;
    for (int place = 0; place < 2; place++) {
        const Score score = flock_score(&team->flock, order[place]);
        late += isinf(score.cost) || (double)score.found_work > LATE_SHARE * round;
    }
    return late == 2 || team->stale_rounds == 0 ? ROUND_GROWTH : STALE_GROWTH;
}

static void next_round(Team *team) {
    const int size = team->flock.size;
    int order[MAX_FLOCK];
    Params sets[MAX_FLOCK];
    team_rank(team, order, sets);
    report(team, order[0]);
    flock_get_state(&team->flock, order[0], team->flock.state);
    design_resize(team->flock.design, &sets[0]);
    raise_floor(team);
    judge_presets(team);
    breed_generation(sets, size, &team->random);
    // Breeding settles on what reliably gives the best cost so far, which may never give a better
    // one. So the longer it gains nothing, the more places go back to the presets.
    const int from_presets = team->presets_tried < RANKED_PRESETS
                                 ? size / 2
                                 : (int)fmin(1 + size / 5.0 * team->stale_rounds, 0.7 * size);
    for (int place = size - from_presets; place < size; place++)
        sets[place] = choose_preset(team, place);
    if (size > 4 && team->board.best->cost != NO_COST)
        sets[size - from_presets - 1] = team->board.best->params;
    else if (size > 4 && team->has_tip)
        sets[size - from_presets - 1] = team->tip;
    team->has_tip = false;
    // Ranking favours what cools within a round, so one place tries the winner cooled more slowly.
    if (size > 4)
        sets[size - from_presets - 2] =
            params_slowed(&sets[0], 2 + 6 * random_uniform(&team->random));
    restart_all(team, sets, round_growth(team, order) * team->round_work);
}

void scouts_begin(Team *team) {
    team->scouted_cost = NO_COST;
    for (int preset = 0; preset < RANKED_PRESETS; preset++)
        team->preset_cost[preset] = INFINITY;
    for (int replica = 0; replica < team->flock.size; replica++)
        team->preset_of[replica] = team_next_preset(team);
    restart_all(team, team->presets, FIRST_ROUND);
    raise_floor(team); // from multipliers of 0, since a large circuit's first round is long
}
