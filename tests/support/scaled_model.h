// Seeded small models with big-M rows and decimals of every size, and their optima by brute force
// in exact integers, which shares no arithmetic with the product.
#pragma once

#include "model/model.h"

enum {
    SCALED_INTEGERS = 5,
    SCALED_ROWS = 4,
    SCALED_COLUMNS = SCALED_INTEGERS + 2,
};

__extension__ typedef __int128 Nanos; // a decimal, in units of 1e-9

typedef struct ScaledModel {
    int integers, rows;
    int upper[SCALED_INTEGERS];
    Nanos cost[SCALED_INTEGERS]; // minimised
    Nanos value[SCALED_ROWS][SCALED_INTEGERS];
    Nanos side[SCALED_ROWS]; // an upper one, unless the row is an equality
    bool is_equality[SCALED_ROWS];
    // The same for the product. It may be maximised, and may hold the first row's sum and the
    // objective in continuous columns, which come last.
    Model *model;
} ScaledModel;

ScaledModel scaled_model(uint64_t seed); // free its model

typedef struct ScaledPoint {
    bool exists;
    double objective;              // minimised
    double values[SCALED_COLUMNS]; // 0 for the continuous columns
} ScaledPoint;

// The best assignment that misses no row by more than `miss` and has an objective over `above`.
ScaledPoint scaled_best(const ScaledModel *scaled, Nanos miss, double above);
bool scaled_holds(const ScaledModel *scaled, const double *values, Nanos miss);
