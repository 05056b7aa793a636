// The refiner role looks for a first solution, until any role has one. From then on it keeps an
// elite, and improves on its members in rounds of two kinds: on the whole circuit, and on a
// subcircuit, which is large-neighbourhood search (LNS).
#pragma once

#include "solver/search/budget.h"
#include "solver/search/lns.h"
#include "solver/search/whole_round.h"

// What a refiner reads of the other roles. None of it may change during its turn.
typedef struct Shared {
    const Find *best;
    const Report *multistart, *island;
} Shared;

// What a second refiner has besides. While the main one is stale, it goes apart: it begins an elite
// of its own, works on all of that alike, and takes only the multi-start's finds into it.
typedef struct Island {
    const bool *is_main_stale; // as for Shared
    bool is_apart;
    Report report; // the best of the elite that it last left; before any, only parameters
} Island;

// The stretch of steps that is running.
typedef enum Stretch {
    STRETCH_SETTLING, // the two of a round before the first solution
    STRETCH_JUDGED,
    STRETCH_FIRST_HALF, // the two of a round on the whole circuit
    STRETCH_SECOND_HALF,
    STRETCH_LNS,
} Stretch;

typedef struct Refiner {
    Worker worker;
    Island *island; // NULL in a main refiner
    Stretch stretch;
    Error failure; // after which it does nothing more

    Shared shared;
    int64_t heard_multistart, heard_island; // the rounds of their last reports

    Elite elite;
    int64_t base_work, gain_work; // the population's, when it began to refine and at its last gain
    int64_t gain_round;           // the LNS rounds before that gain

    Budget budget;
    WholeRounds whole;
    Lns lns;
    int64_t next_sample; // in work on the whole circuit
} Refiner;

bool refiner_init(Refiner *refiner, const Setup *setup, Shared shared, int elite_room,
                  uint64_t seed, Error *error);
void refiner_free(Refiner *refiner);

void refiner_begin(Refiner *refiner, const uint8_t *start); // a read-out, or NULL
void refiner_work(Refiner *refiner, int64_t work, int64_t step_limit);

// It has gained nothing in the latter half of the time that it has refined.
bool refiner_is_stale(const Refiner *refiner);
