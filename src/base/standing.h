// Where a search stands, in the model's own terms.
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef enum Status {
    STATUS_UNKNOWN,    // no solution, and no proof that there is none
    STATUS_FEASIBLE,   // a solution that passed the check
    STATUS_OPTIMAL,    // and a proof that none is better
    STATUS_INFEASIBLE, // a proof that there is none
} Status;

// What is not known is NAN.
typedef struct Standing {
    Status status;
    double objective, bound, gap;
    double seconds;
    int64_t steps;
    int broken; // gates, now
} Standing;

const char *status_name(Status status);
bool status_has_solution(Status status);

// |objective - bound| / |objective|, as in the MemComputing paper.
double relative_gap(double objective, double bound);
