// Progress and messages on stderr: one live line in a terminal, plain lines in a pipe.
#pragma once

#include "base/observer.h"
#include "format/json.h"

#define KEPT_WARNINGS 32

typedef struct Console {
    bool is_quiet, is_terminal;
    bool has_live_line;
    double last_line, shown_objective; // of the progress shown last
    int warnings;
    char warning[KEPT_WARNINGS][1280];
} Console;

void console_init(Console *console, bool is_quiet);
Observer console_observer(Console *console);
void console_end_line(Console *console);
void console_error(Console *console, const char *message);
void console_put_warnings(const Console *console, JsonWriter *json);

// As fprintf, but control characters in a user's names cannot drive the terminal.
void print_safely(FILE *stream, const char *format, ...) __attribute__((format(printf, 2, 3)));
