#include "base/standing.h"

#include <math.h>

const char *status_name(Status status) {
    static const char *const names[] = {[STATUS_UNKNOWN] = "unknown",
                                        [STATUS_FEASIBLE] = "feasible",
                                        [STATUS_OPTIMAL] = "optimal",
                                        [STATUS_INFEASIBLE] = "infeasible"};
    return names[status];
}

bool status_has_solution(Status status) {
    return status == STATUS_FEASIBLE || status == STATUS_OPTIMAL;
}

double relative_gap(double objective, double bound) {
    if (objective == bound)
        return 0;
    return objective == 0 ? NAN : fabs((objective - bound) / objective);
}
