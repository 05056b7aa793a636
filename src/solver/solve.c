// The main loop is `search`. The roles work side by side in epochs of counted work, and
// share what they know only between epochs. So the answer depends on the seed, the steps and the
// number of threads, and never on timing. Only a long run with no step limit gives that up, and
// works on where it would wait.
#include "solver/solve.h"

#include "base/crew.h"
#include "solver/constants.h"
#include "solver/search/group.h"

#include <math.h>

typedef struct Solver {
    const SolveOptions *options;
    const Run *run;
    Common common;
    int groups, group_threads;
    Group *group;
    Crew *crew;
    int tasks; // each is one thread's work in an epoch; a lone thread does two
    int64_t epoch_work;
    double overtime_from; // on the clock
    bool has_overtime;    // in this epoch
    atomic_int unfinished_tasks;

    uint64_t fold;   // of the symmetry restriction that the best was found on, or 0
    int64_t floor;   // proved: no solution costs less
    bool is_stopped; // by the caller, another solver or a failure
    const Error *failure;
    double next_progress; // on the clock
    Pool pool;
} Solver;

static bool solver_init(Solver *solver, Error *error) {
    Common *common = &solver->common;
    const int threads = solver->options->threads;
    const int width = solver->group_threads = common->is_circuit_only ? 1 : GROUP_THREADS;
    solver->tasks = threads > width ? threads : width;
    const int groups = (solver->tasks + width - 1) / width;
    solver->group = POOL_NEW(&solver->pool, Group, groups);
    if (solver->pool.failed)
        return FAIL_MEMORY(error);
    solver->crew = crew_new(threads, error);
    if (!solver->crew || !find_init(&common->best, common->circuit, error) ||
        !plan_init(&common->plan, common->circuit, error))
        return false;
    Random seeds = {solver->run->seed};
    for (int left = solver->tasks; left > 0; left -= width)
        if (!group_init(&solver->group[solver->groups++], common, left, &seeds, error))
            return false;
    common->best.params = solver->group[0].multistart.worker.presets[0];
    return true;
}

static void solver_free(Solver *solver) {
    for (int index = 0; index < solver->groups; index++)
        group_free(&solver->group[index]);
    find_free(&solver->common.best);
    plan_free(&solver->common.plan);
    crew_free(solver->crew);
    pool_free(&solver->pool);
}

static void open_roles(void *context, int task) {
    const Solver *solver = context;
    group_open(&solver->group[task / solver->group_threads], task % solver->group_threads);
}

static void begin_roles(void *context, int task) {
    const Solver *solver = context;
    group_begin(&solver->group[task / solver->group_threads], task % solver->group_threads);
}

static void work_one_epoch(void *context, int task) {
    Solver *solver = context;
    Group *group = &solver->group[task / solver->group_threads];
    const int thread = task % solver->group_threads;
    group_work(group, thread, solver->epoch_work);
    atomic_fetch_sub(&solver->unfinished_tasks, 1);
    while (solver->has_overtime && atomic_load(&solver->unfinished_tasks) > 0 &&
           !deadline_passed(solver->run->deadline))
        group_work(group, thread, solver->epoch_work / OVERTIME_SLICES);
}

static void run_epoch(Solver *solver) {
    solver->has_overtime = solver->run->steps == INT64_MAX &&
                           solver->tasks == solver->options->threads &&
                           clock_seconds() >= solver->overtime_from;
    atomic_store(&solver->unfinished_tasks, solver->tasks);
    crew_run(solver->crew, work_one_epoch, solver, solver->tasks);
}

static void lengthen_epochs(Solver *solver) {
    if (solver->epoch_work < FULL_EPOCH_WORK)
        solver->epoch_work += solver->epoch_work / EPOCH_GROWTH_DIVISOR;
}

static void share_reports(Solver *solver) {
    Common *common = &solver->common;
    for (Group *group = solver->group; group < solver->group + solver->groups; group++) {
        const Params *winner = group_share_reports(group);
        if (winner && common->best.cost == NO_COST)
            common->best.params = *winner;
        if (group->multistart.floor > solver->floor)
            solver->floor = group->multistart.floor;
        if (!solver->failure)
            solver->failure = group_failure(group);
    }
    common->is_stale = refiner_is_stale(&solver->group[0].refiner);
    solver->is_stopped |= solver->failure != NULL;
}

// Stands for the step of a solution that no replica of the whole circuit found here.
static int64_t current_step(const Solver *solver) {
    return population_steps(&solver->group[0].multistart.worker.population);
}

static void announce_best(Solver *solver, int64_t step) {
    const Run *run = solver->run;
    solver->is_stopped |= !run->latched(run->context, solver->common.best.bits, step);
}

// Of equals, one from the whole circuit comes before one from a restriction.
static void keep_best_find(Solver *solver) {
    Common *common = &solver->common;
    const Group *end = solver->group + solver->groups;
    const Find *best = &common->best;
    uint64_t fold = 0;
    for (const Group *group = solver->group; group < end; group++)
        for (int index = 0; index < group->workers; index++)
            if (group->worker[index]->best.cost < best->cost)
                best = &group->worker[index]->best;
    for (const Group *group = solver->group; group < end; group++)
        if (common->may_restrict && group->restrictions.best.cost < best->cost) {
            best = &group->restrictions.best;
            fold = group->restrictions.best_number;
        }
    if (best == &common->best || solver->failure)
        return;
    find_copy(&common->best, best, common->circuit);
    solver->fold = fold;
    if (fold)
        common->best.step = current_step(solver);
    announce_best(solver, common->best.step);
}

