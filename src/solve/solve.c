// Teams work side by side in epochs of equal counted work and meet between them, so the answer
// depends on the seed, the steps and the number of threads, and never on timing.
#include "solve/solve.h"

#include "solve/crew.h"
#include "solve/team.h"

#include <math.h>
#include <stdlib.h>

#define EPOCH_WORK 8000000
#define FIRST_EPOCH_WORK 100000
#define PROGRESS_SECONDS 0.1

typedef struct Solver {
    const Run *run;
    const SolveOptions *options;
    const Circuit *circuit;
    Plan plan;
    Crew *crew;
    int teams;
    Team *team;
    Champion *news; // for each team, its neighbour's champion as of the last meeting
    int64_t epoch_work;
    Find best;
    Pool pool;
} Solver;

static bool solver_init(Solver *solver, const Circuit *circuit, Error *error) {
    const int threads = solver->options->threads;
    const int teams = threads > 2 ? threads : 2;
    Random seeds = {solver->run->seed};
    solver->team = POOL_NEW(&solver->pool, Team, teams);
    solver->news = POOL_NEW(&solver->pool, Champion, teams);
    if (solver->pool.failed)
        return FAIL_MEMORY(error);
    solver->teams = teams;
    solver->crew = crew_new(threads, error);
    if (!solver->crew || !plan_init(&solver->plan, circuit, error))
        return false;
    for (int index = 0; index < teams; index++) {
        const Role role = (Role)(10 / (int)pow(10, index) % 10);
        Lineup refiner = solver->plan.deep;
        if (refiner.layout.kernel == &SPARSE_KERNEL)
            refiner.size = 1;
        solver->news[index].state = state_new(circuit, error);
        if (!solver->news[index].state || !team_init(&solver->team[index], role,
                                                     role == ROLE_SCOUT     ? &solver->plan.wide
                                                     : role >= ROLE_REFINER ? &refiner
                                                                            : &solver->plan.deep,
                                                     random_bits(&seeds), error))
            return false;
        solver->team[index].shared = &solver->best;
    }
    return find_init(&solver->best, circuit, error);
}

static void solver_free(Solver *solver) {
    for (int index = 0; index < solver->teams; index++) {
        team_free(&solver->team[index]);
        state_free(solver->news[index].state);
    }
    find_free(&solver->best);
    plan_free(&solver->plan);
    crew_free(solver->crew);
    pool_free(&solver->pool);
}

static void begin_team(void *context, int index) {
    const Solver *solver = context;
    team_begin(&solver->team[index], solver->options->params, solver->options->start);
}

static void work_team(void *context, int index) {
    const Solver *solver = context;
    team_work(&solver->team[index], solver->epoch_work * (index ? 1 : 1), solver->run->steps,
              &solver->news[index]);
}

static void pass_news(Solver *solver) {
    for (int index = 0; solver->teams > 1 && index < solver->teams; index++) {
        const Champion *champion = &solver->team[index ? 0 : 1].own;
        Champion *news = &solver->news[index];
        if (champion->serial == news->serial)
            continue;
        state_copy(news->state, champion->state, solver->circuit);
        *news = (Champion){champion->serial, champion->score, champion->params, champion->work,
                           news->state};
    }
}

// Hands the caller the epoch's best assignment, if it is an improvement. False to stop.
static bool collect_best(Solver *solver) {
    const Find *best = &solver->best;
    for (int index = 0; index < solver->teams; index++) {
        const Team *team = &solver->team[index];
        if (team->flock.best.cost < best->cost && team->flock.best.cost < team->base.cost)
            best = &team->flock.best;
        if (team->base.cost < best->cost)
            best = &team->base;
    }
    if (best == &solver->best)
        return true;
    find_copy(&solver->best, best, solver->circuit);
    return solver->run->latched(solver->run->context, best->bits, best->step);
}

static Progress progress_of(const Solver *solver) {
    Progress progress = {0, solver->circuit->gates, INT64_MIN};
    for (int index = 0; index < solver->teams; index++) {
        const Team *team = &solver->team[index];
        const int64_t steps = flock_steps(&team->flock);
        progress.steps = steps > progress.steps ? steps : progress.steps;
        progress.floor = team->floor > progress.floor ? team->floor : progress.floor;
        for (int number = 0; number < team->flock.packs; number++) {
            const Pack *pack = &team->flock.pack[number];
            for (int lane = 0; pack->steps && lane < pack->lanes; lane++)
                progress.broken = (int)fmin(progress.broken, pack->broken[lane]);
        }
    }
    return progress;
}

static void search(Solver *solver) {
    const Run *run = solver->run;
    double next_report = 0;
    crew_run(solver->crew, begin_team, solver, solver->teams);
    solver->best.params = solver->team[0].flock.params[0];
    Progress progress = progress_of(solver);
    while (progress.steps < run->steps && progress.floor < solver->best.cost &&
           !deadline_passed(run->deadline)) {
        crew_run(solver->crew, work_team, solver, solver->teams);
        solver->epoch_work += solver->epoch_work < EPOCH_WORK ? solver->epoch_work / 4 : 0;
        progress = progress_of(solver);
        if (!collect_best(solver))
            break;
        pass_news(solver);
        if (clock_seconds() < next_report)
            continue;
        next_report = clock_seconds() + PROGRESS_SECONDS;
        if (!run->progress(run->context, &progress))
            break;
    }
    run->progress(run->context, &progress);
}

bool solve_circuit(const Circuit *circuit, const SolveOptions *options, const Run *run,
                   SolveOutcome *outcome, Error *error) {
    Solver solver = {
        .circuit = circuit, .run = run, .options = options, .epoch_work = FIRST_EPOCH_WORK};
    const bool ok = solver_init(&solver, circuit, error);
    if (ok) {
        search(&solver);
        *outcome = (SolveOutcome){.params = solver.best.params,
                                  .kernel = solver.team[0].flock.pack[0].kernel->name};
        for (int index = 0; index < solver.teams; index++) {
            const Flock *flock = &solver.team[index].flock;
            outcome->replicas += flock->size;
            for (int number = 0; number < flock->packs; number++)
                outcome->replica_steps += flock->pack[number].lanes * flock->pack[number].steps;
        }
    }
    solver_free(&solver);
    return ok;
}
