#include "solver/search/roles.h"
#include "solver/tuning/breed.h"

#define FIRST_ROUND 600 // in typical steps
#define ROUND_GROWTH 1.05
// A replica is not judged on this first part of a round, where it still coasts on its parent.
#define SETTLING_SHARE 0.25

static void end_settling(Team *team);

static void begin_settling(Team *team, double work) {
    team->next_round = end_settling;
    team_begin_round(team, SETTLING_SHARE * work);
}

static bool turn_to_refining(Team *team) {
    const bool is_solved = team->best.cost != NO_COST || team->board.best->cost != NO_COST;
    if (is_solved)
        refiners_begin(team);
    return is_solved;
}

static void next_round(Team *team) {
    if (turn_to_refining(team))
        return;
    Flock *flock = &team->flock;
    const Report *scouted = team->board.scouted;
    const int parents = breed_parents(flock->size);
    int order[MAX_FLOCK];
    Params sets[MAX_FLOCK];
    team_rank(team, order, sets);
    breed_generation(sets, flock->size, &team->random);
    for (int place = parents; place < flock->size && team->presets_tried < RANKED_PRESETS; place++)
        sets[place] = team_preset(team);
    if (scouted->round > team->heard_round)
        sets[flock->size - 1] = scouted->params;
    team->heard_round = scouted->round;
    for (int place = parents; place < flock->size; place++) {
        sets[place] = params_repatterned(&sets[place], &team->random);
        flock_get_state(flock, order[random_below(&team->random, parents)], flock->state);
        flock_load(flock, order[place], &sets[place], flock->state);
    }
    begin_settling(team, ROUND_GROWTH * team->round_work);
}

static void end_settling(Team *team) {
    if (turn_to_refining(team))
        return;
    for (int replica = 0; replica < team->flock.size; replica++)
        flock_clear_record(&team->flock, replica);
    team->next_round = next_round;
    team_begin_round(team, team->round_work / SETTLING_SHARE);
}

void climbers_begin(Team *team, const uint8_t *start) {
    Flock *flock = &team->flock;
    for (int replica = 0; replica < flock->size; replica++) {
        const Params params = team_preset(team);
        flock_restart(flock, replica, &params, random_bits(&team->random));
        if (!start)
            continue;
        for (int node = 0; node < team->circuit->nodes; node++)
            flock->state->x[node] = start[node];
        flock_load(flock, replica, &params, flock->state);
    }
    begin_settling(team, FIRST_ROUND);
}
