#include "job/incumbent.h"

#include "base/grow.h"
#include "job/violation.h"

#include <stdlib.h>
#include <string.h>

// Clp works in floating point, so its bound proves nothing closer than this, relative to its size.
#define LP_MARGIN 1e-6

bool incumbent_init(Incumbent *incumbent, const Job *job, Error *error) {
    *incumbent = (Incumbent){.job = job,
                             .objective = NAN,
                             .cost = INT64_MAX,
                             .floor = job->circuit ? job->circuit->floor : INT64_MIN,
                             .lp_bound = NAN};
    incumbent->values = POOL_NEW(&incumbent->pool, double, job->model->columns);
    incumbent->candidate = POOL_NEW(&incumbent->pool, double, job->model->columns);
    return !incumbent->pool.failed || FAIL_MEMORY(error);
}

void incumbent_free(Incumbent *incumbent) {
    free(incumbent->history);
    pool_free(&incumbent->pool);
}

// False if either is NAN.
static bool is_better(const Incumbent *incumbent, double objective, double than) {
    return incumbent->job->model->sense == SENSE_MIN ? objective < than : objective > than;
}

static bool remember(Incumbent *incumbent, Improvement improvement, Error *error) {
    Improvement *history = grow_array(incumbent->history, &incumbent->history_room,
                                      incumbent->improvements, sizeof *history);
    if (!history)
        return FAIL_MEMORY(error);
    incumbent->history = history;
    incumbent->history[incumbent->improvements++] = improvement;
    return true;
}

Verdict incumbent_offer_values(Incumbent *incumbent, const double *values, Improvement when,
                               Error *error) {
    const Model *model = incumbent->job->model;
    const Check check = model_check(model, values);
    if (check.violations) {
        error_set(error, ERROR_CHECK, "%s", violation_text(model, &check.listed[0]).text);
        return VERDICT_REJECTED;
    }
    if (incumbent->improvements && !is_better(incumbent, check.objective, incumbent->objective))
        return VERDICT_NO_BETTER;
    when.objective = check.objective;
    if (!remember(incumbent, when, error))
        return VERDICT_FAILED;
    memcpy(incumbent->values, values, (size_t)model->columns * sizeof *values);
    incumbent->objective = check.objective;
    return VERDICT_BETTER;
}

Verdict incumbent_offer_bits(Incumbent *incumbent, const uint8_t *bits, Improvement when,
                             Error *error) {
    const Circuit *circuit = incumbent->job->circuit;
    postsolve(incumbent->job->presolved, bits, incumbent->candidate);
    const Verdict verdict = incumbent_offer_values(incumbent, incumbent->candidate, when, error);
    if (verdict == VERDICT_REJECTED)
        return circuit_broken_gates(circuit, bits) ? VERDICT_FAILED : VERDICT_REJECTED;
    const int64_t cost = circuit_cost(circuit, bits);
    if (verdict != VERDICT_FAILED && cost < incumbent->cost)
        incumbent->cost = cost;
    return verdict;
}

static double lp_margin(const Incumbent *incumbent) {
    return incumbent->job->model->sense * LP_MARGIN * (1 + fabs(incumbent->lp_bound));
}

// A bound that a checked solution beats is wrong, and then proves nothing.
static double lp_bound_of(const Incumbent *incumbent) {
    const double safe = incumbent->lp_bound - lp_margin(incumbent);
    return is_better(incumbent, incumbent->objective, safe) ? NAN : incumbent->lp_bound;
}

static double floor_bound_of(const Incumbent *incumbent) {
    const Job *job = incumbent->job;
    if (!job->circuit || !presolved_is_exact(job->presolved) || incumbent->cost < incumbent->floor)
        return NAN;
    return presolved_objective(job->presolved, incumbent->floor);
}

bool incumbent_would_be_optimal(const Incumbent *incumbent, int64_t cost) {
    const Presolved *presolved = incumbent->job->presolved;
    if (cost == INT64_MAX || !presolved_is_exact(presolved))
        return false;
    // Costs are whole numbers, so it is enough that the next better one is out of the LP's reach.
    return cost == incumbent->floor ||
           is_better(incumbent, presolved_objective(presolved, cost - 1),
                     lp_bound_of(incumbent) - lp_margin(incumbent));
}

static Status status_of(const Incumbent *incumbent) {
    if (!incumbent->improvements)
        return job_is_infeasible(incumbent->job) ? STATUS_INFEASIBLE : STATUS_UNKNOWN;
    const bool is_proved = incumbent->objective == floor_bound_of(incumbent) ||
                           incumbent_would_be_optimal(incumbent, incumbent->cost) ||
                           !incumbent->job->has_objective;
    return is_proved ? STATUS_OPTIMAL : STATUS_FEASIBLE;
}

void incumbent_assess(const Incumbent *incumbent, Standing *standing) {
    const double by_floor = floor_bound_of(incumbent), by_lp = lp_bound_of(incumbent);
    standing->status = status_of(incumbent);
    standing->objective = incumbent->objective;
    standing->bound = isnan(by_floor) || is_better(incumbent, by_floor, by_lp) ? by_lp : by_floor;
    if (standing->status == STATUS_OPTIMAL ||
        is_better(incumbent, standing->objective, standing->bound))
        standing->bound = standing->objective;
    standing->gap = relative_gap(standing->objective, standing->bound);
}
