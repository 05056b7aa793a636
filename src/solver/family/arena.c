#include "solver/family/arena.h"

// The marks come at these fractions of a run. Early ones tell apart sets that always end well.
static const struct {
    int halvings;
    double weight;
} MARKS[HEAT_MARKS] = {{5, 0.03}, {3, 0.07}, {1, 0.35}, {0, 0.55}};

#define NEGLIGIBLE_GAP 1e-3 // a score is the logarithm of the gap plus this
#define NEAR_GAP 0.01

void answers_note(Answers *answers, const Heat *heat, int64_t step, int64_t cost) {
    for (int mark = 0; mark < HEAT_MARKS; mark++)
        if (step <= heat->steps >> MARKS[mark].halvings && cost < answers->cost[mark])
            answers->cost[mark] = cost;
}

bool arena_init(Arena *arena, const Contest *contest, int most_runs, int threads, Error *error) {
    *arena = (Arena){.contest = contest};
    arena->best = POOL_NEW(&arena->pool, int64_t, contest->models);
    arena->answers = POOL_NEW(&arena->pool, Answers, most_runs);
    arena->heat.model = arena->model = POOL_NEW(&arena->pool, int, most_runs);
    arena->heat.seed = arena->seed = POOL_NEW(&arena->pool, uint64_t, most_runs);
    if (arena->pool.failed)
        return FAIL_MEMORY(error);
    for (int model = 0; model < contest->models; model++)
        arena->best[model] = INT64_MAX;
    arena->crew = crew_new(threads, error);
    return arena->crew != NULL;
}

void arena_free(Arena *arena) {
    crew_free(arena->crew);
    pool_free(&arena->pool);
}

typedef struct Round {
    const Arena *arena;
    const ParamSet *sets;
    atomic_bool has_failed;
    Error *error;
} Round;

static void run_set(void *context, int set) {
    Round *round = context;
    const Arena *arena = round->arena;
    Answers *answers = arena->answers + set * arena->heat.runs;
    for (int run = 0; run < arena->heat.runs; run++) {
        answers[run].least_broken = INT32_MAX;
        for (int mark = 0; mark < HEAT_MARKS; mark++)
            answers[run].cost[mark] = INT64_MAX;
    }
    Error why;
    if (!arena->contest->run_heat(arena->contest->context, &round->sets[set], &arena->heat, answers,
                                  &why) &&
        !atomic_exchange(&round->has_failed, true))
        *round->error = why;
}

bool arena_run(Arena *arena, const ParamSet *sets, int count, int runs, Error *error) {
    Round round = {.arena = arena, .sets = sets, .error = error};
    arena->heat.runs = runs;
    crew_run(arena->crew, run_set, &round, count);
    for (int at = 0; at < count * runs; at++) {
        int64_t *best = &arena->best[arena->model[at % runs]];
        const int64_t cost = arena->answers[at].cost[HEAT_MARKS - 1];
        *best = cost < *best ? cost : *best;
    }
    return !round.has_failed;
}

static Answers best_of(const Answers *answers, int count) {
    Answers best = answers[0];
    for (const Answers *other = answers + 1; other < answers + count; other++) {
        for (int mark = 0; mark < HEAT_MARKS; mark++)
            best.cost[mark] =
                other->cost[mark] < best.cost[mark] ? other->cost[mark] : best.cost[mark];
        best.least_broken =
            other->least_broken < best.least_broken ? other->least_broken : best.least_broken;
    }
    return best;
}

// At most 1 with a solution. Without, it grows with the gates that stayed broken.
static double gap_of(const Arena *arena, int model, const Answers *answers, int mark) {
    if (answers->cost[mark] == INT64_MAX)
        return 2.0 + answers->least_broken;
    const double best = (double)arena->best[model];
    return fmin(((double)answers->cost[mark] - best) /
                    fmax(fabs(best + arena->contest->offset[model]), 1),
                1);
}

Showing arena_showing(const Arena *arena, int set, int together) {
    Showing showing = {0};
    const int runs = arena->heat.runs;
    const double share = (double)together / runs;
    for (int run = 0; run < runs; run += together) {
        const Answers answers = best_of(arena->answers + set * runs + run, together);
        double gap = 0;
        for (int mark = 0; mark < HEAT_MARKS; mark++) {
            gap = gap_of(arena, arena->model[run], &answers, mark);
            showing.score += share * MARKS[mark].weight * log(gap + NEGLIGIBLE_GAP);
        }
        showing.feasible += share * (gap <= 1);
        showing.near += share * (gap <= NEAR_GAP);
        showing.best += share * (gap == 0);
    }
    return showing;
}
