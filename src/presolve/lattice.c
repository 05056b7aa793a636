#include "presolve/lattice.h"

#include "base/numeric.h"
#include "circuit/program.h"

#include <float.h>

// Shares of a tolerance. What misses a row by just the tolerance passes or fails other checkers by
// rounding luck, so the program stays clear of that edge.
#define SURELY_PASSES 0.999
#define SURELY_FAILS 1.001
#define MUST_BE_KEPT 0.99

#define FINE_SCALE 1e5 // from here on some sum may always be at the edge, which proves nothing
#define FEW_SUMS 256   // a row with no more assignments has them all tried
#define RATIO_PRECISION 2e-6
#define MOST_DENOMINATOR 1e4
#define ROUNDING (2 * DBL_EPSILON)
#define PRINTING_NOISE 1e-12 // as in 0.432612999999999

enum {
    RATIO_ATTEMPT = 5, // after 1 to 10^4
    ATTEMPTS = 24,     // up to 10^22, the last power of ten that a double holds
};

// The weights' reach, and that of value * scale - weight, summed over the terms.
typedef struct Fit {
    double scale;
    double least, most;
    double error_low, error_high;
} Fit;

static double smallest_value(const Terms *terms) {
    double smallest = INFINITY;
    for (int k = 0; k < terms->count; k++)
        smallest = fmin(smallest, fabs(terms->value[k].high));
    return smallest;
}

// The first denominator of the continued fraction that is close enough, or one past the limit.
static double denominator_of(double ratio) {
    double previous = 0, current = 1, rest = ratio;
    while (current <= MOST_DENOMINATOR &&
           fabs(ratio * current - rint(ratio * current)) > RATIO_PRECISION * ratio * current) {
        rest = 1 / (rest - floor(rest));
        const double next = floor(rest) * current + previous;
        previous = current;
        current = next;
    }
    return current;
}

// For values in small ratios to each other, such as 0.333333333 and 1.
static double ratio_scale(const Terms *terms) {
    const double unit = smallest_value(terms);
    double denominator = 1;
    for (int k = 0; k < terms->count && denominator <= MOST_DENOMINATOR; k++)
        denominator *= denominator_of(fabs(terms->value[k].high) / unit * denominator);
    return denominator <= MOST_DENOMINATOR ? denominator / unit : 1;
}

static double candidate_scale(const Terms *terms, int attempt) {
    if (attempt == RATIO_ATTEMPT)
        return ratio_scale(terms);
    double scale = 1;
    for (int digits = attempt - (attempt > RATIO_ATTEMPT); digits > 0; digits--)
        scale *= 10;
    return scale;
}

// Rounding at most doubles a weight, hence the half.
static double finest_scale(const Terms *terms) {
    long double sum = 0;
    for (int k = 0; k < terms->count; k++)
        sum += fabsl(terms->value[k].high) * terms->range[k];
    const int exponent = sum > 0 ? ilogbl((long double)PROGRAM_MAX_SUM / 2 / sum) : 0;
    return ldexp(1, (int)clamp(exponent, DBL_MIN_EXP, DBL_MAX_EXP - 1));
}

// False as soon as the sum is too large, or a value moves by more than `absolute` and rounding.
static bool round_terms(Terms *terms, double scale, double absolute, Fit *fit) {
    double least = 0, most = 0, error_low = 0, error_high = 0;
    int k = 0;
    for (; k < terms->count; k++) {
        const Precise value = terms->value[k];
        const double weight = rint(value.high * scale);
        const double lost = scale == 1 ? value.high - weight : fma(value.high, scale, -weight);
        const double error = lost + value.low * scale;
        least += weight < 0 ? weight * terms->range[k] : 0;
        most += weight < 0 ? 0 : weight * terms->range[k];
        error_low += error < 0 ? error * terms->range[k] : 0;
        error_high += error < 0 ? 0 : error * terms->range[k];
        if (!(most - least <= (double)PROGRAM_MAX_SUM) ||
            fabs(error) > absolute * scale + ROUNDING * fabs(weight))
            break;
        terms->weight[k] = (int64_t)weight;
    }
    *fit = (Fit){scale, least, most, error_low, error_high};
    return k == terms->count;
}

// The least whole number from side * scale + shift up, within [low, high]. The fraction is split
// off first, since a large side would swallow a small shift.
static int64_t ceiling(Precise side, double scale, double shift, double low, double high) {
    const double scaled = side.high * scale, whole = rint(scaled);
    if (!isfinite(scaled))
        return (int64_t)(scaled < 0 || (isfinite(side.high) && isinf(shift)) ? low : high);
    const double fraction = (scaled - whole) + (fma(side.high, scale, -scaled) + side.low * scale);
    return (int64_t)clamp(whole + ceil(fraction + shift), low, high);
}

typedef struct Miss {
    double lower, upper;
} Miss;

static Miss evenly(double miss) {
    return (Miss){miss, miss};
}

// With `is_safe`, all that pass miss the sides by at most `miss`; without, all such pass.
static WholeSides sides_for(const Fit *fit, const RealSides *sides, Miss miss, bool is_safe) {
    const double below = is_safe ? fit->error_low : fit->error_high;
    const double above = is_safe ? fit->error_high : fit->error_low;
    return (WholeSides){.lower = ceiling(sides->lower, fit->scale, -miss.lower * fit->scale - below,
                                         fit->least, fit->most + 1),
                        .upper =
                            -ceiling(precise_negated(sides->upper), fit->scale,
                                     above - miss.upper * fit->scale, -fit->most, 1 - fit->least)};
}

static bool keeps(const Fit *fit, const RealSides *sides, WholeSides whole, Miss miss) {
    const WholeSides wanted = sides_for(fit, sides, miss, false);
    return wanted.lower > wanted.upper ||
           (whole.lower <= wanted.lower && wanted.upper <= whole.upper);
}

