// Numbers to and from text: correctly rounded, and the same in every locale.
#pragma once

#include "base/span.h"

#include <stdint.h>

#define MAX_EXACT_INTEGER 0x1p53 // a double holds every integer up to here

// The length of the unsigned decimal number that `text` begins with, or 0.
size_t number_length(Span text);

// Takes a sign, Fortran's D exponents, and "inf" or "infinity". A number that is too large becomes
// infinite; one that would vanish is refused, as is NaN.
bool number_parse(Span word, double *value);

// Modelling tools write 1e20 and beyond for a bound or a side that is absent.
double number_as_limit(double value);

// The fewest digits, from 15 to 17, that read back as the same value. Integers have no point.
typedef struct NumberText {
    char text[32];
} NumberText;

NumberText number_text(double value);

// Plain digits, with no sign. False if there are others, or the value does not fit.
bool number_parse_count(Span word, uint64_t *count);
