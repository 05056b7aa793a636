// A comparison's result in words, the same on the terminal and in the report.
#pragma once

#include "circuit/comparison.h"
#include "circuit/labels.h"

typedef struct Finding {
    char text[640];
} Finding;

Finding finding_extent(const Comparison *comparison); // such as "7 windows of 10 time units"
Finding finding_amount(double amount, const char *unit);

// The first mismatch, which there must be: the signal, the time and both values.
Finding finding_mismatch(const Comparison *comparison, const Labels *labels);

const char *reading_label(const Reading *reading, const Labels *labels); // NULL for no cell
