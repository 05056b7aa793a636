// A team is a flock with a way of tuning it, in rounds. Scouts start every round afresh, so they
// judge parameters fairly. Climbers carry their state on, and the weak take a strong one's.
#pragma once

#include "base/random.h"
#include "solve/plan.h"

typedef enum Role {
    ROLE_SCOUT,
    ROLE_CLIMBER,
    ROLE_REFINER,
    ROLE_MARATHON,
} Role;

// The best replica of a round, as offered to the other teams.
typedef struct Champion {
    int64_t serial; // grows with each new champion; 0 before the first
    Score score;
    Params params;
    double work;
    State *state;
} Champion;

typedef struct Team {
    Role role;
    Flock flock;
    Random random;
    int64_t step_work, round_work; // of one pack
    bool is_settling;              // a climber's round begins with steps that are not judged
    int stale_rounds;
    double best_cost;
    Champion own;
    Find base;
    const Find *shared;
    Params pool_params[8];
    int pooled, rounds;
    int64_t last_gain;
    int64_t heard_serial;
    int64_t floor;
    double *floor_scratch;
    Pool pool;
} Team;

bool team_init(Team *team, Role role, const Lineup *lineup, uint64_t seed, Error *error);
void team_free(Team *team);

// `params` and `start` may be NULL.
void team_begin(Team *team, const Params *params, const uint8_t *start);

// Does about `work`, and stops at `step_limit`. `news` is another team's champion.
void team_work(Team *team, int64_t work, int64_t step_limit, const Champion *news);
