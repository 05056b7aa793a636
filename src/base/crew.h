// Threads that do a numbered task each, again and again, in step with the calling thread.
#pragma once

#include "base/error.h"

typedef struct Crew Crew;
typedef void CrewTask(void *context, int index);

// The calling thread is one of the `threads`.
Crew *crew_new(int threads, Error *error);
void crew_free(Crew *crew); // takes NULL

// Calls the task once for each index below `count`, and returns when all are done.
void crew_run(Crew *crew, CrewTask *task, void *context, int count);
