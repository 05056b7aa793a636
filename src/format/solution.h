// Solution files. Values are one for each column of the model.
#pragma once

#include "model/model.h"

#include <stdio.h>

// What a file says besides its values.
typedef struct SolutionFile {
    bool claims_objective;
    double objective;
    int listed; // lines that gave a value
} SolutionFile;

// Reads MIPLIB, Gurobi, SCIP, CBC, HiGHS and GLPK files; "-" is standard input. Columns that are
// left out are 0. A name that the model lacks is an error, and so is a file that holds no solution.
bool solution_read(const char *path, const Model *model, double *values, SolutionFile *file,
                   Error *error);
bool solution_read_stream(FILE *stream, const char *name, const Model *model, double *values,
                          SolutionFile *file, Error *error);

// A MIPLIB .sol file, whole or not at all, with the objective that the values give.
bool solution_write(const char *path, const Model *model, const double *values, Error *error);
void solution_print(FILE *stream, const Model *model, const double *values);

// The pseudo-Boolean competition's "v x1 -x2" lines. A value other than 0 or 1 is "name=value".
// Helper columns are left out.
void solution_print_pb(FILE *stream, const Model *model, const double *values);

// The objective that those lines stand for. It is less than that of the values if a helper column
// pays for a soft clause that holds.
double solution_pb_objective(const Model *model, const double *values);
