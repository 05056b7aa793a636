// Teams work side by side in epochs of counted work and meet between them, so the answer depends on
// the seed, the steps and the number of threads, and never on timing.
#include "solver/solve.h"

#include "base/crew.h"
#include "solver/search/folds.h"
#include "solver/search/roles.h"

#include <math.h>

#define FIRST_EPOCH_WORK 100000
#define EPOCH_WORK 8000000
#define PROGRESS_SECONDS 0.1
// Of their thread.
#define SCOUTS_SHARE 0.65
#define STALE_SCOUTS_SHARE 0.85
#define LAGGING_SCOUTS_SHARE 0.4

// A squad keeps two threads busy: one with its scouts, roamers and folds, and one with its
// refiners.
enum {
    SCOUTS,
    ROAMERS,
    REFINERS,
    SQUAD_TEAMS
};

typedef struct Solver {
    const Circuit *circuit;
    const SolveOptions *options;
    const Run *run;
    Plan plan;
    Crew *crew;
    int shifts; // each is one thread's work in an epoch
    int teams;
    Team *team;
    Report *reports; // of each team, as of the last meeting
    Outlook outlook; // likewise
    Folds *folds;    // of each squad
    uint64_t fold;   // that the best was found on, or 0
    Find best;       // until there is a solution, with the parameters that the scouts like best
    int64_t floor;
    int64_t epoch_work;
    const Error *failure;
    Pool pool;
} Solver;

static int squads_of(const Solver *solver) {
    return (solver->shifts + 1) / 2;
}

static int elite_room(const Plan *plan, int role) {
    if (role == SCOUTS)
        return 0;
    return role == ROAMERS ? (int)fmin(plan->elite_room, SMALL_ELITE) : plan->elite_room;
}

static bool add_team(Solver *solver, uint64_t seed, Error *error) {
    const int role = solver->teams % SQUAD_TEAMS;
    Report *reports = &solver->reports[solver->teams - role];
    Folds *folds = &solver->folds[solver->teams / SQUAD_TEAMS];
    Team *team = &solver->team[solver->teams++];
    if (!team_init(team, role == SCOUTS ? &solver->plan.wide : &solver->plan.deep,
                   (Board){&solver->best, &reports[SCOUTS], &reports[ROAMERS], &solver->outlook},
                   elite_room(&solver->plan, role), seed, error))
        return false;
    team->may_roam = role == ROAMERS;
    if (solver->options->params)
        team_prefer_params(team, solver->options->params);
    return (role == REFINERS || find_init(&reports[role].find, solver->circuit, error)) &&
           (role != SCOUTS || folds_init(folds, solver->circuit, &solver->best, ~seed, error));
}

static bool solver_init(Solver *solver, Error *error) {
    const int threads = solver->options->threads;
    solver->shifts = threads > 2 ? threads : 2;
    const int teams = solver->shifts + squads_of(solver);
    solver->team = POOL_NEW(&solver->pool, Team, teams);
    solver->reports = POOL_NEW(&solver->pool, Report, teams);
    solver->folds = POOL_NEW(&solver->pool, Folds, squads_of(solver));
    if (solver->pool.failed)
        return FAIL_MEMORY(error);
    solver->crew = crew_new(threads, error);
    if (!solver->crew || !find_init(&solver->best, solver->circuit, error) ||
        !plan_init(&solver->plan, solver->circuit, error))
        return false;
    for (Random seeds = {solver->run->seed}; solver->teams < teams;)
        if (!add_team(solver, random_bits(&seeds), error))
            return false;
    solver->best.params = solver->team[0].presets[0];
    return true;
}

static void solver_free(Solver *solver) {
    for (int index = 0; index < solver->teams; index++) {
        team_free(&solver->team[index]);
        find_free(&solver->reports[index].find);
        if (index % SQUAD_TEAMS == SCOUTS)
            folds_free(&solver->folds[index / SQUAD_TEAMS]);
    }
    find_free(&solver->best);
    plan_free(&solver->plan);
    crew_free(solver->crew);
    pool_free(&solver->pool);
}

static void begin_team(void *context, int index) {
    const Solver *solver = context;
    if (index % SQUAD_TEAMS == SCOUTS)
        scouts_begin(&solver->team[index]);
    else
        climbers_begin(&solver->team[index], solver->options->start);
}

static double scouts_share(const Team *roamers, const Outlook *outlook) {
    const double share = team_is_stale(roamers) ? STALE_SCOUTS_SHARE : SCOUTS_SHARE;
    return share + (LAGGING_SCOUTS_SHARE - share) * outlook->scouts_lag;
}

static void work_shift(void *context, int shift) {
    const Solver *solver = context;
    Team *squad = &solver->team[shift / 2 * SQUAD_TEAMS];
    const int64_t steps = solver->run->steps;
    if (shift % 2) {
        team_work(&squad[REFINERS], solver->epoch_work, steps);
    } else {
        const int64_t work = solver->options->is_folded
                                 ? solver->epoch_work
                                 : folds_work(&solver->folds[shift / 2], solver->epoch_work);
        const int64_t scouting =
            (int64_t)(scouts_share(&squad[ROAMERS], &solver->outlook) * (double)work);
        team_work(&squad[SCOUTS], scouting, steps);
        team_work(&squad[ROAMERS], work - scouting, steps);
    }
}

