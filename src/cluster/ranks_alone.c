#include "cluster/ranks.h"

#include <stdlib.h>

// Open MPI's, then those of MPICH, Intel MPI and MVAPICH, and that of a step of Slurm's srun.
static const char *const COUNT_VARIABLES[] = {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE",
                                              "MV2_COMM_WORLD_SIZE", "SLURM_STEP_NUM_TASKS", NULL};
// Some launchers give only the rank, so that the first process cannot tell, but the others can.
static const char *const RANK_VARIABLES[] = {"PMIX_RANK",   "PMI_RANK",    "SLURM_PROCID",
                                             "PALS_RANKID", "ALPS_APP_PE", NULL};

static bool any_exceeds(const char *const *variables, long least) {
    for (; *variables; variables++) {
        const char *value = getenv(*variables);
        if (value && strtol(value, NULL, 10) > least)
            return true;
    }
    return false;
}

void ranks_join(Ranks *ranks, const Observer *observer) {
    *ranks = ALONE;
    if (any_exceeds(COUNT_VARIABLES, 1) || any_exceeds(RANK_VARIABLES, 0))
        observer_warn(observer, "this soac was built without MPI, so each rank does the whole job "
                                "alone; build it with `make MPI=1`");
}

void ranks_leave(Ranks *ranks) {
    (void)ranks;
}

void ranks_gather(const Ranks *ranks, void *all, size_t each) {
    (void)ranks, (void)all, (void)each;
}

bool ranks_is_sending(const Ranks *ranks) {
    (void)ranks;
    return false;
}

void ranks_send(const Ranks *ranks, const void *bytes, size_t count) {
    (void)ranks, (void)bytes, (void)count;
}

bool ranks_receive(const Ranks *ranks, void *bytes, size_t room) {
    (void)ranks, (void)bytes, (void)room;
    return false;
}