static void hear_from(Solver *solver, const Exchange *exchange) {
    Find *best = &solver->common.best;
    for (const Find *heard; (heard = exchange->hear(exchange->context, &solver->floor));)
        if (heard->cost < best->cost) {
            find_copy(best, heard, solver->common.circuit);
            solver->fold = 0;
        } else if (best->cost == NO_COST) {
            solver->group[0].multistart.tip = heard->params;
            solver->group[0].multistart.has_tip = true;
        }
}

static void exchange_with_other_solvers(Solver *solver) {
    const Exchange *first = solver->options->exchange;
    const int count = solver->options->exchanges;
    const Find *best = &solver->common.best;
    const int64_t cost = best->cost;
    for (int index = 0; index < count; index++)
        hear_from(solver, &first[index]);
    if (best->cost < cost)
        announce_best(solver, current_step(solver));
    for (int index = 0; index < count; index++)
        if (first[index].tell)
            solver->is_stopped |= !first[index].tell(first[index].context, best, solver->floor);
}

static void add_progress(Progress *progress, const Population *population) {
    const int64_t steps = population_steps(population);
    progress->steps = steps > progress->steps ? steps : progress->steps;
    for (const Pack *pack = population->pack; pack < population->pack + population->packs; pack++)
        for (int lane = 0; pack->steps && lane < pack->lanes; lane++)
            progress->broken = (int)fmin(progress->broken, pack->broken[lane]);
}

static Progress progress_of(const Solver *solver) {
    Progress progress = {.broken = solver->common.circuit->gates, .floor = solver->floor};
    for (const Group *group = solver->group; group < solver->group + solver->groups; group++)
        for (int index = 0; index < group->workers; index++)
            add_progress(&progress, &group->worker[index]->population);
    return progress;
}

static void report_progress(Solver *solver) {
    const Progress progress = progress_of(solver);
    solver->next_progress = clock_seconds() + PROGRESS_SECONDS;
    solver->is_stopped |= !solver->run->progress(solver->run->context, &progress);
}

static bool is_finished(const Solver *solver) {
    const bool is_optimal = solver->floor >= solver->common.best.cost;
    return solver->is_stopped || is_optimal || progress_of(solver).steps >= solver->run->steps ||
           deadline_passed(solver->run->deadline);
}

static void let_others_work(Solver *solver) {
    const SolveOptions *options = solver->options;
    const int64_t work = solver->epoch_work * solver->tasks / options->threads;
    for (const Exchange *other = options->exchange; other < options->exchange + options->exchanges;
         other++)
        if (other->take_turn && !is_finished(solver))
            solver->is_stopped |= !other->take_turn(other->context, &solver->common.best, work,
                                                    progress_of(solver).broken);
}

// A role takes long to begin on a huge circuit, so each thread steps one before it begins another.
static void begin_search(Solver *solver) {
    if (solver->common.circuit->terminals > HUGE_TERMINALS) {
        crew_run(solver->crew, open_roles, solver, solver->options->threads);
        share_reports(solver);
        keep_best_find(solver);
        if (!solver->is_stopped)
            report_progress(solver);
        if (is_finished(solver))
            return;
    }
    crew_run(solver->crew, begin_roles, solver, solver->tasks);
}

static void search(Solver *solver) {
    begin_search(solver);
    exchange_with_other_solvers(solver);
    while (!is_finished(solver)) {
        run_epoch(solver);
        share_reports(solver);
        keep_best_find(solver);
        let_others_work(solver);
        exchange_with_other_solvers(solver);
        lengthen_epochs(solver);
        if (!solver->is_stopped && clock_seconds() >= solver->next_progress)
            report_progress(solver);
    }
    report_progress(solver);
}

static int count_replicas(const Solver *solver) {
    int replicas = 0;
    for (const Group *group = solver->group; group < solver->group + solver->groups; group++)
        for (int index = 0; index < group->workers; index++)
            replicas += group->worker[index]->population.size;
    return replicas;
}

static int64_t count_replica_steps(const Solver *solver) {
    int64_t steps = 0;
    for (const Group *group = solver->group; group < solver->group + solver->groups; group++)
        for (int index = 0; index < group->workers; index++)
            steps += population_replica_steps(&group->worker[index]->population);
    return steps;
}

bool solve_circuit(const Circuit *circuit, const SolveOptions *options, const Run *run,
                   SolveOutcome *outcome, Error *error) {
    Solver solver = {.options = options,
                     .run = run,
                     .common = {.circuit = circuit,
                                .params = options->params,
                                .start = options->start,
                                .may_restrict = !options->is_folded && !options->is_circuit_only,
                                .is_circuit_only = options->is_circuit_only,
                                .step_limit = run->steps,
                                .deadline = run->deadline},
                     .floor = circuit->floor,
                     .overtime_from = clock_seconds() + OVERTIME_SECONDS,
                     .epoch_work = FIRST_EPOCH_WORK};
    const bool ok = solver_init(&solver, error);
    if (ok) {
        const int replicas = count_replicas(&solver); // refiners drop some later
        search(&solver);
        *outcome = (SolveOutcome){.params = solver.common.best.params,
                                  .fold = solver.fold,
                                  .replicas = replicas,
                                  .replica_steps = count_replica_steps(&solver),
                                  .kernel = isa_widest(MAX_LANES)->name};
    }
    if (solver.failure)
        *error = *solver.failure;
    solver_free(&solver);
    return ok && !solver.failure;
}
