#include "base/process.h"

#include "base/child.h"
#include "base/pipe.h"

#include <ctype.h>
#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define TICK_MILLISECONDS 20 // how soon a deadline or a cancellation is noticed
#define CHUNK ((size_t)1 << 16)
#define MOST_UNREAD ((size_t)1 << 28)

// The last of what a child printed.
typedef struct Tail {
    char text[700];
    size_t size;
} Tail;

struct Process {
    Child child;
    char name[128];
    char *output; // unread from `begin` up to `end`
    size_t begin, end, capacity;
    bool is_flooded, is_out_of_memory;
    Tail errors, drained;
};

static void tail_append(Tail *tail, const char *bytes, size_t size) {
    const size_t room = sizeof tail->text - 1;
    const size_t added = size < room ? size : room;
    const size_t kept = tail->size + added > room ? room - added : tail->size;
    memmove(tail->text, tail->text + tail->size - kept, kept);
    memcpy(tail->text + kept, bytes + size - added, added);
    tail->size = kept + added;
}

static const char *tail_text(Tail *tail) {
    while (tail->size > 0 && isspace((unsigned char)tail->text[tail->size - 1]))
        tail->size--;
    tail->text[tail->size] = '\0';
    return tail->text;
}

Process *process_start(const Command *command, Error *error) {
    Process *process = calloc(1, sizeof *process);
    char *output = malloc(2 * CHUNK);
    if (process && output ? !child_start(&process->child, command, error) : !FAIL_MEMORY(error)) {
        free(process);
        free(output);
        return NULL;
    }
    process->output = output;
    process->capacity = 2 * CHUNK;
    snprintf(process->name, sizeof process->name, "%s", command->argv[0]);
    return process;
}

static bool make_room(Process *process) {
    if (process->capacity - process->end >= CHUNK)
        return true;
    memmove(process->output, process->output + process->begin, process->end - process->begin);
    process->end -= process->begin;
    process->begin = 0;
    if (process->end <= process->capacity / 2)
        return true;
    process->is_flooded = process->capacity >= MOST_UNREAD;
    char *larger = process->is_flooded ? NULL : realloc(process->output, 2 * process->capacity);
    process->is_out_of_memory = !larger && !process->is_flooded;
    if (larger) {
        process->output = larger;
        process->capacity *= 2;
    }
    return larger != NULL;
}

// Returns how many bytes came, and closes the pipe at its end.
static size_t receive(Process *process, int stream, char *bytes, size_t room) {
    const ssize_t count = read(process->child.pipe[stream], bytes, room);
    if (count == 0 || (count < 0 && errno != EAGAIN && errno != EINTR))
        child_close_pipe(&process->child, stream);
    return count > 0 ? (size_t)count : 0;
}

// Waits a moment for the child, and takes in what it printed, so that it never blocks on us.
static void pump(Process *process, bool is_writing) {
    Child *child = &process->child;
    struct pollfd ready[] = {{.fd = is_writing ? child->pipe[STDIN_FILENO] : -1, .events = POLLOUT},
                             {.fd = child->pipe[STDOUT_FILENO], .events = POLLIN},
                             {.fd = child->pipe[STDERR_FILENO], .events = POLLIN}};
    // A dead child's pipes stay open if it left a grandchild behind.
    if (poll(ready, 3, TICK_MILLISECONDS) == 0 && child_has_exited(child) && poll(ready, 3, 0) == 0)
        for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
            child_close_pipe(child, stream);
    if (ready[STDERR_FILENO].revents) {
        char bytes[4096];
        tail_append(&process->errors, bytes, receive(process, STDERR_FILENO, bytes, sizeof bytes));
    }
    if (ready[STDOUT_FILENO].revents) {
        if (make_room(process))
            process->end += receive(process, STDOUT_FILENO, process->output + process->end, CHUNK);
        else
            child_end(child);
    }
}

