// Starting and ending a child's process group, for process.c.
#pragma once

#include "base/process.h"

#include <sys/types.h>

typedef struct Child {
    pid_t id;    // also of its process group; 0 when there is no child
    int pipe[3]; // our ends of its stdin, stdout and stderr, which do not block; -1 once closed
} Child;

bool child_start(Child *child, const Command *command, Error *error);
void child_close_pipe(Child *child, int stream);
bool child_has_exited(const Child *child);

// Kills whatever is left of the group, and returns the child's status as waitpid gives it.
int child_end(Child *child);
