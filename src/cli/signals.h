// SIGINT, SIGTERM and SIGHUP cancel the work, which then ends in good order.
#pragma once

#include <stdatomic.h>

void signals_install(void);
const atomic_bool *signals_flag(void);

// For work that cannot be cancelled but leaves nothing behind: until signals_defer, a signal prints
// `last_words` on stdout and ends the program with `exit_code`.
void signals_exit_at_once(const char *last_words, int exit_code);
void signals_defer(void);
