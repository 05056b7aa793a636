// What a failed check found, in the user's names.
#pragma once

#include "model/check.h"

typedef struct ViolationText {
    const char *kind; // "row", "bound" or "integrality"
    const char *name;
    double lower, upper;
    char text[512]; // a sentence, with a long name cut short
} ViolationText;

ViolationText violation_text(const Model *model, const Violation *violation);
