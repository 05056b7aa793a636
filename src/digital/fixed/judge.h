// The bound of one replica, and when it starts afresh: soac_judge and soac_cooling, bit for bit.
#pragma once

#include "digital/fixed/datapath.h"

#define LUBY_BITS 8

typedef struct Judge {
    bool is_starting; // the next step only takes a random start
    bool is_priced;   // false for one step after a warm start, when the cost is not yet known
    bool has_bound;
    int64_t bound; // what the last read-out to lower it cost; the next must cost less
    int set;
    // The wait is `reach` times the patience. Knuth's reluctant doubling makes that Luby's
    // sequence, 1 1 2 1 1 2 4 ...
    int ticks, waits, round, reach;
    int stage, stage_steps; // of a cooling, and how many steps of it are over
} Judge;

static inline Judge judge_first(int set, bool is_cold) {
    return (Judge){.is_starting = is_cold, .set = set % PARAMETER_SETS, .round = 1, .reach = 1};
}

// The next step is a start from the best solution.
static inline bool judge_melts(const Judge *judge, const Settings *settings, bool has_solution) {
    return judge->is_starting && has_solution && settings->melting >> judge->set & 1;
}

static inline bool judge_is_over(const Judge *judge, int64_t cost) {
    return !judge->is_priced || (judge->has_bound && cost >= judge->bound);
}

// Counts a step, which may lower the bound to `cost`.
static inline void judge_step(Judge *judge, bool lowers, int64_t cost, const Settings *settings) {
    judge->round |= settings->is_steady; // an odd round is a single wait
    const bool ends_wait = !lowers && judge->ticks + 1 == settings->patience;
    judge->is_priced = true;
    judge->is_starting = ends_wait && judge->waits + 1 == judge->reach;
    judge->has_bound = lowers || (judge->has_bound && !judge->is_starting);
    judge->bound = lowers ? cost : judge->bound;
    judge->ticks = lowers || ends_wait ? 0 : judge->ticks + 1;
    judge->waits = lowers || judge->is_starting ? 0 : judge->waits + ends_wait;
    if (!judge->is_starting)
        return;
    const int top = 1 << (LUBY_BITS - 1);
    const bool ends_round = ((judge->round | top) & judge->reach) != 0;
    judge->round = (judge->round + ends_round) % (2 * top);
    judge->reach = ends_round ? 1 : 2 * judge->reach;
    judge->set = (judge->set + 1) % PARAMETER_SETS;
}

// As judge_step, on a datapath that may cool. The patience runs only in the last stage.
static inline void judge_count(Judge *judge, bool lowers, int64_t cost, const Datapath *datapath) {
    const int64_t steps = datapath->stage[judge->stage].steps;
    if (steps == 0) {
        judge_step(judge, lowers, cost, &datapath->settings);
        judge->stage = judge->is_starting ? 0 : judge->stage;
        return;
    }
    judge_step(judge, lowers, cost, &(Settings){.is_steady = datapath->settings.is_steady});
    judge->ticks = 0;
    judge->stage_steps = (judge->stage_steps + 1) % (int)steps;
    judge->stage += judge->stage_steps == 0;
}
