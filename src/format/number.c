#include "format/number.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    MAX_NUMBER = 4096,   // characters
    EXACT_POWER = 22,    // the largest power of ten that a double holds
    HUGE_POWER = 100000, // overflows or vanishes whatever the digits are
};

// The value is `digits`, read without their point, times ten to the `exponent`.
typedef struct Decimal {
    Span digits;
    int exponent;
} Decimal;

static size_t skip_digits(Span text, size_t at) {
    while (at < text.length && is_digit(text.start[at]))
        at++;
    return at;
}

static bool has_sign(Span text, size_t at) {
    return at < text.length && (text.start[at] == '+' || text.start[at] == '-');
}

// The length of the leading digits and point, or 0 if there is no digit.
static size_t mantissa_length(Span text, size_t *decimals) {
    const size_t whole = skip_digits(text, 0);
    *decimals = 0;
    if (whole == text.length || text.start[whole] != '.')
        return whole;
    const size_t length = skip_digits(text, whole + 1);
    *decimals = length - whole - 1;
    return length > 1 ? length : 0;
}

// Where the exponent whose letter stands at `at` ends; `at` itself if it has no digits.
static size_t skip_exponent(Span text, size_t at) {
    const size_t digits = at + 1 + has_sign(text, at + 1);
    const size_t end = skip_digits(text, digits);
    return end > digits ? end : at;
}

size_t number_length(Span text) {
    size_t decimals = 0;
    const size_t length = mantissa_length(text, &decimals);
    if (length == 0 || length == text.length || ascii_lower(text.start[length]) != 'e')
        return length;
    return skip_exponent(text, length);
}

static bool split_decimal(Span word, Decimal *decimal) {
    size_t decimals = 0;
    const size_t length = mantissa_length(word, &decimals);
    if (length == 0 || word.length > MAX_NUMBER)
        return false;
    *decimal = (Decimal){{word.start, length}, -(int)decimals};
    if (length == word.length)
        return true;
    const int letter = ascii_lower(word.start[length]);
    if ((letter != 'e' && letter != 'd') || skip_exponent(word, length) != word.length)
        return false;
    int power = 0;
    for (size_t i = length + 1 + has_sign(word, length + 1); i < word.length; i++)
        if (power < HUGE_POWER)
            power = 10 * power + (word.start[i] - '0');
    decimal->exponent += word.start[length + 1] == '-' ? -power : power;
    return true;
}

// With digits and a power of ten that are both exact, one operation rounds correctly.
static bool convert_short(Decimal decimal, double *value) {
    static const double powers[EXACT_POWER + 1] = {
        1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
        1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
    };
    int64_t digits = 0;
    for (size_t i = 0; i < decimal.digits.length; i++) {
        if (decimal.digits.start[i] != '.')
            digits = 10 * digits + (decimal.digits.start[i] - '0');
        if (digits > (int64_t)MAX_EXACT_INTEGER)
            return false;
    }
    if (digits == 0)
        *value = 0;
    else if (abs(decimal.exponent) > EXACT_POWER)
        return false;
    else if (decimal.exponent < 0)
        *value = (double)digits / powers[-decimal.exponent];
    else
        *value = (double)digits * powers[decimal.exponent];
    return true;
}

// Only the decimal point depends on the locale, so strtod is given none.
static bool convert_long(Decimal decimal, double *value) {
    char text[MAX_NUMBER + 16];
    size_t length = 0;
    for (size_t i = 0; i < decimal.digits.length; i++)
        if (decimal.digits.start[i] != '.')
            text[length++] = decimal.digits.start[i];
    snprintf(text + length, sizeof text - length, "e%d", decimal.exponent);
    *value = strtod(text, NULL);
    return *value != 0;
}

// Most numbers of most models are such.
static bool convert_few_digits(Span word, double *value) {
    if (word.length == 0 || word.length > DBL_DIG)
        return false;
    int64_t whole = 0;
    for (size_t i = 0; i < word.length; i++) {
        if (!is_digit(word.start[i]))
            return false;
        whole = 10 * whole + (word.start[i] - '0');
    }
    *value = (double)whole;
    return true;
}

static bool convert_any(Span word, double *value) {
    Decimal decimal;
    if (split_decimal(word, &decimal))
        return convert_short(decimal, value) || convert_long(decimal, value);
    if (!span_is(word, "inf") && !span_is(word, "infinity"))
        return false;
    *value = INFINITY;
    return true;
}

bool number_parse(Span word, double *value) {
    const bool negative = word.length > 0 && word.start[0] == '-';
    word = span_skip(word, has_sign(word, 0));
    if (!convert_few_digits(word, value) && !convert_any(word, value))
        return false;
    if (negative && *value != 0)
        *value = -*value;
    return true;
}

double number_as_limit(double value) {
    return fabs(value) >= 1e20 ? copysign(INFINITY, value) : value;
}

// Whatever the locale put between the digits becomes a point.
static void restore_point(char *text) {
    char *point = text + strspn(text, "-0123456789");
    if (*point == '\0' || *point == 'e')
        return;
    const char *fraction = point + strcspn(point, "0123456789");
    *point = '.';
    memmove(point + 1, fraction, strlen(fraction) + 1);
}

NumberText number_text(double value) {
    NumberText number;
    if (!isfinite(value)) {
        snprintf(number.text, sizeof number.text, "%g", value);
    } else if (fabs(value) < 0x1p63 && value == trunc(value)) {
        snprintf(number.text, sizeof number.text, "%lld", (long long)value);
    } else {
        for (int digits = 15; digits <= 17; digits++) {
            snprintf(number.text, sizeof number.text, "%.*g", digits, value);
            restore_point(number.text);
            double back = 0;
            if (number_parse(span_of(number.text), &back) && back == value)
                break;
        }
    }
    return number;
}

bool number_parse_count(Span word, uint64_t *count) {
    *count = 0;
    for (size_t i = 0; i < word.length; i++)
        if (!is_digit(word.start[i]) || __builtin_mul_overflow(*count, 10, count) ||
            __builtin_add_overflow(*count, word.start[i] - '0', count))
            return false;
    return word.length > 0;
}
