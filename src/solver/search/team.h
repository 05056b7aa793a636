// A team is a flock with a way of tuning it, round after round. Only the host's part is here: which
// parameters and which state each replica begins a round with.
#pragma once

#include "base/random.h"
#include "solver/replicas/elite.h"
#include "solver/replicas/floor.h"
#include "solver/replicas/plan.h"
#include "solver/search/budget.h"
#include "solver/search/focus.h"
#include "solver/tuning/presets.h"

// What scouts have to say after a round. Roamers report only a find, as they leave an island.
typedef struct Report {
    int64_t round; // 0 before the first
    Params params; // the winner's
    double work;   // that it was given, in typical steps
    Find find;
} Report;

// How the first refiners fare, by which the other teams' work is shared out.
typedef struct Outlook {
    bool is_stale;
    double scouts_lag; // from 0 to 1
} Outlook;

// What a team may read while it works. It changes only when the teams meet.
typedef struct Board {
    const Find *best;
    const Report *scouted, *roamed;
    const Outlook *outlook; // only for roamers
} Board;

// Parameters that improved a solution, and the work in typical steps that they were given.
typedef struct Recipe {
    Params params;
    double work;
} Recipe;

#define RECIPES 8
#define PRESET_REACH 0.04 // how far a preset is varied

typedef struct Team Team;

struct Team {
    void (*next_round)(Team *team);
    const Circuit *circuit;
    Board board;
    Flock flock;
    Random random;
    int64_t step_work;  // typical of one pack
    double pace, youth; // as in its lineup
    double round_work;  // in typical steps

    Params presets[RANKED_PRESETS];
    int presets_tried;
    int64_t heard_round; // of the scouts
    Find best;           // that this team ever found

    Report report;

    // Of scouts:
    int64_t scouted_cost; // the least of all finished rounds
    int stale_rounds;
    Params tip; // from another solver that has no solution either
    bool has_tip;
    int preset_of[MAX_FLOCK];           // that each replica runs, or -1
    double preset_cost[RANKED_PRESETS]; // the least that each has reached
    int64_t floor;
    FloorScratch floor_scratch;

    // Of refiners:
    bool may_roam; // once the refiners are stale; until then it is one of them
    bool roams;    // works on all of its elite alike, and takes only the scouts' finds into it
    Elite elite;
    double scouts_lag;   // the share of their latest finds that cost more than its median
    int64_t parent_cost; // of this round
    Recipe recipes[RECIPES];
    int recipes_seen;
    double long_work, fresh_work; // spent on long rounds and on fresh starts, in typical steps
    int64_t base_work, gain_work; // the flock's, when it began to refine and at its last gain
    Focus focus;
    Budget budget;
    int64_t gain_round;   // the focused rounds before its last gain
    int64_t heard_island; // the roamers' last report
    int64_t next_glimpse; // in the work of its own flock

    Error failure; // after which it does nothing more
    Pool pool;
};

// Scouts have an `elite_room` of 0.
bool team_init(Team *team, const Lineup *lineup, Board board, int elite_room, uint64_t seed,
               Error *error);
void team_free(Team *team);

// The given parameters and variations of them take the place of the likeliest presets.
void team_prefer_params(Team *team, const Params *params);

// Works for about as long as the sparse kernel takes for `work`; no replica goes past `step_limit`
// steps in all.
void team_work(Team *team, int64_t work, int64_t step_limit);

// For the roles:
void team_begin_round(Team *team, double work);
void team_continue_round(Team *team, double share); // for that share of round_work
// Fills `order` with the replicas and `ranked` with their parameters, the best first.
void team_rank(const Team *team, int *order, Params *ranked);
// Each preset in turn, and from then on the likeliest most often.
int team_next_preset(Team *team);
// That preset with a pattern of its own; on all but its first turn, a variation of it.
Params team_preset(Team *team);
// Often the best. Roamers, and refiners that have long gained nothing, look more to the others.
const Find *team_choose_parent(Team *team);
// Nothing was gained in the latter half of the time that the team has refined.
bool team_is_stale(const Team *team);
