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
#define TRIAL_WORK 3e8   // a trial's steps follow from it
#define GROUP 3          // of models that a candidate evolves on, after the first pass
#define REPEATS 2        // of each candidate on each model
#define SPARE_WEIGHT 0.4 // of a model's second best preset, since one run may be unlucky

static const char *const KIND_NAMES[KIND_COUNT] = {[KIND_PARTITION] = "long equalities",
                                                   [KIND_EQUALITY] = "equalities",
                                                   [KIND_KNAPSACK] = "knapsacks",
                                                   [KIND_PAIR] = "pairs",
                                                   [KIND_CLAUSE] = "clauses",
                                                   [KIND_CARDINALITY] = "covering and packing"};

typedef struct Standing {
    double weight;
    double best, second; // of the scores of the candidates that are taken
} Standing;

typedef struct Entry {
    const Goal *goal;
    char name[64];
    Model *model;
    void *trial;
    int64_t steps;
    Position candidate;
    const struct Entry *group[GROUP]; // itself, and the models that are most like it
    double score[MOST_MODELS];        // of each entry's candidate
    Standing standing[KIND_COUNT];    // with each row of the table
    bool is_taken;
} Entry;

static bool score_sets(const Entry *entry, const Position *sets, Random *random, double *score,
                       Error *error) {
    return entry->goal->run(entry->trial, sets, entry->steps, random, score, error);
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
    for (int member = 0; member < GROUP; member++)
        entry->group[member] = entry;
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
    return ok;
}

static bool evolve_candidate(Entry *entry, Error *error) {
    fprintf(stderr, "evolving on %s\n", entry->name);
    const Evolution evolution = {PARENTS, entry->goal->generations, SETTLING, rank_sets,
                                 entry,   entry->goal->restraint};
    return evolve_position(&entry->goal->space, &evolution, &entry->candidate, error);
}

static bool score_candidates(Entry *entry, const Entry *entries, int count, Error *error) {
    Random random = {1};
    memset(entry->score, 0, sizeof entry->score);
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
    return true;
}

// Two models are alike when they put few pairs of candidates in opposite orders.
static double unlikeness(const Entry *a, const Entry *b, int count) {
    double pairs = 0;
    for (int first = 0; first < count; first++)
        for (int second = 0; second < count; second++)
            pairs += (a->score[first] < a->score[second]) != (b->score[first] < b->score[second]);
    return pairs;
}

// A candidate that has seen one model often fails on others of its kind. So each model joins those
// that are most like it, and goes on from the candidate that does best on them all.
static void form_groups(Entry *entries, int count) {
    static Position before[MOST_MODELS];
    for (int index = 0; index < count; index++)
        before[index] = entries[index].candidate;
    for (Entry *entry = entries; entry < entries + count; entry++) {
        double distance[MOST_MODELS], total[MOST_MODELS] = {0};
        int order[MOST_MODELS] = {0};
        for (int other = 0; other < count; other++)
            distance[other] = unlikeness(entry, &entries[other], count);
        rank_by(order, count, has_lower_key, distance);
        for (int member = 0; member < GROUP; member++) {
            entry->group[member] = &entries[order[member]];
            for (int other = 0; other < count; other++)
                total[other] += entry->group[member]->score[other];
        }
        rank_by(order, count, has_lower_key, total);
        entry->candidate = before[order[0]];
    }
}

static int rows_of(const Goal *goal) {
    return goal->share_kinds ? KIND_COUNT : 1;
}

static bool make_candidates(const Goal *goal, Entry *entries, int count, Error *error) {
    const int wanted = rows_of(goal) * goal->presets;
    if (count < wanted)
        return FAIL(error, ERROR_INPUT, "%d of the models are hard, and %d must be", count, wanted);
    bool ok = true;
    for (int pass = 0; ok && pass < goal->passes; pass++) {
        if (pass > 0)
            form_groups(entries, count);
        for (int index = 0; ok && index < count; index++)
            ok = evolve_candidate(&entries[index], error);
        for (int index = 0; ok && index < count; index++)
            ok = score_candidates(&entries[index], entries, count, error);
    }
    return ok;
}

static void begin_standings(Entry *entry, int count) {
    double share[KIND_COUNT] = {1}, worst = 0;
    if (entry->goal->share_kinds)
        entry->goal->share_kinds(entry->trial, share);
    for (int other = 0; other < count; other++)
        worst = fmax(worst, entry->score[other]);
    for (int row = 0; row < KIND_COUNT; row++)
        entry->standing[row] = (Standing){share[row], worst, worst};
}

static Standing standing_with(const Entry *entry, int row, int candidate) {
    const Standing *now = &entry->standing[row];
    const double score = entry->score[candidate];
    return (Standing){now->weight, fmin(now->best, score), clamp(score, now->best, now->second)};
}

static double total_with(const Entry *entries, int count, int row, int candidate) {
    double total = 0;
    for (const Entry *entry = entries; entry < entries + count; entry++) {
        const Standing with = standing_with(entry, row, candidate);
        total += with.weight * (with.best + SPARE_WEIGHT * with.second);
    }
    return total;
}

static const Entry *take_next(Entry *entries, int count, int row) {
    int chosen = -1;
    for (int index = 0; index < count; index++)
        if (!entries[index].is_taken && (chosen < 0 || total_with(entries, count, row, index) <
                                                           total_with(entries, count, row, chosen)))
            chosen = index;
    for (Entry *entry = entries; entry < entries + count; entry++)
        entry->standing[row] = standing_with(entry, row, chosen);
    entries[chosen].is_taken = true;
    return &entries[chosen];
}

static void print_origin(const Entry *entry) {
    printf("    // evolved on %s", entry->group[0]->name);
    for (int member = 1; member < GROUP && entry->group[member] != entry->group[0]; member++)
        printf(", %s", entry->group[member]->name);
    puts("");
}

// The rows take turns, since each candidate can go to only one.
static void print_chosen(const Goal *goal, Entry *entries, int count) {
    const int rows = rows_of(goal);
    const Entry *chosen[MOST_MODELS];
    for (int index = 0; index < count; index++)
        begin_standings(&entries[index], count);
    for (int turn = 0; turn < rows * goal->presets; turn++)
        chosen[turn] = take_next(entries, count, turn % rows);
    printf("%s = {\n", goal->declaration);
    for (int row = 0; row < rows; row++) {
        if (rows > 1)
            printf("  { // %s\n", KIND_NAMES[row]);
        for (int turn = row; turn < rows * goal->presets; turn += rows) {
            print_origin(chosen[turn]);
            print_set(&goal->space, &chosen[turn]->candidate);
        }
        if (rows > 1)
            puts("  },");
    }
    puts("};");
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
    ok = ok && make_candidates(goal, entries, hard, error);
    {
        FILE *o = fopen("/tmp/entries.bin", "wb");
        fwrite(entries, sizeof *entries, hard, o);
        fclose(o);
    } // TMP
    if (ok)
        print_chosen(goal, entries, hard);
    for (int index = 0; index < hard; index++)
        close_entry(&entries[index]);
    pool_free(&pool);
    return ok;
}
