#include "cli/signals.h"

#include <signal.h>
#include <stdbool.h>
#include <string.h>
#include <unistd.h>

static atomic_bool is_cancelled;
static _Atomic(const char *) final_output;
static atomic_int final_code;

static void say(int descriptor, const char *text) {
    const ssize_t written = write(descriptor, text, strlen(text));
    (void)written; // there is nobody left to tell
}

// A second signal does no more than the first, since `timeout` sends each one twice.
static void on_signal(int number) {
    (void)number;
    atomic_store(&is_cancelled, true);
    const char *last_words = atomic_exchange(&final_output, NULL);
    if (!last_words)
        return;
    say(STDERR_FILENO, "soac: interrupted\n");
    say(STDOUT_FILENO, last_words);
    _exit(atomic_load(&final_code));
}

void signals_install(void) {
    // No SA_RESTART, so that waiting for the other end of a FIFO can be interrupted too.
    struct sigaction cancel = {.sa_handler = on_signal}, hang_up;
    sigfillset(&cancel.sa_mask);
    sigaction(SIGINT, &cancel, NULL);
    sigaction(SIGTERM, &cancel, NULL);
    if (sigaction(SIGHUP, NULL, &hang_up) == 0 && hang_up.sa_handler != SIG_IGN) // not under nohup
        sigaction(SIGHUP, &cancel, NULL);
    // These then show as failed writes, which are reported.
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    // Were it inherited as ignored, a simulator's exit status would be lost.
    signal(SIGCHLD, SIG_DFL);
}

const atomic_bool *signals_flag(void) {
    return &is_cancelled;
}

void signals_exit_at_once(const char *last_words, int exit_code) {
    atomic_store(&final_code, exit_code);
    atomic_store(&final_output, last_words);
    if (atomic_load(&is_cancelled))
        on_signal(SIGINT);
}

void signals_defer(void) {
    atomic_store(&final_output, NULL);
}
