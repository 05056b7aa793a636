// Judges a solution file against a model.
#pragma once

#include "format/solution.h"
#include "model/check.h"

typedef struct Audit {
    Check check;
    SolutionFile file;
    bool is_objective_wrong; // the file states one that its values do not give
} Audit;

bool audit_solution(const char *path, const Model *model, Audit *audit, Error *error);