// Updates what the teams know of each other. False when the caller has seen enough.
static bool meet(Solver *solver) {
    const Find *best = &solver->best;
    for (int index = 0; index < solver->teams; index++) {
        const Team *team = &solver->team[index];
        Report *report = &solver->reports[index];
        if (team->failure.kind != ERROR_NONE) {
            solver->failure = &team->failure;
            return false;
        }
        solver->floor = team->floor > solver->floor ? team->floor : solver->floor;
        if (team->best.cost < best->cost)
            best = &team->best;
        if (team->report.round > report->round) {
            find_copy(&report->find, &team->report.find, solver->circuit);
            *report =
                (Report){team->report.round, team->report.params, team->report.work, report->find};
            if (solver->best.cost == NO_COST)
                solver->best.params = report->params;
        }
    }
    solver->outlook = refiners_outlook(&solver->team[REFINERS]);
    uint64_t fold = 0;
    for (const Folds *folds = solver->folds; folds < solver->folds + squads_of(solver); folds++) {
        if (folds->failure.kind != ERROR_NONE) {
            solver->failure = &folds->failure;
            return false;
        }
        if (folds->best.cost < best->cost) {
            best = &folds->best;
            fold = folds->best_number;
        }
    }
    if (best == &solver->best)
        return true;
    find_copy(&solver->best, best, solver->circuit);
    solver->fold = fold;
    if (fold) // its own steps do not count toward the run's
        solver->best.step = flock_steps(&solver->team[SCOUTS].flock);
    return solver->run->latched(solver->run->context, best->bits, solver->best.step);
}

static void hear_from(Solver *solver, const Exchange *exchange) {
    for (const Find *heard; (heard = exchange->hear(exchange->context, &solver->floor));)
        if (heard->cost < solver->best.cost) {
            find_copy(&solver->best, heard, solver->circuit);
            solver->fold = 0;
        } else if (solver->best.cost == NO_COST) {
            solver->team[SCOUTS].tip = heard->params;
            solver->team[SCOUTS].has_tip = true;
        }
}

// As meet, with other solvers.
static bool trade(Solver *solver) {
    const SolveOptions *options = solver->options;
    const int64_t cost = solver->best.cost;
    for (int index = 0; index < options->exchanges; index++)
        hear_from(solver, &options->exchange[index]);
    bool goes_on =
        solver->best.cost == cost || solver->run->latched(solver->run->context, solver->best.bits,
                                                          flock_steps(&solver->team[0].flock));
    for (int index = 0; index < options->exchanges; index++)
        goes_on &= options->exchange[index].tell(options->exchange[index].context, &solver->best,
                                                 solver->floor);
    return goes_on;
}

static Progress progress_of(const Solver *solver) {
    Progress progress = {0, solver->circuit->gates, solver->floor};
    for (int index = 0; index < solver->teams; index++) {
        const Team *team = &solver->team[index];
        const int64_t steps = flock_steps(&team->flock);
        progress.steps = steps > progress.steps ? steps : progress.steps;
        for (const Pack *pack = team->flock.pack; pack < team->flock.pack + team->flock.packs;
             pack++)
            for (int lane = 0; pack->steps && lane < pack->lanes; lane++)
                progress.broken = (int)fmin(progress.broken, pack->broken[lane]);
    }
    return progress;
}

static void search(Solver *solver) {
    const Run *run = solver->run;
    double next_report = 0;
    crew_run(solver->crew, begin_team, solver, solver->teams);
    bool goes_on = trade(solver);
    Progress progress = progress_of(solver);
    while (goes_on && progress.steps < run->steps && progress.floor < solver->best.cost &&
           !deadline_passed(run->deadline)) {
        crew_run(solver->crew, work_shift, solver, solver->shifts);
        solver->epoch_work += solver->epoch_work < EPOCH_WORK ? solver->epoch_work / 4 : 0;
        goes_on = meet(solver);
        goes_on &= trade(solver);
        progress = progress_of(solver);
        if (goes_on && clock_seconds() >= next_report) {
            next_report = clock_seconds() + PROGRESS_SECONDS;
            goes_on = run->progress(run->context, &progress);
        }
    }
    run->progress(run->context, &progress);
}

bool solve_circuit(const Circuit *circuit, const SolveOptions *options, const Run *run,
                   SolveOutcome *outcome, Error *error) {
    Solver solver = {.circuit = circuit,
                     .options = options,
                     .run = run,
                     .floor = circuit->floor,
                     .epoch_work = FIRST_EPOCH_WORK};
    const bool ok = solver_init(&solver, error);
    if (ok) {
        *outcome = (SolveOutcome){.kernel = isa_widest(MAX_LANES)->name};
        for (int index = 0; index < solver.teams; index++)
            outcome->replicas += solver.team[index].flock.size;
        search(&solver);
        outcome->params = solver.best.params;
        outcome->fold = solver.fold;
        for (int index = 0; index < solver.teams; index++)
            outcome->replica_steps += flock_replica_steps(&solver.team[index].flock);
    }
    if (solver.failure)
        *error = *solver.failure;
    solver_free(&solver);
    return ok && !solver.failure;
}
