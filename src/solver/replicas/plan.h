// Which kernel and how many replicas suit a circuit, judged by short runs.
#pragma once

#include "solver/replicas/population.h"

typedef struct Setup {
    Layout layout;
    int size;
    int64_t step_work; // typical of one pack
    double pace;       // its work in the time of a unit of the sparse kernel's
    double early_work; // the work after which slow cooling is worth more than LNS rounds
} Setup;

typedef struct Plan {
    Setup wide; // the most steps in all: for trying many parameter sets
    Setup deep; // the most steps of one replica: for a long run
    int elite_room;
    Pool pool;
} Plan;

// The quicker of the kernels that have a replica in each lane, and the likely work of its step.
const Kernel *plan_lane_kernel(const Circuit *circuit, int64_t *step_work);
// The same for a population of 16, which may also take the compact kernel.
const Kernel *plan_full_kernel(const Circuit *circuit, int64_t *step_work);

bool plan_init(Plan *plan, const Circuit *circuit, Error *error);
void plan_free(Plan *plan);
