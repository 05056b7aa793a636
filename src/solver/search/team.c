#include "solver/search/team.h"

#include "solver/tuning/breed.h"

#include <math.h>

// In typical steps.
#define PATIENCE 20000
#define GLIMPSE_INTERVAL 100

bool team_init(Team *team, const Lineup *lineup, Board board, int elite_room, uint64_t seed,
               Error *error) {
    const Circuit *circuit = lineup->layout.circuit;
    *team = (Team){.circuit = circuit,
                   .board = board,
                   .random = {seed},
                   .step_work = lineup->step_work,
                   .pace = lineup->pace,
                   .youth = lineup->youth,
                   .floor = circuit->floor};
    presets_for_circuit(circuit, team->presets, RANKED_PRESETS, &team->random);
    if (!elite_room)
        team->floor_scratch = floor_scratch(circuit, &team->pool);
    return (!team->pool.failed || FAIL_MEMORY(error)) && find_init(&team->best, circuit, error) &&
           (!elite_room || (elite_init(&team->elite, circuit, elite_room, error) &&
                            focus_init(&team->focus, circuit, team->presets, error))) &&
           find_init(&team->report.find, circuit, error) &&
           flock_init(&team->flock, &lineup->layout, lineup->size, error);
}

void team_free(Team *team) {
    flock_free(&team->flock);
    find_free(&team->best);
    elite_free(&team->elite);
    focus_free(&team->focus);
    find_free(&team->report.find);
    pool_free(&team->pool);
}

void team_prefer_params(Team *team, const Params *params) {
    for (int index = RANKED_PRESETS - 1; index >= 0; index--)
        team->presets[index] = index >= RANKED_PRESETS / 2
                                   ? team->presets[index - RANKED_PRESETS / 2]
                               : index ? params_mutate(params, 0.08, &team->random)
                                       : *params;
}

static bool advance_focus(Team *team, int64_t work) {
    Flock *flock = &team->flock;
    const double pace = team->pace / SPARSE_PENALTY;
    const Effort effort =
        focus_advance(&team->focus, 1 + (int64_t)((double)work / pace), &flock->found);
    const int64_t spent = 1 + (int64_t)(pace * (double)effort.work);
    flock_add_work(flock, spent, effort.replica_steps);
    team->budget.focus_work += spent;
    flock->found.step = flock_steps(flock);
    return effort.is_over;
}

// A team that has an elite stops now and then for a glimpse of its replicas.
static bool advance_flock(Team *team, int64_t work, int64_t step_limit) {
    Flock *flock = &team->flock;
    if (team->elite.size > 0) {
        const int64_t done = flock_work(flock) - team->budget.focus_work;
        if (done >= team->next_glimpse) {
            unrest_watch(&team->focus.unrest, flock, &team->random);
            team->next_glimpse = done + GLIMPSE_INTERVAL * team->step_work;
        }
        work = team->next_glimpse - done < work ? team->next_glimpse - done : work;
    }
    return flock_advance(flock, work, step_limit);
}

void team_work(Team *team, int64_t work, int64_t step_limit) {
    Flock *flock = &team->flock;
    const int64_t until = flock_work(flock) + (int64_t)(team->pace * (double)work);
    while (team->failure.kind == ERROR_NONE) {
        const int64_t left = until - flock_work(flock);
        const bool is_over = team->focus.round.parent ? advance_focus(team, left)
                                                      : advance_flock(team, left, step_limit);
        if (flock->found.cost < team->best.cost)
            find_copy(&team->best, &flock->found, team->circuit);
        if (is_over)
            team->next_round(team);
        else if (flock_work(flock) >= until || flock_steps(flock) >= step_limit)
            return;
    }
}

void team_begin_round(Team *team, double work) {
    team->round_work = work;
    flock_begin_round(&team->flock, (int64_t)(work * (double)team->step_work));
}

void team_continue_round(Team *team, double share) {
    flock_begin_round(&team->flock, (int64_t)(share * team->round_work * (double)team->step_work));
}

void team_rank(const Team *team, int *order, Params *ranked) {
    const Flock *flock = &team->flock;
    Score scores[MAX_FLOCK];
    for (int replica = 0; replica < flock->size; replica++)
        scores[replica] = flock_score(flock, replica);
    rank_scores(scores, flock->size, order);
    for (int place = 0; place < flock->size; place++)
        ranked[place] = flock->params[order[place]];
}

int team_next_preset(Team *team) {
    if (team->presets_tried < RANKED_PRESETS)
        return team->presets_tried++;
    const double draw = random_uniform(&team->random);
    return (int)(RANKED_PRESETS * draw * draw * draw);
}

Params team_preset(Team *team) {
    const bool is_new = team->presets_tried < RANKED_PRESETS;
    const Params *preset = &team->presets[team_next_preset(team)];
    const Params params = is_new ? *preset : params_mutate(preset, PRESET_REACH, &team->random);
    return params_repatterned(&params, &team->random);
}

const Find *team_choose_parent(Team *team) {
    const double others_share = team->roams ? 1 : team_is_stale(team) ? 0.7 : 0.4;
    const double draw = random_uniform(&team->random) / others_share;
    return &team->elite.member[draw < 1 ? (int)(team->elite.size * draw * sqrt(draw)) : 0];
}

bool team_is_stale(const Team *team) {
    const int64_t idle = flock_work(&team->flock) - team->gain_work;
    return team->elite.size > 0 &&
           idle > team->gain_work - team->base_work + PATIENCE * team->step_work;
}
