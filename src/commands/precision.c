#include "commands/precision.h"

#include "commands/forecast.h"
#include "digital/check/cross_check.h"

#include <stdlib.h>
#include <string.h>

// In standard errors. The sweep only shortlists, so it forgives what may be chance.
#define CERTAIN_LAG 2.5
#define SWEEP_CHECK_STEPS 1000
#define FINAL_CHECKS 3 // seeds
#define MOST_MARGIN 3  // bits added to every word of the shortlisted format
#define LIKELY_POINTS 30

const char *point_verdict_name(PointVerdict verdict) {
    static const char *const names[] = {[POINT_KEPT] = "kept",
                                        [POINT_SLOWER] = "slower",
                                        [POINT_INEXACT] = "inexact",
                                        [POINT_REFUSED] = "refused"};
    return names[verdict];
}

static Precision longest_words(void) {
    Precision precision = {0};
    for (int word = 0; word < PRECISION_COUNT; word++)
        precision_set(&precision, word, PRECISION_INFO[word].most);
    return precision;
}

static Datapath *datapath_with(const PrecisionStudy *study, Precision precision, Error *error) {
    Hardware hardware = study->hardware;
    hardware.precision = precision;
    return datapath_new(study->design, &hardware, error);
}

typedef struct Heat {
    PrecisionStudy *study;
    PrecisionRound *round;
    MachinePlan plan;
    Trial *trial;
} Heat;

bool precision_is_slower(const Tally *tally, const Tally *longest, bool is_sweep) {
    const bool lags = tally->mean_time.value > MOST_SLOWDOWN * longest->mean_time.value ||
                      tally->yield.most < longest->yield.least;
    return lags && (!is_sweep || tally_lag(tally, longest) > CERTAIN_LAG);
}

static bool measure(const Heat *heat, const Datapath *datapath, PrecisionPoint *point,
                    Error *error) {
    const PrecisionStudy *study = heat->study;
    const bool is_sweep = heat->round == &study->sweep;
    DigitalCheck check = {.design = study->design,
                          .seed = study->plan.seed,
                          .steps = is_sweep ? SWEEP_CHECK_STEPS : FIXED_CHECK_STEPS,
                          .deadline = study->plan.deadline};
    point->area = area_estimate(datapath, &datapath->hardware, FAMILY_ECP5);
    if (!machine_trials(datapath, &heat->plan, heat->trial, &point->load, error))
        return false;
    point->tally = tally_of(heat->trial, heat->plan.count, (double)heat->plan.steps);
    if (precision_is_slower(&point->tally, &heat->round->point[0].tally, is_sweep)) {
        point->verdict = POINT_SLOWER;
        return true;
    }
    bool ok = true;
    point->verdict = POINT_KEPT;
    for (int at = 0; ok && point->verdict == POINT_KEPT && at < (is_sweep ? 1 : FINAL_CHECKS);
         at++) {
        Comparison comparison;
        ok = compare_datapath(datapath, &check, &comparison, error);
        point->verdict = comparison_passed(&comparison) ? POINT_KEPT : POINT_INEXACT;
        comparison_free(&comparison);
        check.seed++;
    }
    return ok || (deadline_cancelled(check.deadline) && FAIL_STOPPED(error));
}

// NULL on failure. A format that the compiler refuses is a result.
static const PrecisionPoint *add_point(const Heat *heat, int word, Precision precision,
                                       Error *error) {
    PrecisionPoint *point = &heat->round->point[heat->round->points++];
    *point = (PrecisionPoint){.word = word, .precision = precision, .verdict = POINT_REFUSED};
    Datapath *datapath = datapath_with(heat->study, precision, error);
    const bool ok = datapath ? measure(heat, datapath, point, error) : error->kind == ERROR_INPUT;
    datapath_free(datapath);
    return ok ? point : NULL;
}

