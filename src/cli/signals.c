#include "cli/signals.h"

#include <math.h>
#include <signal.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

// The alarm repeats, since it does nothing to a call that has yet to block.
#define ALARM_MICROSECONDS 100000
#define LONGEST_ALARM_SECONDS 1e8

static atomic_bool is_cancelled, is_alarm_set, has_alarm_rung;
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

static void on_alarm(int number) {
    (void)number;
    atomic_store(&has_alarm_rung, true);
}

void signals_set_alarm(double seconds) {
    const long long micros =
        llround(1e6 * fmin(seconds, LONGEST_ALARM_SECONDS)) + ALARM_MICROSECONDS;
    const struct itimerval timer = {.it_value = {micros / 1000000, micros % 1000000},
                                    .it_interval = {0, ALARM_MICROSECONDS}};
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = on_alarm}, NULL);
    setitimer(ITIMER_REAL, &timer, NULL);
    atomic_store(&is_alarm_set, true);
}

void signals_end_alarm(void) {
    if (atomic_exchange(&is_alarm_set, false))
        setitimer(ITIMER_REAL, &(struct itimerval){0}, NULL);
    atomic_store(&has_alarm_rung, false);
}

bool signals_alarm_rang(void) {
    return atomic_load(&has_alarm_rung);
}
