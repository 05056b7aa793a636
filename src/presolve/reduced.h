// What is left of a problem, as a Program, and the way between the assignments of the two.
#pragma once

#include "base/error.h"
#include "circuit/program.h"
#include "model/model.h"
#include "presolve/problem.h"

typedef struct Reduced {
    Program program;
    int *row_origin;
    int *variable;     // for each of the program's columns
    int *column;       // for each of the problem's variables, or -1
    int64_t cost_unit; // the problem's cost is cost_offset + cost_unit * the program's
    int64_t cost_offset;
} Reduced;

// From rows in normal form, whose entries it takes over. It lives in the problem's pool, and
// leaves each variable's image a literal in use, a slack or a constant.
bool reduced_build(Reduced *reduced, Problem *problem, const Model *model, Error *error);

// `full` has a byte for each of the problem's variables, and one more.
void reduced_expand(const Reduced *reduced, const Problem *problem, const uint8_t *bits,
                    uint8_t *full);
// A solution in `full`, which is overwritten, gives a solution of the program that is no worse.
void reduced_project(const Reduced *reduced, const Problem *problem, uint8_t *full, uint8_t *bits);
