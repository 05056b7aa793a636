#include "cli/console.h"

#include "base/utf8.h"

#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

// Seconds between lines of progress.
#define LIVE_INTERVAL 0.1
#define NEWS_INTERVAL 0.5
#define IDLE_INTERVAL 5.0

#define ERASE_LINE "\r\033[K"

void print_safely(FILE *stream, const char *format, ...) {
    char text[8192];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    for (char *at = text; *at;) {
        const int length = utf8_length(at);
        if (length == 0 || (utf8_is_control(at) && *at != '\n'))
            memset(at, '?', length ? (size_t)length : 1);
        at += length;
    }
    fputs(text, stream);
}

void console_init(Console *console, bool is_quiet) {
    const char *terminal = getenv("TERM");
    console->is_quiet = is_quiet;
    console->is_terminal = isatty(STDERR_FILENO) && !(terminal && strcmp(terminal, "dumb") == 0);
    console->last_line = -INFINITY;
    console->shown_objective = NAN;
}

void console_end_line(Console *console) {
    if (console->has_live_line)
        fputs(ERASE_LINE, stderr);
    console->has_live_line = false;
}

void console_error(Console *console, const char *message) {
    console_end_line(console);
    print_safely(stderr, "soac: %s\n", message);
}

static void on_note(void *context, const char *message) {
    Console *console = context;
    if (console->is_quiet)
        return;
    console_end_line(console);
    print_safely(stderr, "%s\n", message);
}

static void on_warning(void *context, const char *message) {
    Console *console = context;
    console_end_line(console);
    print_safely(stderr, "soac: warning: %s\n", message);
    if (console->warnings < KEPT_WARNINGS)
        snprintf(console->warning[console->warnings++], sizeof console->warning[0], "%s", message);
}

static int terminal_width(void) {
    struct winsize size;
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col ? size.ws_col : 80;
}

static void show(Console *console, const Standing *standing) {
    char best[48] = "no solution yet", gap[32] = "", line[192];
    if (status_has_solution(standing->status))
        snprintf(best, sizeof best, "objective %.10g", standing->objective);
    if (isfinite(standing->gap))
        snprintf(gap, sizeof gap, "  gap %.2f%%", 100 * standing->gap);
    snprintf(line, sizeof line, "%7.1f s  step %-9" PRId64 " %s%s  broken gates %d",
             standing->seconds, standing->steps, best, gap, standing->broken);
    if (console->is_terminal)
        fprintf(stderr, ERASE_LINE "%.*s", terminal_width() - 1, line);
    else
        fprintf(stderr, "%s\n", line);
    console->has_live_line = console->is_terminal;
    console->last_line = standing->seconds;
    console->shown_objective = standing->objective;
}

static void on_progress(void *context, const Standing *standing) {
    Console *console = context;
    const bool is_news =
        status_has_solution(standing->status) && standing->objective != console->shown_objective;
    const double interval = console->is_terminal ? LIVE_INTERVAL
                            : is_news            ? NEWS_INTERVAL
                                                 : IDLE_INTERVAL;
    if (!console->is_quiet && standing->seconds - console->last_line >= interval)
        show(console, standing);
}

Observer console_observer(Console *console) {
    return (Observer){
        .note = on_note, .warn = on_warning, .progress = on_progress, .context = console};
}

void console_put_warnings(const Console *console, JsonWriter *json) {
    json_open_array(json, "warnings", JSON_LINES);
    for (int index = 0; index < console->warnings; index++)
        json_put_text(json, NULL, console->warning[index]);
    json_close(json);
}
