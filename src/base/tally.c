#include "base/tally.h"

#include <math.h>
#include <stdlib.h>

#define SIGMAS 1.96

static int by_time(const void *a, const void *b) {
    const double first = ((const Trial *)a)->time, second = ((const Trial *)b)->time;
    return (first > second) - (first < second);
}

static int by_cost(const void *a, const void *b) {
    const int64_t first = ((const Trial *)a)->best, second = ((const Trial *)b)->best;
    return (first > second) - (first < second);
}

static Estimate share_of(int hits, int count) {
    const double share = (double)hits / count, pull = SIGMAS * SIGMAS / count;
    const double centre = (share + pull / 2) / (1 + pull);
    const double reach = sqrt(pull * (share * (1 - share) + pull / 4)) / (1 + pull);
    return (Estimate){share, hits ? centre - reach : 0, hits < count ? centre + reach : 1};
}

static Estimate median_of(const Trial *sorted, int count) {
    const int below = (int)floor((count - 1 - SIGMAS * sqrt(count)) / 2);
    return (Estimate){sorted[(count - 1) / 2].time, below < 0 ? 0 : sorted[below].time,
                      below < 0 ? INFINITY : sorted[count - 1 - below].time};
}

static Estimate mean_of(const Trial *trial, int count, double duration) {
    double mean = 0, squares = 0;
    for (int at = 0; at < count; at++)
        mean += fmin(trial[at].time, duration) / count;
    for (int at = 0; at < count; at++)
        squares += pow(fmin(trial[at].time, duration) - mean, 2);
    const double reach = count > 1 ? SIGMAS * sqrt(squares / (count - 1) / count) : INFINITY;
    return (Estimate){mean, mean - reach, mean + reach};
}

Tally tally_of(Trial *trial, int count, double duration) {
    qsort(trial, (size_t)count, sizeof *trial, by_time);
    int hits = 0;
    while (hits < count && isfinite(trial[hits].time))
        hits++;
    return (Tally){count, hits, share_of(hits, count), median_of(trial, count),
                   mean_of(trial, count, duration)};
}

int64_t tally_common_cost(Trial *trial, int count, double share) {
    qsort(trial, (size_t)count, sizeof *trial, by_cost);
    const int64_t cost = trial[(int)ceil(share * count) - 1].best;
    return cost < ANY_SOLUTION ? cost : ANY_SOLUTION;
}

double tally_lag(const Tally *tally, const Tally *baseline) {
    const Estimate *a = &tally->mean_time, *b = &baseline->mean_time;
    const double error = hypot(a->most - a->value, b->most - b->value) / SIGMAS;
    return a->value == b->value ? 0 : (a->value - b->value) / error;
}
