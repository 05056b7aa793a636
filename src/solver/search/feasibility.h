// The search for a first solution: replicas carry their state on from round to round, and the weak
// take a strong one's. Each round has two stretches, and is judged only on the second, since in the
// first a replica still coasts on its parent.
#pragma once

#include "solver/search/worker.h"

// Turns the objective gate down to its least, and takes the presets that were fitted so.
void feasibility_ignore_cost(Worker *worker);

// It has more replicas than a refiner asks for, because the kernel's lanes come in no fewer. Bred
// and selected like a few, the extra ones would be wasted.
bool feasibility_is_broad(const Worker *worker);

// These two begin a round's first stretch. `start` is a read-out, or NULL; `suggested` is one more
// parameter set to try, or NULL. The second returns the set that won the last round.
void feasibility_begin(Worker *worker, const uint8_t *start);
Params feasibility_next_round(Worker *worker, const Params *suggested);

void feasibility_end_settling(Worker *worker); // begins the second
