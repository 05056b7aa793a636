// Models to and from strings, and tables of what a reader must make of a text.
#pragma once

#include "base/span.h"
#include "format/read.h"

typedef struct Warnings {
    char text[4096]; // one a line
} Warnings;

void warnings_add(void *warnings, const char *message); // for the `warn` of an options struct

// `name` stands for the file's name. `warnings` may be NULL.
Model *model_from_bytes(const char *name, Span bytes, Warnings *warnings, Error *error);
Model *model_from_text(const char *name, const char *text); // fails the test on an error

// All but the model's name, as in "min +2 x +5 | c [1,inf] +1 x | x int [0,1]". Free it.
char *model_describe(const Model *model);
void assert_model_is(const Model *model, const char *description);
void assert_same_model(const Model *model, const Model *expected);

Span file_bytes(const char *path); // free its start

typedef struct ReadCase {
    const char *name;
    const char *text;
    const char *model;   // as model_describe gives it; NULL if the text must be refused
    const char *message; // part of the refusal or of a warning; NULL if there must be none
} ReadCase;

// Runs each case as a test of its own, on a file named `file`. Returns the number that failed.
int run_read_cases(const char *file, const ReadCase *cases, int count);