static WholeSides safe_sides(const Fit *fit, const RealSides *sides) {
    return sides_for(fit, sides, evenly(SURELY_PASSES * sides->tolerance), true);
}

// Whether the fit is as good as the row's own tolerance asks.
static bool is_good(const Fit *fit, const RealSides *sides) {
    return keeps(fit, sides, safe_sides(fit, sides), evenly(MUST_BE_KEPT * sides->tolerance));
}

static double doubt_of(const Terms *terms) {
    double doubt = 0;
    for (int k = 0; k < terms->count; k++)
        doubt += terms->value[k].doubt * terms->range[k];
    return doubt;
}

static bool has_few_sums(const Terms *terms) {
    double sums = 1;
    for (int k = 0; k < terms->count && sums <= FEW_SUMS; k++)
        sums *= terms->range[k] + 1;
    return sums <= FEW_SUMS;
}

static bool is_inside(WholeSides sides, int64_t sum) {
    return sides.lower <= sum && sum <= sides.upper;
}

// Of a row with few sums.
static bool loses_a_sum(const Terms *terms, WholeSides whole, WholeSides wanted) {
    int64_t sum[FEW_SUMS] = {0};
    int count = 1;
    for (int k = 0; k < terms->count; k++) {
        const int before = count;
        for (; count < before * ((int)terms->range[k] + 1); count++)
            sum[count] = sum[count - before] + terms->weight[k];
    }
    for (int index = 0; index < count; index++)
        if (is_inside(wanted, sum[index]) && !is_inside(whole, sum[index]))
            return true;
    return false;
}

static WholeSides judge(const Terms *terms, const Fit *fit, const RealSides *sides) {
    WholeSides whole = safe_sides(fit, sides);
    const bool is_short = has_few_sums(terms);
    const double share = is_short || fit->scale < FINE_SCALE ? SURELY_FAILS : MUST_BE_KEPT;
    const double passed = share * CHECK_TOLERANCE, doubt = doubt_of(terms);
    const Miss miss = {fmax(passed, doubt + sides->lower.doubt),
                       fmax(passed, doubt + sides->upper.doubt)};
    whole.is_exact = keeps(fit, sides, whole, miss) ||
                     (is_short && !loses_a_sum(terms, whole, sides_for(fit, sides, miss, false)));
    return whole;
}

static bool try_coarse_scales(Terms *terms, const RealSides *sides, Fit *fit) {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++)
        if (round_terms(terms, candidate_scale(terms, attempt), sides->tolerance, fit) &&
            is_good(fit, sides))
            return true;
    return false;
}

// A big-M term of this sign, once on, carries the sum past both sides; it need be no larger.
static void clip_terms(Terms *terms, const RealSides *sides, int sign) {
    Precise against = {0};
    for (int k = 0; k < terms->count; k++)
        if (sign * terms->value[k].high < 0)
            against = precise_add(
                against, precise_multiply(terms->value[k], precise_exactly(terms->range[k])));
    double limit = 2;
    const Precise both[] = {sides->lower, sides->upper};
    for (int side = 0; side < COUNT_OF(both); side++)
        if (isfinite(both[side].high)) {
            const Precise distance = precise_subtract(both[side], against);
            limit = fmax(limit, 2 * fmax(ceil(sign * distance.high), 2 * distance.doubt));
        }
    for (int k = 0; k < terms->count; k++)
        if (sign * terms->value[k].high - terms->value[k].doubt > limit)
            terms->value[k] = precise_exactly(sign * limit);
}

WholeSides lattice_row(Terms *terms, RealSides sides) {
    Fit fit;
    if (!try_coarse_scales(terms, &sides, &fit)) {
        clip_terms(terms, &sides, 1);
        clip_terms(terms, &sides, -1);
        if (!try_coarse_scales(terms, &sides, &fit))
            round_terms(terms, finest_scale(terms), INFINITY, &fit);
    }
    return judge(terms, &fit, &sides);
}

WholeSides lattice_row_for_any_sides(Terms *terms, RealSides sides) {
    Fit fit;
    bool is_close = false;
    for (int attempt = 0; attempt < ATTEMPTS && !is_close; attempt++)
        is_close = round_terms(terms, candidate_scale(terms, attempt), sides.tolerance, &fit) &&
                   fit.error_high - fit.error_low <= sides.tolerance / 2 * fit.scale;
    if (!is_close)
        round_terms(terms, finest_scale(terms), INFINITY, &fit);
    WholeSides whole = judge(terms, &fit, &sides);
    whole.is_range = sides.lower.high != sides.upper.high || sides.lower.low != sides.upper.low ||
                     2 * sides.tolerance * fit.scale >= 1;
    return whole;
}

WholeCosts lattice_costs(Terms *terms) {
    const double negligible = tolerance_beside(smallest_value(terms));
    Fit fit;
    bool is_close = false;
    for (int attempt = 0; attempt < ATTEMPTS && !is_close; attempt++) {
        const double scale = candidate_scale(terms, attempt);
        // Errors that add up to less than one step cannot turn an order round, and no finer scale
        // does better than the doubles' own rounding.
        is_close = round_terms(terms, scale, fmin(PRINTING_NOISE, negligible), &fit) &&
                   fit.error_high - fit.error_low <
                       fmin(1, fmax(negligible * scale, ROUNDING * (fit.most - fit.least)));
    }
    if (!is_close)
        round_terms(terms, finest_scale(terms), INFINITY, &fit);
    return (WholeCosts){.scale = fit.scale,
                        .error = (fit.error_high - fit.error_low) / fit.scale + doubt_of(terms),
                        .negligible = negligible};
}
