#include "base/pipe.h"

#include <errno.h>
#include <signal.h>
#include <unistd.h>

ssize_t pipe_write(int descriptor, const void *bytes, size_t size) {
    sigset_t broken_pipe, before;
    sigemptyset(&broken_pipe);
    sigaddset(&broken_pipe, SIGPIPE);
    pthread_sigmask(SIG_BLOCK, &broken_pipe, &before);
    const ssize_t written = write(descriptor, bytes, size);
    const int cause = errno;
    if (written != (ssize_t)size) // the signal may come with a partial write, too
        sigtimedwait(&broken_pipe, NULL, &(struct timespec){0});
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    errno = cause;
    return written;
}
