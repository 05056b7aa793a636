// Which nodes of a graded circuit are set free around a solution.
#pragma once

#include "base/order.h"
#include "base/random.h"
#include "circuit/graded/circuit.h"

typedef enum GradedRule {
    GRADED_WALK,  // those near one node
    GRADED_SEEDS, // those near several
    GRADED_TIGHT, // those that gates without slack join to a costly node
    GRADED_VOTED, // those that replicas have lately read out otherwise
    GRADED_RULES,
} GradedRule;

typedef struct Neighbourhood {
    const GradedCircuit *circuit;
    bool *is_free; // for each integer node
    int *node_of;  // for each column

    int *gate_start, *gate_of; // the gates of each node
    int *queue;
    bool *is_reached;
    float *votes;
    Order order;
    Pool pool;
} Neighbourhood;

bool neighbourhood_init(Neighbourhood *neighbourhood, const GradedCircuit *circuit, Error *error);
void neighbourhood_free(Neighbourhood *neighbourhood);

// Sets `is_free` for about this share of the integer nodes. `values` is a solution, by column.
void neighbourhood_choose(Neighbourhood *neighbourhood, GradedRule rule, double share,
                          const double *values, Random *random);

// A replica has read out another value for this column than the solution's.
void neighbourhood_vote(Neighbourhood *neighbourhood, int column, float weight);
