// Which kernel and how many replicas suit a circuit, judged by a short run of the sparse kernel.
#pragma once

#include "solve/flock.h"

typedef struct Lineup {
    Layout layout;
    int size;
    int64_t step_work; // typical of one pack
    double pace;       // its work in the time of a unit of the sparse kernel's
} Lineup;

typedef struct Plan {
    Lineup wide; // the most steps in all: for trying many parameter sets
    Lineup deep; // the most steps of one replica: for a long run
    int elite_room;
    Pool pool;
} Plan;

bool plan_init(Plan *plan, const Circuit *circuit, Error *error);
void plan_free(Plan *plan);
