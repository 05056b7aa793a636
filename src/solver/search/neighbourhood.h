// Rules for the neighbourhood of an LNS round: the nodes that it leaves free. They go by the
// replicas' states and finds alone, and never look at a cost or a gate.
#pragma once

#include "solver/replicas/elite.h"
#include "solver/search/samples.h"

typedef enum Rule {
    RULE_DISPUTED,  // at random, by how much the elite and the replicas disagree with the parent
    RULE_UNSETTLED, // all on which a mate differs, and those most in doubt
    RULES
} Rule;

typedef struct Choice {
    const Elite *elite;
    Samples *samples;
    Order *scratch;
    Random *random;
    const uint8_t *parent; // its bits
} Choice;

// About `count` nodes, and at least one.
void choose_nodes(const Choice *choice, Rule rule, int count, bool *is_free);