// Shortens each word alone, two bits at a time. A word keeps the last length before one that fails.
// An operand's fraction is what the range leaves of it, so it is tried with the range shortened.
static bool sweep(const Heat *heat, Precision *shortest, Error *error) {
    *shortest = longest_words();
    if (!add_point(heat, EVERY_WORD, *shortest, error))
        return false;
    for (int word = PRECISION_COUNT - 1; word >= 0; word--) {
        const PrecisionInfo *info = &PRECISION_INFO[word];
        Precision precision = longest_words();
        if (info->offset == offsetof(Precision, operand))
            precision.range = shortest->range;
        bool has_failed = false;
        observer_note(&heat->study->observer, "shortening the %s word", info->name);
        for (int bits = info->most; bits > info->least;) {
            bits = bits - 2 > info->least ? bits - 2 : info->least;
            precision_set(&precision, word, bits);
            const PrecisionPoint *point = add_point(heat, word, precision, error);
            if (!point)
                return false;
            has_failed |= point->verdict != POINT_KEPT;
            if (!has_failed)
                precision_set(shortest, word, bits);
        }
    }
    return true;
}

static Precision with_margin(Precision precision, int margin) {
    for (int word = 0; word < PRECISION_COUNT; word++) {
        const int bits = precision_get(&precision, word) + margin, most = PRECISION_INFO[word].most;
        precision_set(&precision, word, bits < most ? bits : most);
    }
    return precision;
}

typedef struct Finalist {
    Precision precision;
    int luts;
} Finalist;

static int by_area(const void *a, const void *b) {
    return ((const Finalist *)a)->luts - ((const Finalist *)b)->luts;
}

// Words that are each long enough alone may not be together, so whole formats are tried in order of
// area until one keeps the quality.
static bool run_final(const Heat *heat, Precision shortest, Error *error) {
    Finalist finalist[MOST_MARGIN + 2];
    for (int at = 0; at <= MOST_MARGIN + 1; at++) {
        const Precision precision =
            at <= MOST_MARGIN ? with_margin(shortest, at) : PRECISION_DEFAULT;
        Datapath *datapath = datapath_with(heat->study, precision, error);
        finalist[at] = (Finalist){
            precision,
            datapath ? area_estimate(datapath, &datapath->hardware, FAMILY_ECP5).luts : 0};
        datapath_free(datapath);
    }
    qsort(finalist, MOST_MARGIN + 2, sizeof *finalist, by_area);
    const PrecisionPoint *longest = add_point(heat, EVERY_WORD, longest_words(), error);
    if (!longest || longest->tally.hits == 0)
        return longest != NULL;
    for (int at = 0; at <= MOST_MARGIN + 1 && !heat->study->chosen; at++) {
        if (at > 0 && memcmp(&finalist[at], &finalist[at - 1], sizeof *finalist) == 0)
            continue;
        const PrecisionPoint *point = add_point(heat, EVERY_WORD, finalist[at].precision, error);
        if (!point)
            return false;
        heat->study->chosen = point->verdict == POINT_KEPT ? point : NULL;
    }
    if (!heat->study->chosen && longest->verdict == POINT_KEPT)
        heat->study->chosen = longest;
    return true;
}

// It also times the machine, for the forecast.
static bool run_pilot(PrecisionStudy *study, Trial *trial, Error *error) {
    MachinePlan pilot = study->plan;
    pilot.seed += (uint64_t)(1 + FINAL_SEEDS) * (uint64_t)pilot.count;
    Datapath *datapath = datapath_with(study, longest_words(), error);
    const double began = clock_seconds();
    const bool ok = datapath && machine_trials(datapath, &pilot, trial, NULL, error);
    datapath_free(datapath);
    if (ok && pilot.target == NO_TARGET)
        study->plan.target = tally_common_cost(trial, pilot.count, PILOT_SHARE);
    if (ok)
        forecast_seconds(&study->observer, "the sweep", LIKELY_POINTS * (clock_seconds() - began));
    return ok;
}

bool precision_study(PrecisionStudy *study, Error *error) {
    Trial *trial = calloc((size_t)study->plan.count * FINAL_SEEDS, sizeof *trial);
    if (!trial)
        return FAIL_MEMORY(error);
    Precision shortest;
    bool ok = run_pilot(study, trial, error) &&
              sweep(&(Heat){study, &study->sweep, study->plan, trial}, &shortest, error);
    if (ok) {
        Heat final = {study, &study->final, study->plan, trial};
        final.plan.seed += (uint64_t) final.plan.count;
        final.plan.count *= FINAL_SEEDS;
        observer_note(&study->observer, "trying whole formats on %d new seeds", final.plan.count);
        ok = run_final(&final, shortest, error);
    }
    free(trial);
    return ok;
}
