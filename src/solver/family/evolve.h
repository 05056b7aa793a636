// Tunes one parameter set, of either circuit, for the answers that it gives a family of models by a
// deadline. It is an evolution strategy: each generation is drawn around the mean of the best of
// the last, and runs new seeds, so that no set wins by luck for long.
#pragma once

#include "base/deadline.h"
#include "base/error.h"
#include "base/observer.h"
#include "circuit/params.h"

#define MOST_FAMILY_PARAMS 32
#define HEAT_MARKS 4

// Any circuit's parameters, in the order of its table.
typedef struct ParamSet {
    double value[MOST_FAMILY_PARAMS];
} ParamSet;

// What one run had found by each mark.
typedef struct Answers {
    int64_t cost[HEAT_MARKS]; // INT64_MAX for no solution
    int least_broken;
} Answers;

// Some runs of one set, each from its own seed.
typedef struct Heat {
    int runs;
    const int *model;
    const uint64_t *seed;
    int64_t steps;
    Deadline deadline; // once it has passed, the answers are not read
} Heat;

// A run has a better solution, at a step that counts from 1.
void answers_note(Answers *answers, const Heat *heat, int64_t step, int64_t cost);

typedef struct Contest {
    const ParamInfo *info;
    int params;
    bool is_fixed[MOST_FAMILY_PARAMS]; // it has no effect on this circuit, or is a label

    // The design rounds it so coarsely that the mean of good values may be a poor one. Tuning ends
    // by trying its neighbours.
    bool is_coarse[MOST_FAMILY_PARAMS];

    const ParamSet *rival; // may be NULL; tuning begins from it, if it beats the untuned set

    int models;
    const double *offset; // of each model: added to a cost, it gives one that gaps are shares of
    int64_t steps;        // of a run, by the deadline
    int runs_at_once;     // that the machine makes on one model
    double step_work;     // about the nanoseconds that a run's step takes; it sets the effort

    // Comes on any thread. The answers begin without a solution. A set that the machine cannot be
    // built with leaves them so.
    bool (*run_heat)(const void *context, const ParamSet *set, const Heat *heat, Answers *answers,
                     Error *error);
    const void *context;
} Contest;

typedef struct EvolveOptions {
    uint64_t seed;
    int threads;
    double effort;     // 1 is under a minute of one core; INFINITY goes on until the deadline
    Deadline deadline; // cuts the work short
    const Observer *observer;
} EvolveOptions;

// Shares of the machine's runs on the judging models, against the best that any set found.
typedef struct Showing {
    double feasible, near, best; // near is within 1%
    double score;                // the lower, the better
} Showing;

typedef struct Evolved {
    ParamSet set;
    int held_back; // models that only judged; with 0, new seeds on the others did
    Showing tuned, untuned;
    bool keeps_untuned; // which did at least as well
    bool is_complete;
    bool is_rehearsed; // on the CPU kernel, and not bit for bit
    int64_t steps; // of the longest runs; fewer than the deadline's where that would take too long
} Evolved;

// Whether a model takes no part in tuning.
bool evolve_holds_back(int model, int models);

// The length of the runs that an effort affords, up to the contest's.
int64_t evolve_steps(const Contest *contest, double effort);

bool evolve(const Contest *contest, const ParamSet *untuned, const EvolveOptions *options,
            Evolved *evolved, Error *error);
