// The processes of one launch, and bytes between them. A build has one of two implementations:
// ranks_mpi.c, or ranks_alone.c, where every process is the only rank.
#pragma once

#include "base/observer.h"

#include <stddef.h>

typedef struct Ranks {
    int rank, count;
    bool have_all_failed; // and each knows it
    struct Post *post;    // NULL for a process that no launcher started
} Ranks;

#define ALONE ((Ranks){.count = 1})

// A failure to communicate ends every rank.
void ranks_join(Ranks *ranks, const Observer *observer);
// A rank that exits without this takes the others down with it.
void ranks_leave(Ranks *ranks);

// Every rank calls this, and waits for the others. `all` has `each` bytes for each rank, of which
// this one's are filled in before, and the others' after.
void ranks_gather(const Ranks *ranks, void *all, size_t each);

// These never wait, and need more than one rank. What is sent, to every other rank, must stay as it
// is while it is being sent.
bool ranks_is_sending(const Ranks *ranks);
void ranks_send(const Ranks *ranks, const void *bytes, size_t count);
// False until a whole message has come. Until then, each call must give the same room.
bool ranks_receive(const Ranks *ranks, void *bytes, size_t room);
