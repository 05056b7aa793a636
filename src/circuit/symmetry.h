// Renumberings of the nodes that leave a circuit as it is, found by colour refinement.
#pragma once

#include "circuit/circuit.h"

#define MOST_GENERATORS 16
#define MOST_ORBIT_SHARE 0.6 // of the nodes; a fold with more saves too little

typedef struct Symmetries {
    int nodes;
    int count; // 0 if none was found, or if together they move too few nodes to matter
    int *generator[MOST_GENERATORS]; // where each takes each node
    int64_t visits;                  // to terminals, that the search made
    Pool pool;
} Symmetries;

// The most visits that the search makes, or half of those if it finds nothing at first. They are
// counted, so a circuit always gives the same result.
int64_t symmetries_effort(const Circuit *circuit);

bool symmetries_find(Symmetries *symmetries, const Circuit *circuit, Error *error);
void symmetries_free(Symmetries *symmetries);

// Makes the symmetry that `number` stands for, and gives the nodes of each of its cycles one
// number, counted from 0. Returns how many there are. There must be a generator, and `scratch` has
// room for the nodes.
int symmetries_orbits(const Symmetries *symmetries, uint64_t number, int *orbit, int *scratch);
