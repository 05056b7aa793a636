// Judges an assignment against the model as read, taking each number for the decimal that was
// written.
#pragma once

#include "model/model.h"

typedef enum ViolationKind {
    VIOLATION_ROW,
    VIOLATION_BOUND,
    VIOLATION_INTEGRALITY,
} ViolationKind;

typedef struct Violation {
    ViolationKind kind;
    int index;    // of the row or column
    double value; // the row's activity or the column's value
} Violation;

#define CHECK_TOLERANCE 1e-6 // absolute
#define CHECK_LISTED 20

typedef struct Check {
    double objective; // not finite after an overflow
    int violations;   // 0 when feasible
    Violation listed[CHECK_LISTED];
} Check;

Check model_check(const Model *model, const double *values);

// The outermost integers that the check lets pass beside these bounds.
double least_integer_from(double lower);
double most_integer_up_to(double upper);
