#include "model/precise.h"

#include "base/numeric.h"

#include <float.h>

#define UNDERFLOWS 0x1p-960 // the low half of a smaller result may be lost
#define DUST 0x1p-70 // what is left of 0.1 + 0.2 - 0.3 is far smaller than this, beside its terms
#define DOUBT_GROWTH (1 + 8 * DBL_EPSILON) // doubts are rounded too

enum {
    SURE_DIGITS = DBL_DIG,
    MOST_DIGITS = DBL_DECIMAL_DIG,
};

static const double POWERS_OF_TEN[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                       1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                       1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

// From the value to the nearest multiple of 1 / power.
static double step_to_decimal(double value, double power) {
    const double product = value * power;
    const double fraction = (product - rint(product)) + fma(value, power, -product);
    return (rint(fraction) - fraction) / power;
}

static int whole_digits(double value) {
    const int digits = (int)floor(log10(fabs(value))) + 1;
    // The logarithm of 999.999999999999 rounds up to 3.
    const bool is_over =
        digits > 0 && digits <= COUNT_OF(POWERS_OF_TEN) && fabs(value) < POWERS_OF_TEN[digits - 1];
    return digits - is_over;
}

Precise precise_written(double value) {
    if (is_small_whole(value) || !isfinite(value))
        return precise_exactly(value);
    const double last_place = DBL_EPSILON * fabs(value) + DBL_TRUE_MIN;
    const int before_point = whole_digits(value);
    for (int digits = SURE_DIGITS; digits <= MOST_DIGITS && fabs(value) < 0x1p53; digits++) {
        const int decimals = (int)clamp(digits - before_point, 0, COUNT_OF(POWERS_OF_TEN) - 1);
        const double step = step_to_decimal(value, POWERS_OF_TEN[decimals]);
        if (value + step == value)
            return (Precise){value, step,
                             digits == SURE_DIGITS ? 2 * DBL_EPSILON * fabs(step) : last_place};
    }
    return (Precise){value, 0, last_place};
}

double precise_stored_doubt(Precise number) {
    return number.doubt + fabs(number.low - precise_written(number.high).low);
}

// Knuth's sum of two doubles, which loses nothing.
static Precise two_sum(double a, double b, double doubt) {
    const double total = a + b, absorbed = total - a;
    if (!isfinite(total))
        return precise_exactly(total);
    return (Precise){total, (a - (total - absorbed)) + (b - absorbed), doubt * DOUBT_GROWTH};
}

Precise precise_add(Precise a, Precise b) {
    const Precise sum = two_sum(a.high, b.high, 0);
    const Precise lows = two_sum(a.low, b.low, 0), rest = two_sum(sum.low, lows.high, 0);
    const Precise total =
        two_sum(sum.high, rest.high, a.doubt + b.doubt + fabs(lows.low) + fabs(rest.low));
    const bool is_dust = fabs(total.high) <= total.doubt && fabs(total.high) < DUST * fabs(a.high);
    return is_dust ? (Precise){.doubt = (total.doubt + fabs(total.high)) * DOUBT_GROWTH} : total;
}

Precise precise_subtract(Precise a, Precise b) {
    return precise_add(a, precise_negated(b));
}

static bool is_zero(Precise number) {
    return number.high == 0 && number.doubt == 0;
}

Precise precise_multiply(Precise a, Precise b) {
    if (is_zero(a) || is_zero(b))
        return precise_exactly(0);
    const double product = a.high * b.high;
    if (!isfinite(product))
        return precise_exactly(product);
    const double lost = fma(a.high, b.high, -product);
    const double left = a.high * b.low, right = a.low * b.high;
    const double rounding = 2 * DBL_EPSILON * (fabs(lost) + fabs(left) + fabs(right)) +
                            (fabs(product) < UNDERFLOWS ? DBL_MIN : 0);
    return two_sum(product, lost + left + right,
                   rounding + a.doubt * (fabs(b.high) + b.doubt) + b.doubt * fabs(a.high));
}

Precise precise_divide(Precise a, Precise b) {
    const double quotient = a.high / b.high;
    if (!isfinite(quotient))
        return precise_exactly(quotient);
    const Precise rest = precise_subtract(a, precise_multiply(precise_exactly(quotient), b));
    const double correction = rest.high / b.high, least = fabs(b.high) - b.doubt;
    return two_sum(quotient, correction,
                   least > 0 ? (rest.doubt + fabs(correction) * b.doubt) / least +
                                   2 * DBL_EPSILON * fabs(correction)
                             : INFINITY);
}

double precise_below(Precise number) {
    const Precise least = precise_add((Precise){number.high, number.low, 0},
                                      precise_exactly(-number.doubt * DOUBT_GROWTH));
    return least.low < least.doubt ? nextafter(least.high, -INFINITY) : least.high;
}

double precise_above(Precise number) {
    return -precise_below(precise_negated(number));
}

double decimal_sum(double a, double b) {
    if (a == 0 || b == 0)
        return a + b;
    return precise_add(precise_written(a), precise_written(b)).high;
}
