// Child processes. No shell is involved, and no child or grandchild outlives process_close.
#pragma once

#include "base/deadline.h"
#include "base/error.h"

#include <stddef.h>

typedef struct Process Process;

typedef struct Command {
    const char *const *argv;      // looked up in PATH; with `entry`, argv[0] only names it
    int (*entry)(void *argument); // if set, the forked child calls this in place of a program
    void *argument;
    const char *folder;  // working directory, which also takes its temporary files; or NULL
    const char *package; // the Debian package to name when the program is missing
} Command;

// The child's stdin and stdout are pipes; the end of its stderr is kept for messages.
Process *process_start(const Command *command, Error *error);

typedef enum Transfer {
    TRANSFER_DONE,
    TRANSFER_ENDED, // the child closed its end: process_wait tells why
    TRANSFER_LATE,  // the deadline passed; process_read_line keeps a partial line for next time
} Transfer;

Transfer process_write(Process *process, const void *bytes, size_t size, Deadline deadline);
Transfer process_read(Process *process, void *bytes, size_t size, Deadline deadline);
// The line has no newline, and lasts until the next read.
Transfer process_read_line(Process *process, const char **line, Deadline deadline);
// Whether a read would find new output, or its end. Reads do not look once they are late.
bool process_has_output(const Process *process);

// Closes the child's stdin and drains its output. Anything but exit 0 in time is an ERROR_TOOL.
bool process_wait(Process *process, Deadline deadline, Error *error);
void process_close(Process *process); // kills what still runs; takes NULL

// Start, wait and close.
bool process_run(const Command *command, Deadline deadline, Error *error);
