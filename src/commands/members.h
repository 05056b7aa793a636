// Models with the same rows and weights, each with its job: a family.
#pragma once

#include "base/observer.h"
#include "format/read.h"
#include "job/family_record.h"

typedef struct Members {
    int count;
    const char *const *path; // borrowed
    Model **model;
    Job **job;
    Pool pool;
} Members;

// Refuses, by its path, a model whose circuit is not the first one's. Free them even after a
// failure.
bool members_read(Members *members, const char *const *path, int count, const ReadOptions *read,
                  const PresolveOptions *presolve, Error *error);
void members_free(Members *members);

// Some jobs with their costs on one scale, and the record of the data that they span.
typedef struct Priced {
    int count;
    Pricing *pricing;
    const Circuit **circuit;
    double *offset; // added to a cost, it gives the minimised objective on that scale
    Pool pool;
} Priced;

// Free both even after a failure. The record says that none was tuned on.
bool priced_init(Priced *priced, FamilyRecord *record, const Job *const *job, int count,
                 Error *error);
void priced_free(Priced *priced);

// Notes that tuning saw them.
void priced_mark_tuned(const Priced *priced, FamilyRecord *record);
