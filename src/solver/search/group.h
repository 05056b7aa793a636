// A group is one of each role, and keeps two threads busy. The first thread explores: symmetry
// restrictions, the multi-start and an island take turns on it. The second runs the main refiner.
#pragma once

#include "base/deadline.h"
#include "solver/search/restrictions.h"

enum {
    EXPLORING_THREAD,
    REFINING_THREAD,
    GROUP_THREADS
};

#define GROUP_WORKERS 3

// What all groups have in common. It changes only between epochs.
typedef struct Common {
    const Circuit *circuit;
    Plan plan;
    const Params *params; // where tuning begins, or NULL
    const uint8_t *start; // a read-out that refiners start from, or NULL
    bool may_restrict;    // to symmetries
    bool is_circuit_only; // a group is then one thread, and has only a multi-start
    int64_t step_limit;
    Deadline deadline;

    Find best;     // until there is a solution, with the last multi-start winner's parameters
    bool is_stale; // the first group's main refiner
} Common;

typedef struct Group {
    const Common *common;
    Restrictions restrictions;
    MultiStart multistart;
    Refiner island_refiner;
    Island island;
    Refiner refiner; // unused in a group of one thread

    bool is_open[GROUP_THREADS]; // the thread's first role has begun
    int workers;
    const Worker *worker[GROUP_WORKERS];     // of the roles that run on the whole circuit
    Report multistart_report, island_report; // as of the last epoch's end
} Group;

// The group must be all zeros, and is not to be moved. Free it even if this fails.
bool group_init(Group *group, const Common *common, int threads, Random *seeds, Error *error);
void group_free(Group *group);

// A group's two threads may call these at the same time. Roles take long to begin on a large
// circuit, so none begins after the deadline, and no work may follow it.
void group_open(Group *group, int thread);  // optional: one role alone begins, and takes a step
void group_begin(Group *group, int thread); // all that have not yet
void group_work(Group *group, int thread, int64_t work);

// Between epochs, lets the refiners see the latest reports. Returns the parameters of the
// multi-start's winner if it has finished a round, and else NULL.
const Params *group_share_reports(Group *group);

const Error *group_failure(const Group *group); // NULL if there is none
