// An evolution strategy on the parameters of either circuit, for fitting presets.
#pragma once

#include "base/error.h"
#include "base/random.h"
#include "circuit/params.h"

#define SETS 16 // in a generation, as mirrored pairs
#define MOST_PARAMS 40

// Of each parameter in its range, from 0 to 1.
typedef struct Position {
    double of[MOST_PARAMS];
} Position;

typedef struct Space {
    const ParamInfo *info;
    int params;
    const char *idle; // those that keep their defaults, each between two spaces
} Space;

typedef struct Evolution {
    int parents, generations;
    int settling; // the last generations, whose means are averaged
    // Lists the generation's sets in `order`, the best first.
    bool (*rank)(const void *context, int generation, const Position *sets, Random *random,
                 int *order, Error *error);
    const void *context;
} Evolution;

Position default_position(const Space *space);
void set_at(const Space *space, const Position *position, void *set);
void print_set(const Space *space, const Position *position); // as a C initialiser

// Moves `position` to where the evolution settles.
bool evolve_position(const Space *space, const Evolution *evolution, Position *position,
                     Error *error);
