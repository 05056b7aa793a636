// Presolve from an LP file's text, and its result as text.
#pragma once

#include "presolve/presolve.h"

typedef struct PresolvedText {
    Model *model;
    Presolved *presolved; // NULL if refused
    Error error;
    char warning[1024];
    char rows[2048]; // such as "2 x - y <= 1; x + y = 1", in the model's names
} PresolvedText;

PresolvedText *presolve_text(const char *lp, PresolveOptions options);
void presolved_text_free(PresolvedText *result);
