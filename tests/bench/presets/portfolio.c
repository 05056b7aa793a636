#include "bench/presets/portfolio.h"

#include "base/numeric.h"
#include "base/pool.h"
#include "base/rank.h"
#include "format/read.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define MOST_MODELS 128
#define PARENTS 5
#define SETTLING 3
#define TRIAL_WORK 3e8 // a trial's steps follow from it, but are at least:
#define LEAST_STEPS 500
#define REPEATS 2        // of each candidate on each model
#define SPARE_WEIGHT 0.4 // of a model's second best preset, since one run may be unlucky

typedef struct Entry {
    const Goal *goal;
    char name[64];
    Model *model;
    void *trial;
    int64_t steps;
    Position candidate;
    double score[MOST_MODELS]; // of each entry's candidate
    double best, second;       // of the scores of those that are taken
    bool is_taken;
} Entry;

static bool score_sets(const Entry *entry, const Position *sets, Random *random, double *score,
                       Error *error) {
    return entry->goal->run(entry->trial, sets, entry->steps, random, score, error);
}

static bool rank_sets(const void *context, int generation, const Position *sets, Random *random,
                      int *order, Error *error) {
    (void)generation;
    double score[SETS];
    if (!score_sets(context, sets, random, score, error))
        return false;
    rank_by(order, SETS, has_lower_key, score);
    return true;
}

static bool score_untuned(const Entry *entry, double *median, Error *error) {
    Position sets[SETS];
    double score[SETS];
    int order[SETS];
    for (int set = 0; set < SETS; set++)
        sets[set] = entry->candidate;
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
static bool open_entry(Entry *entry, const Goal *goal, const char *path, Error *error) {
    const char *file = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    *entry = (Entry){.goal = goal, .candidate = default_position(&goal->space)};
    snprintf(entry->name, sizeof entry->name, "%.*s", (int)strcspn(file, ".\\\n"), file);
    entry->model = model_read(path, &(ReadOptions){0}, error);
    double step_work = 0;
    bool ok = entry->model && goal->open(entry->model, &entry->trial, &step_work, error);
    entry->steps = (int64_t)clamp(TRIAL_WORK / (1 + step_work), LEAST_STEPS, goal->most_steps);
    double untuned = 0;
    if (ok && entry->trial && step_work <= goal->most_step_work)
        ok = score_untuned(entry, &untuned, error);
    if (untuned < goal->least_hard) {
        close_entry(entry);
        return ok;
    }
    fprintf(stderr, "evolving on %s\n", entry->name);
    const Evolution evolution = {PARENTS, goal->generations, SETTLING, rank_sets, entry};
    return evolve_position(&goal->space, &evolution, &entry->candidate, error);
}

static bool score_candidates(Entry *entry, const Entry *entries, int count, Error *error) {
    Random random = {1};
    for (int first = 0; first < REPEATS * count; first += SETS) {
        Position sets[SETS];
        double score[SETS];
        for (int set = 0; set < SETS; set++)
            sets[set] = entries[(first + set) % count].candidate;
        if (!score_sets(entry, sets, &random, score, error))
            return false;
        for (int set = 0; set < SETS && first + set < REPEATS * count; set++)
            entry->score[(first + set) % count] += score[set] / REPEATS;
    }
    for (int other = 0; other < count; other++)
        entry->best = entry->second = fmax(entry->best, entry->score[other]);
    return true;
}

static double second_with(const Entry *entry, double score) {
    return clamp(score, entry->best, entry->second);
}

static double total_with(const Entry *entries, int count, int candidate) {
    double total = 0;
    for (const Entry *entry = entries; entry < entries + count; entry++)
        total += fmin(entry->best, entry->score[candidate]) +
                 SPARE_WEIGHT * second_with(entry, entry->score[candidate]);
    return total;
}

static const Entry *take_next(Entry *entries, int count) {
    int chosen = -1;
    for (int index = 0; index < count; index++)
        if (!entries[index].is_taken &&
            (chosen < 0 || total_with(entries, count, index) < total_with(entries, count, chosen)))
            chosen = index;
    for (Entry *entry = entries; entry < entries + count; entry++) {
        entry->second = second_with(entry, entry->score[chosen]);
        entry->best = fmin(entry->best, entry->score[chosen]);
    }
    entries[chosen].is_taken = true;
    return &entries[chosen];
}

static bool print_chosen(const Goal *goal, Entry *entries, int count, Error *error) {
    if (count < goal->presets)
        return FAIL(error, ERROR_INPUT, "%d of the models are hard, and %d must be", count,
                    goal->presets);
    for (int index = 0; index < count; index++)
        if (!score_candidates(&entries[index], entries, count, error))
            return false;
    printf("%s = {\n", goal->declaration);
    for (int place = 0; place < goal->presets; place++) {
        const Entry *entry = take_next(entries, count);
        printf("    // evolved on %s\n", entry->name);
        print_set(&goal->space, &entry->candidate);
    }
    puts("};");
    return true;
}

bool print_portfolio(const Goal *goal, char *const *paths, int count, Error *error) {
    if (count > MOST_MODELS)
        return FAIL(error, ERROR_INPUT, "there is room for %d models", MOST_MODELS);
    Pool pool = {0};
    Entry *entries = POOL_NEW(&pool, Entry, count);
    int hard = 0;
    bool ok = entries || FAIL_MEMORY(error);
    for (int index = 0; ok && index < count; index++) {
        ok = open_entry(&entries[hard], goal, paths[index], error);
        hard += entries[hard].trial != NULL;
    }
    ok = ok && print_chosen(goal, entries, hard, error);
    for (int index = 0; index < hard; index++)
        close_entry(&entries[index]);
    pool_free(&pool);
    return ok;
}
