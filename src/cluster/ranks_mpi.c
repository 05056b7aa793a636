#include "cluster/ranks.h"

#include <limits.h>
#include <mpi.h>
#include <stdlib.h>

#define TAG 0

struct Post {
    bool is_receiving;
    MPI_Request incoming;
    int pending;
    MPI_Request request[];
};

static int byte_count(size_t count) {
    if (count > INT_MAX)
        MPI_Abort(MPI_COMM_WORLD, 2);
    return (int)count;
}

void ranks_join(Ranks *ranks, const Observer *observer) {
    (void)observer;
    *ranks = ALONE;
    // Starting MPI takes a large part of a second, which a plain run is spared.
    if (!getenv("OMPI_COMM_WORLD_SIZE") && !getenv("PMIX_RANK") && !getenv("PMI_RANK"))
        return;
    int provided = 0;
    MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &ranks->rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks->count);
    ranks->post = calloc(1, sizeof *ranks->post + (size_t)ranks->count * sizeof(MPI_Request));
    if (!ranks->post)
        MPI_Abort(MPI_COMM_WORLD, 2);
}

void ranks_leave(Ranks *ranks) {
    if (ranks->post)
        MPI_Finalize();
    free(ranks->post);
    ranks->post = NULL;
}

void ranks_gather(const Ranks *ranks, void *all, size_t each) {
    if (ranks->count > 1)
        // NOLINTNEXTLINE(performance-no-int-to-ptr): that is what MPI_IN_PLACE is
        MPI_Allgather(MPI_IN_PLACE, 0, MPI_BYTE, all, byte_count(each), MPI_BYTE, MPI_COMM_WORLD);
}

bool ranks_is_sending(const Ranks *ranks) {
    int is_done = 0;
    MPI_Testall(ranks->post->pending, ranks->post->request, &is_done, MPI_STATUSES_IGNORE);
    return !is_done;
}

void ranks_send(const Ranks *ranks, const void *bytes, size_t count) {
    struct Post *post = ranks->post;
    post->pending = 0;
    for (int other = 0; other < ranks->count; other++)
        if (other != ranks->rank)
            MPI_Isend(bytes, byte_count(count), MPI_BYTE, other, TAG, MPI_COMM_WORLD,
                      &post->request[post->pending++]);
}

bool ranks_receive(const Ranks *ranks, void *bytes, size_t room) {
    struct Post *post = ranks->post;
    int is_done = 0;
    if (!post->is_receiving)
        MPI_Irecv(bytes, byte_count(room), MPI_BYTE, MPI_ANY_SOURCE, TAG, MPI_COMM_WORLD,
                  &post->incoming);
    MPI_Test(&post->incoming, &is_done, MPI_STATUS_IGNORE);
    post->is_receiving = !is_done;
    return is_done;
}
