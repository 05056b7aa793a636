// SIGINT, SIGTERM and SIGHUP cancel the work, which then ends in good order.
#pragma once

#include <stdatomic.h>
#include <stdbool.h>

void signals_install(void);
const atomic_bool *signals_flag(void);

// For work that cannot be cancelled but leaves nothing behind: until signals_defer, a signal prints
// `last_words` on stdout and ends the program with `exit_code`.
void signals_exit_at_once(const char *last_words, int exit_code);
void signals_defer(void);

// From that many seconds on, a call that blocks fails with EINTR, until the alarm is ended.
void signals_set_alarm(double seconds);
void signals_end_alarm(void);
bool signals_alarm_rang(void);
