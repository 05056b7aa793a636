// What refiners and roamers take into their elite, and which kind of round comes next.
#include "solver/search/roles.h"
#include "solver/search/whole_round.h"

#define FOCUS_GLIMPSES 16      // before the first
#define FOCUS_PRESET_SHARE 0.4 // of them try a preset, once each has had its turn
// The focused rounds that roamers wait for a gain, and the share of all so far that is added.
#define ISLAND_PATIENCE 35
#define ISLAND_GROWTH 0.05
#define LAG_RATE 0.4

static void note_gain(Team *team) {
    team->gain_work = flock_work(&team->flock);
    team->gain_round = team->focus.rounds;
}

static void take_find(Team *team, const Find *find, double work) {
    if (team->elite.size == 0 || find->cost < team->elite.member[0].cost) {
        whole_round_remember(team, &find->params, work);
        note_gain(team);
    }
    elite_offer(&team->elite, find, team->circuit);
}

static void hear_scouts(Team *team, const Find *find) {
    if (find->cost != NO_COST)
        take_find(team, find, USUAL_ROUND);
    const bool lags = find->cost > elite_median_cost(&team->elite);
    team->scouts_lag += LAG_RATE * (lags - team->scouts_lag);
}

static void gather_finds(Team *team) {
    const Find *best = team->board.best;
    const Report *scouted = team->board.scouted, *roamed = team->board.roamed;
    const Elite *elite = &team->elite;
    if (elite->size == 0 && team->best.cost != NO_COST)
        take_find(team, &team->best, USUAL_ROUND);
    if (elite->size == 0 || (!team->roams && best->cost < elite->member[0].cost))
        take_find(team, best, USUAL_ROUND);
    if (scouted->round > team->heard_round)
        hear_scouts(team, &scouted->find);
    team->heard_round = scouted->round;
    if (!team->roams && roamed->round > team->heard_island)
        take_find(team, &roamed->find, USUAL_ROUND);
    team->heard_island = roamed->round;
}

static void begin_round(Team *team);

static void end_whole_round(Team *team) {
    const Find *found = &team->flock.found;
    budget_note_whole_round(&team->budget, team->round_work,
                            found->cost <= elite_median_cost(&team->elite));
    if (found->cost < team->elite.member[0].cost)
        budget_note_gain(&team->budget, false);
    else if (found->cost < team->parent_cost)
        whole_round_remember(team, &found->params, team->round_work);
    if (found->cost != NO_COST)
        take_find(team, found, team->round_work);
    begin_round(team);
}

// Half way through, the circuit has had time to move off, so a cost that is no better may be news.
static void accept_others(Team *team) {
    if (team->flock.found.cost == NO_COST) {
        team->flock.wanted = elite_threshold(&team->elite);
        for (int replica = 0; replica < team->flock.size; replica++)
            flock_clear_record(&team->flock, replica);
    }
    team->next_round = end_whole_round;
    team_continue_round(team, 0.5);
}

static void begin_whole_round(Team *team) {
    whole_round_load(team);
    team->next_round = accept_others;
    flock_seek(&team->flock, team->parent_cost);
    team_continue_round(team, 0.5);
}

static void end_focus(Team *team) {
    const Find *found = &team->flock.found;
    const bool tries_preset =
        team->focus.rounds < RANKED_PRESETS || random_uniform(&team->random) < FOCUS_PRESET_SHARE;
    const Params preset = tries_preset ? team_preset(team) : (Params){0};
    focus_close(&team->focus, tries_preset ? &preset : NULL, &team->random);
    if (found->cost < team->elite.member[0].cost) {
        note_gain(team);
        budget_note_gain(&team->budget, true);
    }
    if (found->cost != NO_COST)
        elite_offer(&team->elite, found, team->circuit);
    begin_round(team);
}

static bool is_focus_due(const Team *team) {
    return team->circuit->nodes > 0 && team->focus.unrest.glimpses >= FOCUS_GLIMPSES &&
           budget_owes_focus(&team->budget);
}

static void begin_focus(Team *team) {
    flock_seek(&team->flock, NO_COST);
    team->next_round = end_focus;
    focus_open(&team->focus, &team->elite, team_choose_parent(team), elite_threshold(&team->elite),
               &team->random, &team->failure);
}

static bool is_time_to_move(const Team *team) {
    if (!team->may_roam || team->board.scouted->find.cost == NO_COST)
        return false;
    const double rounds = (double)team->focus.rounds, idle = rounds - (double)team->gain_round;
    return team->roams ? idle > ISLAND_PATIENCE + ISLAND_GROWTH * rounds
                       : team->board.outlook->is_stale;
}

// An elite in time closes round one solution. Roamers then report that, and begin another: an
// island of their own, or one from the best solution if the refiners are gaining again.
static void move_on(Team *team) {
    find_copy(&team->report.find, &team->elite.member[0], team->circuit);
    team->report.round++;
    team->elite.size = 0;
    team->roams = team->board.outlook->is_stale;
    take_find(team, team->roams ? &team->board.scouted->find : team->board.best, USUAL_ROUND);
}

static void begin_round(Team *team) {
    gather_finds(team);
    if (is_time_to_move(team))
        move_on(team);
    budget_update(&team->budget, flock_work(&team->flock));
    if (is_focus_due(team))
        begin_focus(team);
    else
        begin_whole_round(team);
}

void refiners_begin(Team *team) {
    flock_keep_one_pack(&team->flock);
    team->presets_tried = 0;
    team->base_work = flock_work(&team->flock);
    budget_begin(&team->budget, team->base_work, team->youth, USUAL_ROUND);
    whole_rounds_begin(team);
    begin_round(team);
}

// In a long run, scouts' rounds grow long enough to catch up.
Outlook refiners_outlook(const Team *team) {
    return (Outlook){team_is_stale(team), team->scouts_lag * (1 - budget_maturity(&team->budget))};
}
