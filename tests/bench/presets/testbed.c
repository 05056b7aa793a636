#include "bench/presets/testbed.h"

#include "base/numeric.h"
#include "base/rank.h"
#include "format/read.h"

#include <stdio.h>
#include <string.h>

#define PARENTS 5
#define SETTLING 3
#define REPEATS 2      // of each candidate on each model
#define TRIAL_WORK 3e8 // a trial's steps follow from it

static bool score_sets(const Entry *entry, const Position *sets, Random *random, double *score,
                       Error *error) {
    return entry->goal->run(entry->trial, sets, entry->steps, random, score, error);
}

static bool score_untuned(const Entry *entry, double *median, Error *error) {
    Position sets[SETS];
    double score[SETS];
    int order[SETS];
    for (int set = 0; set < SETS; set++)
        sets[set] = default_position(&entry->goal->space);
    if (!score_sets(entry, sets, &(Random){1}, score, error))
        return false;
    rank_by(order, SETS, has_lower_key, score);
    *median = score[order[SETS / 2]];
    return true;
}

static void close_entry(Entry *entry) {
    if (entry->trial)
        entry->goal->close(entry->trial);
    model_free(entry->model);
    *entry = (Entry){0};
}

// Leaves the entry closed if the model is of no use.
static bool open_entry(const Goal *goal, Entry *entry, const char *path, Error *error) {
    const char *file = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    *entry = (Entry){.goal = goal, .group = {entry, entry, entry}, .share = {1}};
    snprintf(entry->name, sizeof entry->name, "%.*s", (int)strcspn(file, ".\\\n"), file);
    entry->model = model_read(path, &(ReadOptions){0}, error);
    double step_work = 0;
    bool ok = entry->model && goal->open(entry->model, &entry->trial, &step_work, error);
    entry->steps =
        (int64_t)clamp(TRIAL_WORK / (1 + step_work), goal->least_steps, goal->most_steps);
    double untuned = 0;
    if (ok && entry->trial && step_work <= goal->most_step_work)
        ok = score_untuned(entry, &untuned, error);
    if (untuned < goal->least_hard)
        close_entry(entry);
    else if (goal->share_kinds)
        goal->share_kinds(entry->trial, entry->share);
    return ok;
}

// The parameters that do not matter on one model may on another, so the candidates differ in them.
static Position first_position(const Goal *goal, Random *random) {
    Position position = default_position(&goal->space);
    for (int index = 0; index < goal->space.params; index++)
        position.of[index] = clamp(position.of[index] + goal->scatter * random_bell(random), 0, 1);
    return position;
}

bool testbed_open(Testbed *testbed, const Goal *goal, char *const *paths, int count, Error *error) {
    Random random = {1};
    testbed->goal = goal;
    testbed->models = 0;
    bool ok = count <= MOST_MODELS ||
              FAIL(error, ERROR_INPUT, "there is room for %d models", MOST_MODELS);
    for (int index = 0; ok && index < count; index++) {
        ok = open_entry(goal, &testbed->entry[testbed->models], paths[index], error);
        if (testbed->entry[testbed->models].trial)
            testbed->candidate[testbed->models++] = first_position(goal, &random);
    }
    return ok;
}

void testbed_close(Testbed *testbed) {
    while (testbed->models > 0)
        close_entry(&testbed->entry[--testbed->models]);
}

static bool rank_sets(const void *context, int generation, const Position *sets, Random *random,
                      int *order, Error *error) {
    const Entry *entry = context;
    double score[SETS];
    if (!score_sets(entry->group[generation % GROUP], sets, random, score, error))
        return false;
    rank_by(order, SETS, has_lower_key, score);
    return true;
}

bool testbed_evolve(Testbed *testbed, Error *error) {
    const Goal *goal = testbed->goal;
    bool ok = true;
    for (int model = 0; ok && model < testbed->models; model++) {
        const Entry *entry = &testbed->entry[model];
        const Evolution evolution = {PARENTS, goal->generations, SETTLING, rank_sets, entry};
        fprintf(stderr, "evolving on %s\n", entry->name);
        ok = evolve_position(&goal->space, &evolution, &testbed->candidate[model], error);
    }
    return ok;
}

static bool score_candidates(const Testbed *testbed, Entry *entry, Error *error) {
    const int count = testbed->models;
    Random random = {1};
    memset(entry->score, 0, sizeof entry->score);
    for (int first = 0; first < REPEATS * count; first += SETS) {
        Position sets[SETS];
        double score[SETS];
        for (int set = 0; set < SETS; set++)
            sets[set] = testbed->candidate[(first + set) % count];
        if (!score_sets(entry, sets, &random, score, error))
            return false;
        for (int set = 0; set < SETS && first + set < REPEATS * count; set++)
            entry->score[(first + set) % count] += score[set] / REPEATS;
    }
    return true;
}

bool testbed_score(Testbed *testbed, Error *error) {
    bool ok = true;
    for (int model = 0; ok && model < testbed->models; model++)
        ok = score_candidates(testbed, &testbed->entry[model], error);
    return ok;
}
