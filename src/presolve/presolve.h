// From the user's model to a 0-1 program in exact integers, and back.
#pragma once

#include "base/deadline.h"
#include "circuit/program.h"
#include "model/model.h"
#include "model/precise.h"

typedef struct PresolveOptions {
    bool encode_only;     // --no-presolve: only what a 0-1 program cannot do without
    bool keeps_rows;      // with encode_only: see presolved_is_reloadable
    bool follows_data;    // with keeps_rows: sides and costs still narrow the variables' bounds
    bool keeps_products;  // of two binaries in the objective, as couplings; the job reads this
    bool spares_grids;    // refuse what only grids and bounds along chains could make integer
    double integer_bound; // for integers whose bounds cannot be derived; 0 for none
    double resolution; // the step of continuous columns that have no grid of their own; 0 for none
    Deadline deadline; // reductions stop there; the result is still right
    void (*warn)(void *context, const char *message); // may be NULL
    void *context;
} PresolveOptions;

typedef struct Presolved Presolved;

// Borrows the model. Refuses, by name, what cannot become a 0-1 program; the error `is_beyond_bits`
// if that is a continuous variable, or an integer without bounds.
Presolved *presolve(const Model *model, const PresolveOptions *options, Error *error);
void presolved_free(Presolved *presolved); // takes NULL

// NULL when the program has no solution; presolved_conflict then says why, in the user's names.
const Program *presolved_program(const Presolved *presolved);
void presolved_free_entries(Presolved *presolved); // the program's, once a circuit has them
const char *presolved_conflict(const Presolved *presolved);

// From now on, the calls below take column j of the program to be column `orbit[j]`.
void presolved_fold(Presolved *presolved, const int *orbit);

// False when rounding, a fold, `integer_bound` or `resolution` may have cut off or reordered
// solutions. What is proved of the program, be it a bound, an optimum or infeasibility, then does
// not hold for the model.
bool presolved_is_exact(const Presolved *presolved);
const char *presolved_inexactness(const Presolved *presolved); // why not; NULL if it is exact

// The resolution, if some column needed it; else 0.
double presolved_resolution(const Presolved *presolved);

// Whether some node of the program is a binary digit of a wide integer, worth more than one step.
bool presolved_splits_integers(const Presolved *presolved);

// For a model that already stands for another one only roughly. The first reason is kept.
void presolved_lose_exactness(Presolved *presolved, const char *reason);

// For each column of the model, a magnitude that some optimum stays within. NULL unless exact.
const double *presolved_reach(const Presolved *presolved);

// Whether only the program's sides and costs depend on the model's right-hand sides and costs. All
// such programs of models with the same rows, senses and bounds make the same nodes and gates.
// `keeps_rows` asks for that, and warns where a variable cannot be encoded without the data.
bool presolved_is_reloadable(const Presolved *presolved);

// What setting each node adds to the objective, in the minimising sense and the model's own units,
// before any scaling or rounding. Returns the minimised objective with no node set.
double presolved_node_costs(const Presolved *presolved, double *cost);

double presolved_cost_unit(const Presolved *presolved); // what a cost of 1 adds, likewise

// The model's objective, in its own sense, for a cost of the program.
double presolved_objective(const Presolved *presolved, int64_t cost);
// The same in the minimising sense, with a doubt that covers every solution of that cost.
Precise presolved_minimised(const Presolved *presolved, int64_t cost);

// One byte for each column of the program, to and from one value for each column of the model.
// If presolve is exact, a solution of the model encodes to one of the program that is no worse,
// provided that its continuous columns are on their grids.
void postsolve(const Presolved *presolved, const uint8_t *bits, double *values);
void presolved_encode(const Presolved *presolved, const double *values, uint8_t *bits);

// The model's row and column that a row and a column of the program stand for; -1 if none does.
int presolved_row_origin(const Presolved *presolved, int row);
int presolved_column_origin(const Presolved *presolved, int column);

#define FORMULA_MAX_TERMS 64

// A column of the model as constant + sum of weight[k] * (the program's column node[k]).
typedef struct Formula {
    bool is_derived; // no such sum is given: it follows from the rows once the others are known
    double constant;
    int terms;
    int node[FORMULA_MAX_TERMS];
    double weight[FORMULA_MAX_TERMS];
} Formula;

Formula presolved_formula(const Presolved *presolved, int column);
