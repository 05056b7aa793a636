#include "bench/presets/portfolio.h"

#include "base/numeric.h"
#include "base/rank.h"
#include "bench/presets/testbed.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define SPARE_WEIGHT 0.4 // of a model's second best preset, since one run may be unlucky

static const char *const KIND_NAMES[KIND_COUNT] = {
    [KIND_PARTITION] = "KIND_PARTITION", [KIND_EQUALITY] = "KIND_EQUALITY",
    [KIND_KNAPSACK] = "KIND_KNAPSACK",   [KIND_PAIR] = "KIND_PAIR",
    [KIND_CLAUSE] = "KIND_CLAUSE",       [KIND_CARDINALITY] = "KIND_CARDINALITY"};

// A model's two best scores among the presets of a row.
typedef struct Standing {
    double best, second;
} Standing;

typedef struct Choice {
    int row, candidate;
} Choice;

// A row is for one kind of gate, or there is just one.
typedef struct Portfolio {
    Testbed testbed;
    int rows, taken;
    Choice chosen[MOST_MODELS];
    Standing standing[KIND_COUNT][MOST_MODELS];
} Portfolio;

static Standing standing_with(Standing now, double score) {
    return (Standing){fmin(now.best, score), clamp(score, now.best, now.second)};
}

static void begin_standings(Portfolio *portfolio) {
    const Testbed *testbed = &portfolio->testbed;
    for (int model = 0; model < testbed->models; model++) {
        double worst = 0;
        for (int candidate = 0; candidate < testbed->models; candidate++)
            worst = fmax(worst, testbed->entry[model].score[candidate]);
        for (int row = 0; row < portfolio->rows; row++)
            portfolio->standing[row][model] = (Standing){worst, worst};
    }
}

static double merit_of(Standing standing) {
    return standing.best + SPARE_WEIGHT * standing.second;
}

static double gain_of(const Portfolio *portfolio, Choice choice) {
    double gain = 0;
    for (int model = 0; model < portfolio->testbed.models; model++) {
        const Entry *entry = &portfolio->testbed.entry[model];
        const Standing now = portfolio->standing[choice.row][model];
        gain += entry->share[choice.row] *
                (merit_of(now) - merit_of(standing_with(now, entry->score[choice.candidate])));
    }
    return gain;
}

static bool is_taken(const Portfolio *portfolio, int candidate) {
    for (int index = 0; index < portfolio->taken; index++)
        if (portfolio->chosen[index].candidate == candidate)
            return true;
    return false;
}

static void take_next(Portfolio *portfolio) {
    const Testbed *testbed = &portfolio->testbed;
    Choice best = {0};
    double most = -1;
    for (int row = 0; row < portfolio->rows; row++)
        for (int candidate = 0; candidate < testbed->models; candidate++) {
            const double gain = gain_of(portfolio, (Choice){row, candidate});
            if (gain > most && !is_taken(portfolio, candidate)) {
                best = (Choice){row, candidate};
                most = gain;
            }
        }
    portfolio->chosen[portfolio->taken++] = best;
    for (int model = 0; model < testbed->models; model++) {
        Standing *standing = &portfolio->standing[best.row][model];
        *standing = standing_with(*standing, testbed->entry[model].score[best.candidate]);
    }
}

// Two models are alike when they put few pairs of candidates in opposite orders.
static double unlikeness(const Entry *a, const Entry *b, int candidates) {
    double pairs = 0;
    for (int first = 0; first < candidates; first++)
        for (int second = 0; second < candidates; second++)
            pairs += (a->score[first] < a->score[second]) != (b->score[first] < b->score[second]);
    return pairs;
}

// A candidate that has seen one model often fails on others of its kind. So each model joins those
// that are most like it, and goes on from the candidate that does best on them all.
static void form_groups(Testbed *testbed) {
    const int count = testbed->models;
    Position before[MOST_MODELS];
    memcpy(before, testbed->candidate, sizeof before);
    for (int index = 0; index < count; index++) {
        Entry *entry = &testbed->entry[index];
        double distance[MOST_MODELS], total[MOST_MODELS] = {0};
        int order[MOST_MODELS] = {0};
        for (int other = 0; other < count; other++)
            distance[other] = unlikeness(entry, &testbed->entry[other], count);
        rank_by(order, count, has_lower_key, distance);
        for (int member = 0; member < GROUP; member++) {
            entry->group[member] = &testbed->entry[order[member]];
            for (int other = 0; other < count; other++)
                total[other] += entry->group[member]->score[other];
        }
        rank_by(order, count, has_lower_key, total);
        testbed->candidate[index] = before[order[0]];
    }
}

static void print_origin(const Entry *entry) {
    printf("    // evolved on %s", entry->group[0]->name);
    for (int member = 1; member < GROUP && entry->group[member] != entry->group[0]; member++)
        printf(", %s", entry->group[member]->name);
    puts("");
}

static void print_table(const Portfolio *portfolio) {
    const Testbed *testbed = &portfolio->testbed;
    printf("%s = {\n", testbed->goal->declaration);
    for (const Choice *choice = portfolio->chosen; choice < portfolio->chosen + portfolio->taken;
         choice++) {
        print_origin(&testbed->entry[choice->candidate]);
        if (portfolio->rows > 1)
            printf("  {%s,\n", KIND_NAMES[choice->row]);
        print_set(&testbed->goal->space, &testbed->candidate[choice->candidate]);
        if (portfolio->rows > 1)
            puts("  },");
    }
    puts("};");
}

static bool fit(Portfolio *portfolio, Error *error) {
    Testbed *testbed = &portfolio->testbed;
    if (testbed->models < testbed->goal->presets)
        return FAIL(error, ERROR_INPUT, "%d of the models are hard, and %d must be",
                    testbed->models, testbed->goal->presets);
    for (int pass = 0; pass < testbed->goal->passes; pass++) {
        if (pass > 0)
            form_groups(testbed);
        if (!testbed_evolve(testbed, error) || !testbed_score(testbed, error))
            return false;
    }
    begin_standings(portfolio);
    while (portfolio->taken < testbed->goal->presets)
        take_next(portfolio);
    return true;
}

bool print_portfolio(const Goal *goal, char *const *paths, int count, Error *error) {
    Portfolio *portfolio = calloc(1, sizeof *portfolio);
    if (!portfolio)
        return FAIL_MEMORY(error);
    portfolio->rows = goal->share_kinds ? KIND_COUNT : 1;
    const bool ok =
        testbed_open(&portfolio->testbed, goal, paths, count, error) && fit(portfolio, error);
    if (ok)
        print_table(portfolio);
    testbed_close(&portfolio->testbed);
    free(portfolio);
    return ok;
}
