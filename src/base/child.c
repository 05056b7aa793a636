#include "base/child.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdio_ext.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

// Beside the three standard streams, a pipe carries errno back if the program cannot be run.
enum {
    FAILURE_PIPE = 3,
    PIPES
};

typedef struct Launch {
    const Command *command;
    char **environment;
    pid_t parent;
    int ours[PIPES], theirs[PIPES];
} Launch;

static bool has_prefix(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

// A compiler that is killed cannot remove its temporary files, so they go in its working folder.
// A make that started us must not lend its flags and job server to one that we start.
static char **child_environment(const Command *command) {
    size_t count = 0;
    while (environ[count])
        count++;
    char **environment = calloc(count + 3, sizeof *environment);
    if (!environment)
        return NULL;
    char **next = environment;
    if (command->folder) {
        *next++ = "TMPDIR=.";
        *next++ = "TMP=.";
    }
    for (char **entry = environ; *entry; entry++) {
        const bool is_temporary = has_prefix(*entry, "TMPDIR=") || has_prefix(*entry, "TMP=");
        if (!(command->folder && is_temporary) && !has_prefix(*entry, "MAKEFLAGS="))
            *next++ = *entry;
    }
    return environment;
}

static bool open_pipes(Launch *launch) {
    for (int stream = 0; stream < PIPES; stream++) {
        int ends[2];
        if (pipe2(ends, O_CLOEXEC) != 0)
            return false;
        launch->ours[stream] = ends[stream == STDIN_FILENO];
        // Above the numbers that the child moves them to, even if our own stdin is closed.
        launch->theirs[stream] = fcntl(ends[stream != STDIN_FILENO], F_DUPFD_CLOEXEC, PIPES);
        close(ends[stream != STDIN_FILENO]);
        if (launch->theirs[stream] < 0)
            return false;
        if (stream != FAILURE_PIPE)
            fcntl(launch->ours[stream], F_SETFL, O_NONBLOCK);
    }
    return true;
}

static void reset_signals(void) {
    for (int number = 1; number < NSIG; number++)
        signal(number, SIG_DFL);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
}

static _Noreturn void become_child(const Launch *launch) {
    const Command *command = launch->command;
    setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != launch->parent)
        _exit(EXIT_FAILURE);
    reset_signals();
    for (int stream = 0; stream < PIPES; stream++)
        dup3(launch->theirs[stream], stream, stream == FAILURE_PIPE ? O_CLOEXEC : 0);
    closefrom(PIPES); // or this child would hold the pipes of its siblings open
    if (!command->folder || chdir(command->folder) == 0) {
        if (command->entry) {
            close(FAILURE_PIPE);
            __fpurge(stdout); // what the parent had yet to print
            const int status = command->entry(command->argument);
            fflush(stdout);
            _exit(status);
        }
        execvpe(command->argv[0], (char *const *)command->argv, launch->environment);
    }
    const int cause = errno;
    _exit(write(FAILURE_PIPE, &cause, sizeof cause) > 0 ? 127 : 126);
}

// 0 once the child runs its program, or else the errno that stopped it.
static int launch_failure(const Launch *launch) {
    int cause = 0;
    const ssize_t size = TEMP_FAILURE_RETRY(read(launch->ours[FAILURE_PIPE], &cause, sizeof cause));
    return size > 0 ? cause : 0;
}

static bool cannot_start(const Command *command, int cause, Error *error) {
    const char *name = command->argv[0];
    if (cause == ENOENT && command->package)
        return FAIL(error, ERROR_TOOL, "%s was not found; install it with: sudo apt install %s",
                    name, command->package);
    const bool is_shortage = cause == ENOMEM || cause == EAGAIN || cause == EMFILE;
    return FAIL(error, is_shortage ? ERROR_RESOURCE : ERROR_TOOL, "cannot run %s: %s", name,
                strerror(cause));
}

static void close_if_open(int *descriptor) {
    if (*descriptor >= 0)
        close(*descriptor);
    *descriptor = -1;
}

bool child_start(Child *child, const Command *command, Error *error) {
    Launch launch = {.command = command,
                     .environment = child_environment(command),
                     .parent = getpid(),
                     .ours = {-1, -1, -1, -1},
                     .theirs = {-1, -1, -1, -1}};
    const pid_t id = launch.environment && open_pipes(&launch) ? fork() : -1;
    if (id == 0)
        become_child(&launch);
    int cause = id < 0 ? errno : 0;
    free(launch.environment);
    for (int stream = 0; stream < PIPES; stream++)
        close_if_open(&launch.theirs[stream]);
    if (id > 0)
        cause = launch_failure(&launch);
    close_if_open(&launch.ours[FAILURE_PIPE]);
    child->id = id > 0 ? id : 0;
    memcpy(child->pipe, launch.ours, sizeof child->pipe);
    if (cause == 0)
        return true;
    child_end(child);
    return cannot_start(command, cause, error);
}

void child_close_pipe(Child *child, int stream) {
    close_if_open(&child->pipe[stream]);
}

// Leaves it unreaped, so that its number cannot pass to another group before we kill this one.
bool child_has_exited(const Child *child) {
    siginfo_t info = {0};
    return child->id == 0 ||
           waitid(P_PID, (id_t)child->id, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid;
}

int child_end(Child *child) {
    int status = 0;
    if (child->id) {
        kill(-child->id, SIGKILL);
        TEMP_FAILURE_RETRY(waitpid(child->id, &status, 0));
        // Grandchildren are not ours to wait for, but may still be writing files as they die.
        for (int tries = 0; tries < 50 && kill(-child->id, 0) == 0; tries++)
            usleep(1000);
    }
    child->id = 0;
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        child_close_pipe(child, stream);
    return status;
}