Transfer process_write(Process *process, const void *bytes, size_t size, Deadline deadline) {
    for (size_t sent = 0; sent < size;) {
        const ssize_t count =
            pipe_write(process->child.pipe[STDIN_FILENO], (const char *)bytes + sent, size - sent);
        if (count >= 0)
            sent += (size_t)count;
        else if (errno != EAGAIN && errno != EINTR)
            return TRANSFER_ENDED;
        else if (deadline_passed(deadline))
            return TRANSFER_LATE;
        else
            pump(process, true);
    }
    return TRANSFER_DONE;
}

static Transfer await_output(Process *process, Deadline deadline) {
    if (process->child.pipe[STDOUT_FILENO] < 0)
        return TRANSFER_ENDED;
    if (deadline_passed(deadline))
        return TRANSFER_LATE;
    pump(process, false);
    return TRANSFER_DONE;
}

Transfer process_read(Process *process, void *bytes, size_t size, Deadline deadline) {
    while (process->end - process->begin < size) {
        const Transfer transfer = await_output(process, deadline);
        if (transfer != TRANSFER_DONE)
            return transfer;
    }
    memcpy(bytes, process->output + process->begin, size);
    process->begin += size;
    return TRANSFER_DONE;
}

Transfer process_read_line(Process *process, const char **line, Deadline deadline) {
    for (size_t searched = 0;;) {
        char *unread = process->output + process->begin;
        const size_t size = process->end - process->begin;
        char *newline = memchr(unread + searched, '\n', size - searched);
        if (newline) {
            *newline = '\0';
            *line = unread;
            process->begin += (size_t)(newline - unread) + 1;
            return TRANSFER_DONE;
        }
        searched = size;
        const Transfer transfer = await_output(process, deadline);
        if (transfer != TRANSFER_DONE)
            return transfer;
    }
}

bool process_has_output(const Process *process) {
    struct pollfd output = {.fd = process->child.pipe[STDOUT_FILENO], .events = POLLIN};
    return poll(&output, 1, 0) > 0;
}

// False when the deadline passes first.
static bool drain(Process *process, Deadline deadline) {
    const Child *child = &process->child;
    for (;;) {
        tail_append(&process->drained, process->output + process->begin,
                    process->end - process->begin);
        process->begin = process->end = 0;
        const bool is_silent = child->pipe[STDOUT_FILENO] < 0 && child->pipe[STDERR_FILENO] < 0;
        if (is_silent && child_has_exited(child))
            return true;
        if (deadline_passed(deadline))
            return false;
        if (is_silent)
            usleep(1000);
        else
            pump(process, false);
    }
}

bool process_wait(Process *process, Deadline deadline, Error *error) {
    child_close_pipe(&process->child, STDIN_FILENO);
    const bool is_in_time = drain(process, deadline);
    const int status = child_end(&process->child);
    if (process->is_out_of_memory)
        return FAIL_MEMORY(error);
    char fate[96];
    if (process->is_flooded)
        snprintf(fate, sizeof fate, "printed far more than was expected");
    else if (!is_in_time)
        snprintf(fate, sizeof fate, "did not finish in time");
    else if (WIFSIGNALED(status))
        snprintf(fate, sizeof fate, "died (%s)", strsignal(WTERMSIG(status)));
    else if (WEXITSTATUS(status) != 0)
        snprintf(fate, sizeof fate, "failed with exit code %d", WEXITSTATUS(status));
    else
        return true;
    const char *words = tail_text(process->errors.size ? &process->errors : &process->drained);
    return FAIL(error, ERROR_TOOL, "%s %s%s%s", process->name, fate, *words ? ":\n" : "", words);
}

void process_close(Process *process) {
    if (!process)
        return;
    child_end(&process->child);
    free(process->output);
    free(process);
}

bool process_run(const Command *command, Deadline deadline, Error *error) {
    Process *process = process_start(command, error);
    const bool ok = process && process_wait(process, deadline, error);
    process_close(process);
    return ok;
}
