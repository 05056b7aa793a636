#include "commands/audit.h"

#include <math.h>

// Relative. Some solvers state the objective to only six digits.
#define STATED_TOLERANCE 5e-6

bool audit_solution(const char *path, const Model *model, Audit *audit, Error *error) {
    Pool pool = {0};
    double *values = POOL_NEW(&pool, double, model->columns);
    const bool ok =
        values ? solution_read(path, model, values, &audit->file, error) : FAIL_MEMORY(error);
    if (ok) {
        audit->check = model_check(model, values);
        const double objective = audit->check.objective;
        audit->is_objective_wrong =
            audit->file.claims_objective &&
            fabs(audit->file.objective - objective) > STATED_TOLERANCE * fmax(1, fabs(objective));
    }
    pool_free(&pool);
    return ok &&
           (isfinite(audit->check.objective) ||
            FAIL(error, ERROR_INPUT,
                 "%s: the objective overflows: it goes beyond 1.8e308, the largest number", path));
}
