// Large-neighbourhood search (LNS), with the circuit as the inner solver. A round holds most nodes
// where a find left them, and lets replicas of the rest settle anew. Only that subcircuit is
// integrated, so its steps are cheap.
#pragma once

#include "circuit/subcircuit.h"
#include "solver/search/neighbourhood.h"

typedef struct LnsRound {
    const Find *parent; // NULL between rounds
    Rule rule;
    Subcircuit sub;
    Population population;
    double steps; // that it has been given so far
    int64_t step_work;
    int64_t counted_work, counted_steps; // of the population's, as last reported
    Pool pool;
} LnsRound;

typedef struct Lns {
    const Circuit *circuit;
    Samples samples;
    Order scratch;
    bool *is_free;

    int replicas;
    Params sets[MAX_POPULATION];    // subcircuits want other parameters than the whole
    double placing[MAX_POPULATION]; // of each set, as a running mean
    double size[RULES];             // in nodes
    int64_t rule_work[RULES];
    int64_t rounds;
    LnsRound round;
    Pool pool;
} Lns;

// What lns_advance did.
typedef struct Effort {
    int64_t work, replica_steps;
    bool is_over;
} Effort;

// `sets` are the first parameters of its replicas, of which it may have MAX_POPULATION.
bool lns_init(Lns *lns, const Circuit *circuit, const Params *sets, Error *error);
void lns_free(Lns *lns);

// The parent is one of the elite, which must stay as it is until the round is closed. A find must
// cost less than `wanted`.
bool lns_open(Lns *lns, const Elite *elite, const Find *parent, int64_t wanted, Random *random,
              Error *error);
// Puts what the round has found, as a find of the whole circuit, in `found` if it is better.
Effort lns_advance(Lns *lns, int64_t work, Find *found);
// Breeds the next round's parameters, among them the preset, if there is one.
void lns_close(Lns *lns, const Params *preset, Random *random);
