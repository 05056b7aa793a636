// The models that presets are fitted on, and how each candidate scores on each of them.
#pragma once

#include "bench/presets/trial.h"

#define MOST_MODELS 160
#define GROUP 3

typedef struct Entry {
    const Goal *goal;
    char name[64];
    Model *model;
    void *trial;
    int64_t steps;
    const struct Entry *group[GROUP]; // that its candidate evolves on; at first, itself alone
    double share[KIND_COUNT];         // how much it counts for each row of the table
    double score[MOST_MODELS];        // of each candidate
} Entry;

typedef struct Testbed {
    const Goal *goal;
    int models;
    Entry entry[MOST_MODELS];
    Position candidate[MOST_MODELS]; // one for each model
} Testbed;

// Keeps the models that the defaults find hard, and that are not too large. Close it even if this
// fails.
bool testbed_open(Testbed *testbed, const Goal *goal, char *const *paths, int count, Error *error);
void testbed_close(Testbed *testbed);

bool testbed_evolve(Testbed *testbed, Error *error);
bool testbed_score(Testbed *testbed, Error *error);
