// The best solution so far, and what is proved about it. Nothing becomes the incumbent without
// passing the check against the model as read.
#pragma once

#include "base/standing.h"
#include "job/job.h"

typedef struct Improvement {
    double seconds, objective;
    int64_t step;
} Improvement;

typedef struct Incumbent {
    const Job *job;
    double *values;   // one for each column of the model
    double objective; // NAN while there is no solution
    int64_t cost;     // the least of a checked read-out; INT64_MAX for none

    int64_t floor;   // no feasible read-out costs less
    double lp_bound; // NAN for none

    Improvement *history;
    size_t improvements, history_room;

    double *candidate;
    Pool pool;
} Incumbent;

bool incumbent_init(Incumbent *incumbent, const Job *job, Error *error);
void incumbent_free(Incumbent *incumbent); // harmless on a zeroed one

typedef enum Verdict {
    VERDICT_BETTER,
    VERDICT_NO_BETTER,
    VERDICT_REJECTED, // it breaks the model; `error` says where
    VERDICT_FAILED,   // out of memory, or a read-out that breaks the circuit's own gates
} Verdict;

// `when` needs no objective.
Verdict incumbent_offer_bits(Incumbent *incumbent, const uint8_t *bits, Improvement when,
                             Error *error);
Verdict incumbent_offer_values(Incumbent *incumbent, const double *values, Improvement when,
                               Error *error);

// Fills in the status, objective, bound and gap.
void incumbent_assess(const Incumbent *incumbent, Standing *standing);

// Whether a checked read-out of this cost would be proved optimal.
bool incumbent_would_be_optimal(const Incumbent *incumbent, int64_t cost);
