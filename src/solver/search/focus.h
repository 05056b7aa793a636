// A focused round holds most nodes where a find left them, and lets replicas of the rest settle
// anew. Only that part of the circuit is integrated, so its steps are cheap.
#pragma once

#include "circuit/subcircuit.h"
#include "solver/search/choice.h"

typedef struct FocusRound {
    const Find *parent; // NULL between rounds
    Way way;
    Subcircuit sub;
    Flock flock;
    double steps; // that it has been given so far
    int64_t step_work;
    int64_t counted_work, counted_steps; // of the flock's, as last reported
    Pool pool;
} FocusRound;

typedef struct Focus {
    const Circuit *circuit;
    Unrest unrest;
    Order scratch;
    bool *is_free;

    int replicas;
    Params sets[MAX_FLOCK];    // parts want other parameters than the whole
    double placing[MAX_FLOCK]; // of each set, as a running mean
    double size[WAYS];         // in nodes
    int64_t way_work[WAYS];
    int64_t rounds;
    FocusRound round;
    Pool pool;
} Focus;

// What focus_advance did.
typedef struct Effort {
    int64_t work, replica_steps;
    bool is_over;
} Effort;

// `sets` are the first parameters of its replicas, of which it may have MAX_FLOCK.
bool focus_init(Focus *focus, const Circuit *circuit, const Params *sets, Error *error);
void focus_free(Focus *focus);

// The parent is one of the elite, which must stay as it is until the round is closed. A find must
// cost less than `wanted`.
bool focus_open(Focus *focus, const Elite *elite, const Find *parent, int64_t wanted,
                Random *random, Error *error);
// Puts what the round has found, as a find of the whole circuit, in `found` if it is better.
Effort focus_advance(Focus *focus, int64_t work, Find *found);
// Breeds the next round's parameters, among them the preset, if there is one.
void focus_close(Focus *focus, const Params *preset, Random *random);
