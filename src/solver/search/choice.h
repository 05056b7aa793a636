// Ways to choose the nodes that a focused round leaves free. They go by the replicas' states and
// finds alone, and never look at a cost or a gate.
#pragma once

#include "solver/replicas/elite.h"
#include "solver/search/unrest.h"

typedef enum Way {
    WAY_DISPUTED,  // at random, by how much the elite and the replicas disagree with the parent
    WAY_RESTLESS,  // all on which a mate differs, and those most in doubt
    WAY_GLIMPSED,  // all on which a few glimpses or mates differ
    WAY_SCATTERED, // at random, with a slight lean to those in doubt
    WAYS
} Way;

typedef struct Choice {
    const Elite *elite;
    Unrest *unrest;
    Order *scratch;
    Random *random;
    const uint8_t *parent; // its bits
} Choice;

// About `count` nodes, and at least one.
void choose_nodes(const Choice *choice, Way way, int count, bool *is_free);
