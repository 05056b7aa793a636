#include "format/parser.h"

#include <inttypes.h>
#include <stdarg.h>

void parser_warn(const Parser *parser, long line, const char *format, ...) {
    if (!parser->options.warn)
        return;
    char cause[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);

    char message[1024];
    if (line > 0)
        snprintf(message, sizeof message, "%s:%ld: %s", text_name(parser->text), line, cause);
    else
        snprintf(message, sizeof message, "%s: %s", text_name(parser->text), cause);
    parser->options.warn(parser->options.context, message);
}

void parser_note_unsupported(Parser *parser, long line, const char *what, Span example) {
    Unsupported *unsupported = &parser->unsupported;
    if (!unsupported->what)
        *unsupported = (Unsupported){.what = what, .line = line};
    if (strcmp(unsupported->what, what) != 0 || unsupported->count++ >= UNSUPPORTED_LISTED)
        return;
    const size_t used = strlen(unsupported->listed);
    snprintf(unsupported->listed + used, sizeof unsupported->listed - used, "%s'%.*s'",
             used > 0 ? ", " : "", SPAN_SHOWN(example));
}

int parser_column(Parser *parser, Span name, Column fresh) {
    const int column = names_find(&parser->builder.column_names, name);
    return column >= 0 ? column : builder_add_column(&parser->builder, name, fresh);
}

bool parser_declare_columns(Parser *parser, uint64_t count, size_t mentions) {
    if (count > mentions + MAX_UNUSED_COLUMNS)
        return TEXT_FAIL(parser->text,
                         "of %" PRIu64 " variables, more than the limit of %d are never used",
                         count, MAX_UNUSED_COLUMNS);
    for (uint64_t number = 1; number <= count; number++) {
        char name[24];
        snprintf(name, sizeof name, "x%" PRIu64, number);
        if (parser_column(parser, span_of(name), binary_column(0)) < 0)
            return false;
    }
    return true;
}

void tally_add(Tally *tally, long line, Span name) {
    if (tally->count++ > 0)
        return;
    tally->line = line;
    snprintf(tally->name, sizeof tally->name, "%.*s", SPAN_SHOWN(name));
}

void parser_warn_tally(const Parser *parser, const Tally *tally, const char *what) {
    if (tally->count == 1)
        parser_warn(parser, tally->line, "%s: '%s'", what, tally->name);
    else if (tally->count > 1)
        parser_warn(parser, tally->line, "%s: '%s' and %ld more", what, tally->name,
                    tally->count - 1);
}
