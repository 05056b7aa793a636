#include "cluster/ranks.h"

#include <stdlib.h>
#include <string.h>

void ranks_join(Ranks *ranks, const Observer *observer) {
    const char *launched = getenv("OMPI_COMM_WORLD_SIZE");
    *ranks = ALONE;
    if (launched && strcmp(launched, "1") != 0)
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
