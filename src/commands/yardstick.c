#include "commands/yardstick.h"

#include "base/tally.h"
#include "job/search.h"

#define YARDSTICK_SEED 1
#define SAME_OBJECTIVE 1e-9 // relative: two presolves add an objective up in different orders

static bool solve_job(Yardstick *yardstick, const Job *job, Deadline deadline, Error *error) {
    const SearchOptions options = {.seed = YARDSTICK_SEED,
                                   .steps = YARDSTICK_STEPS,
                                   .deadline = deadline,
                                   .started = clock_seconds(),
                                   .target = NAN};
    Search search;
    SolveOutcome outcome;
    const bool ok = search_begin(&search, job, &options, error) &&
                    (search_is_over(&search) || search_solve(&search, 1, NULL, &outcome, error)) &&
                    search_end(&search, error);
    if (ok)
        *yardstick = (Yardstick){.has_solution = !isnan(search.incumbent.objective),
                                 .is_optimal = search.standing.status == STATUS_OPTIMAL,
                                 .objective = search.incumbent.objective};
    search_free(&search);
    return ok;
}

bool yardstick_measure(Yardstick *yardstick, const Model *model, double integer_bound,
                       Deadline deadline, Error *error) {
    deadline.at = INFINITY;
    const PresolveOptions options = {.integer_bound = integer_bound, .deadline = deadline};
    Job *job = job_new(model, &options, error);
    const bool ok = job && solve_job(yardstick, job, deadline, error);
    job_free(job);
    return deadline_cancelled(deadline) ? FAIL_STOPPED(error) : ok;
}

double yardstick_gap(const Yardstick *yardstick, const Job *job, int64_t target) {
    if (!yardstick->has_solution || !job->has_objective)
        return NAN;
    if (target == ANY_SOLUTION)
        return INFINITY;
    const double best = yardstick->objective;
    const double excess = job->model->sense * (presolved_objective(job->presolved, target) - best);
    return fabs(excess) <= SAME_OBJECTIVE * fabs(best) ? 0 : excess / fabs(best);
}
