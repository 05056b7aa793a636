#include "presolve/lattice.h"

#include "base/numeric.h"
#include "circuit/program.h"

#include <float.h>

// Shares of a tolerance. What misses a row by just the tolerance passes or fails the checker by
// rounding luck, so the program stays clear of that edge.
#define SURELY_PASSES 0.999
#define SURELY_FAILS 1.001
#define MUST_BE_KEPT 0.99

#define FINE_SCALE 1e5 // from here on some sum is always at the edge, which proves nothing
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
        smallest = fmin(smallest, fabs(terms->value[k]));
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
        denominator *= denominator_of(fabs(terms->value[k]) / unit * denominator);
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
        sum += fabsl(terms->value[k]) * terms->range[k];
    const int exponent = sum > 0 ? ilogbl((long double)PROGRAM_MAX_SUM / 2 / sum) : 0;
    return ldexp(1, (int)clamp(exponent, DBL_MIN_EXP, DBL_MAX_EXP - 1));
}

// False as soon as the sum is too large, or a value moves by more than `absolute` and rounding.
static bool round_terms(Terms *terms, double scale, double absolute, Fit *fit) {
    *fit = (Fit){.scale = scale};
    for (int k = 0; k < terms->count; k++) {
        const double weight = rint(terms->value[k] * scale);
        const double error = fma(terms->value[k], scale, -weight);
        *(weight < 0 ? &fit->least : &fit->most) += weight * terms->range[k];
        *(error < 0 ? &fit->error_low : &fit->error_high) += error * terms->range[k];
        if (!(fit->most - fit->least <= (double)PROGRAM_MAX_SUM) ||
            fabs(error) > absolute * scale + ROUNDING * fabs(weight))
            return false;
        terms->weight[k] = (int64_t)weight;
    }
    return true;
}

// The least whole number from side + shift up, within [low, high]. The fraction is split off
// first, since a large side would swallow a small shift.
static int64_t ceiling(long double side, double shift, double low, double high) {
    if (!isfinite((double)side))
        return (int64_t)(side < 0 ? low : high);
    const double whole = rint((double)side);
    return (int64_t)clamp(whole + ceil((double)(side - whole) + shift), low, high);
}

// With `is_safe`, all that pass miss the sides by at most `miss`; without, all such pass.
static WholeSides sides_for(const Fit *fit, const RealSides *sides, double miss, bool is_safe) {
    const double slack = miss * fit->scale;
    const double below = is_safe ? fit->error_low : fit->error_high;
    const double above = is_safe ? fit->error_high : fit->error_low;
    return (WholeSides){
        .lower = ceiling(sides->lower * fit->scale, -slack - below, fit->least, fit->most + 1),
        .upper = -ceiling(-sides->upper * fit->scale, above - slack, -fit->most, 1 - fit->least)};
}

static bool keeps(const Fit *fit, const RealSides *sides, WholeSides whole, double miss) {
    const WholeSides wanted = sides_for(fit, sides, miss, false);
    return wanted.lower > wanted.upper ||
           (whole.lower <= wanted.lower && wanted.upper <= whole.upper);
}

// Whether the fit is as good as the row's own tolerance asks.
static bool judge(const Fit *fit, const RealSides *sides, WholeSides *whole) {
    *whole = sides_for(fit, sides, SURELY_PASSES * sides->tolerance, true);
    const double share = fit->scale < FINE_SCALE ? SURELY_FAILS : MUST_BE_KEPT;
    whole->is_exact = keeps(fit, sides, *whole, share * sides->promised);
    return whole->is_exact || keeps(fit, sides, *whole, MUST_BE_KEPT * sides->tolerance);
}

static bool try_coarse_scales(Terms *terms, const RealSides *sides, WholeSides *whole) {
    Fit fit;
    for (int attempt = 0; attempt < ATTEMPTS; attempt++)
        if (round_terms(terms, candidate_scale(terms, attempt), sides->tolerance, &fit) &&
            judge(&fit, sides, whole))
            return true;
    return false;
}

// A big-M term of this sign, once on, carries the sum past both sides; it need be no larger.
static void clip_terms(Terms *terms, const RealSides *sides, int sign) {
    const long double lower = isfinite(sides->lower) ? sign * sides->lower : -INFINITY;
    const long double upper = isfinite(sides->upper) ? sign * sides->upper : -INFINITY;
    long double distance = fmaxl(lower, upper);
    for (int k = 0; k < terms->count; k++)
        distance -= fminl(0, sign * terms->value[k]) * terms->range[k];
    const double limit = 2 * fmax(1, ceil((double)distance));
    for (int k = 0; k < terms->count; k++)
        if (sign * terms->value[k] > limit)
            terms->value[k] = sign * limit;
}

WholeSides lattice_row(Terms *terms, RealSides sides) {
    WholeSides whole;
    if (try_coarse_scales(terms, &sides, &whole))
        return whole;
    clip_terms(terms, &sides, 1);
    clip_terms(terms, &sides, -1);
    if (try_coarse_scales(terms, &sides, &whole))
        return whole;
    Fit fit;
    round_terms(terms, finest_scale(terms), INFINITY, &fit);
    judge(&fit, &sides, &whole);
    return whole;
}

WholeSides lattice_row_for_any_sides(Terms *terms, RealSides sides) {
    Fit fit;
    bool is_close = false;
    for (int attempt = 0; attempt < ATTEMPTS && !is_close; attempt++)
        is_close = round_terms(terms, candidate_scale(terms, attempt), sides.tolerance, &fit) &&
                   fit.error_high - fit.error_low <= sides.tolerance / 2 * fit.scale;
    if (!is_close)
        round_terms(terms, finest_scale(terms), INFINITY, &fit);
    WholeSides whole;
    judge(&fit, &sides, &whole);
    whole.is_range = sides.lower != sides.upper || 2 * sides.tolerance * fit.scale >= 1;
    return whole;
}

// How far decimal costs are from their doubles, all together.
static double noise_of(const Fit *fit) {
    return ROUNDING * (fit->most - fit->least);
}

bool lattice_costs(Terms *terms, double *scale) {
    const double negligible = tolerance_beside(smallest_value(terms));
    Fit fit;
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        *scale = candidate_scale(terms, attempt);
        // Errors that add up to less than one step cannot turn an order round.
        if (round_terms(terms, *scale, fmin(PRINTING_NOISE, negligible), &fit) &&
            fit.error_high - fit.error_low < fmin(1, fmax(negligible * *scale, noise_of(&fit))))
            return true;
    }
    *scale = finest_scale(terms);
    round_terms(terms, *scale, INFINITY, &fit);
    return fit.error_high - fit.error_low <= negligible * *scale;
}
