#include "commands/yardstick.h"

#include "base/tally.h"
#include "commands/course.h"

#define YARDSTICK_SEED 1

bool yardstick_measure(Yardstick *yardstick, const Model *model, double integer_bound,
                       Deadline deadline, Error *error) {
    deadline.at = INFINITY;
    const SolveLimits limits = {YARDSTICK_SEED, YARDSTICK_STEPS, NAN, integer_bound, deadline};
    Course course = {0};
    const bool ok = course_of_solve(&course, model, &limits, error);
    const double objective = course_answer(&course);
    *yardstick = (Yardstick){!isnan(objective), course.is_optimal, objective};
    course_free(&course);
    return ok;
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
