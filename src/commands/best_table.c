#include "commands/best_table.h"

#include "format/format.h"
#include "format/number.h"
#include "format/text.h"

#include <math.h>

#define MOST_FIELDS 64
#define NO_COLUMN (-1)

typedef struct Fields {
    int count;
    Span field[MOST_FIELDS];
    char separator; // a blank stands for any run of them
} Fields;

static const char *skip_quoted(const char *at, const char *end) {
    const char *close = *at == '"' ? memchr(at + 1, '"', (size_t)(end - at - 1)) : NULL;
    return close ? close + 1 : at + 1;
}

static char separator_of(Span line) {
    for (const char *candidate = "\t;|,"; *candidate; candidate++)
        for (const char *at = line.start; at < span_end(line); at = skip_quoted(at, span_end(line)))
            if (*at == *candidate)
                return *candidate;
    return ' ';
}

static Span unquoted(Span field) {
    const bool is_quoted = field.length >= 2 && (field.start[0] == '"' || field.start[0] == '\'') &&
                           field.start[field.length - 1] == field.start[0];
    return is_quoted ? span_trim((Span){field.start + 1, field.length - 2}) : field;
}

// Tabs and blanks also serve to align columns, so a run of them is one separator, unless a heading
// has said in which column to look.
static Fields split(Span line, bool keeps_empty) {
    Fields fields = {.separator = separator_of(line)};
    if (fields.separator == '|' && line.start[0] == '|')
        line = span_skip(line, 1);
    const char *end = span_end(line);
    for (const char *start = line.start; start <= end && fields.count < MOST_FIELDS;) {
        const char *stop = start;
        while (stop < end && *stop != fields.separator)
            stop = skip_quoted(stop, end);
        const Span field = span_trim(span_between(start, stop));
        if (field.length || !is_blank(fields.separator) ||
            (keeps_empty && fields.separator == '\t'))
            fields.field[fields.count++] = unquoted(field);
        start = stop + 1;
    }
    return fields;
}

// A comma that does not part the fields is a spreadsheet's decimal comma. Before three digits it
// may as well mark thousands, unless semicolons part the fields.
static bool parse_value(Span field, char separator, double *value) {
    char digits[64];
    if (field.length >= sizeof digits)
        return false;
    memcpy(digits, field.start, field.length);
    char *comma = separator == ',' ? NULL : memchr(digits, ',', field.length);
    if (comma && (separator == ';' || digits + field.length - comma != 4))
        *comma = '.';
    return number_parse((Span){digits, field.length}, value) && isfinite(*value);
}

static bool is_one_of(Span field, const char *const *words) {
    while (*words && !span_is(field, *words))
        words++;
    return *words != NULL;
}

// By the first of the words that any heading is.
static int column_of(const Fields *heading, const char *const *words) {
    for (; *words; words++)
        for (int column = 0; column < heading->count; column++)
            if (span_is(heading->field[column], *words))
                return column;
    return NO_COLUMN;
}

static Span stem_of(Span path) {
    format_of_name(&path);
    while (span_begins(path, "./", &path))
        ;
    return path;
}

static bool is_separator(char c) {
    return c == '/' || c == '\\';
}

// In whole folders and names.
static bool path_ends_with(Span path, Span tail) {
    if (tail.length > path.length)
        return false;
    const char *from = span_end(path) - tail.length;
    for (size_t at = 0; at < tail.length; at++)
        if (from[at] != tail.start[at] && !(is_separator(from[at]) && is_separator(tail.start[at])))
            return false;
    return from == path.start || is_separator(from[-1]);
}

typedef enum Likeness {
    LIKE_NOT,
    LIKE_NUMBER, // a spreadsheet drops the zeros of 007
    LIKE_MODEL_NAME,
    LIKE_FILE_NAME,
    LIKE_FOLDERS,
    LIKE_WHOLE_PATH,
} Likeness;

static Likeness likeness_of(Span name, const char *path, const Model *model) {
    const char *slash = strrchr(path, '/');
    const Span stem = stem_of(name), whole = stem_of(span_of(path));
    const Span file = stem_of(span_of(slash ? slash + 1 : path));
    if (span_equals(name, path))
        return LIKE_WHOLE_PATH;
    if (stem.length && (path_ends_with(whole, stem) || path_ends_with(stem, whole)))
        return stem.length > file.length && whole.length > file.length ? LIKE_FOLDERS
                                                                       : LIKE_FILE_NAME;
    if (span_equals(name, model->name))
        return LIKE_MODEL_NAME;
    uint64_t listed = 0, own = 0;
    return number_parse_count(stem, &listed) && number_parse_count(file, &own) && listed == own
               ? LIKE_NUMBER
               : LIKE_NOT;
}

typedef struct Match {
    Likeness likeness;
    double value;
    long line, rival; // the rival is as like, and has another value; 0 for none
} Match;

typedef struct Table {
    Text *text;
    const Members *members;
    Match *match;
    int name_column, value_column;
    int rows;
} Table;

static void offer(const Table *table, Span name, double value) {
    const Members *members = table->members;
    const long line = text_line_number(table->text);
    for (int index = 0; index < members->count; index++) {
        const Likeness likeness = likeness_of(name, members->path[index], members->model[index]);
        Match *match = &table->match[index];
        if (likeness > match->likeness)
            *match = (Match){likeness, value, line, 0};
        else if (likeness && likeness == match->likeness && value != match->value)
            match->rival = line;
    }
}

static bool take_heading(Table *table, const Fields *fields) {
    static const char *const names[] = {"path", "file", "model", "name", "instance", NULL};
    static const char *const values[] = {"best_known", "best known", "best",  "optimum", "optimal",
                                         "opt",        "objective",  "value", "obj",     NULL};
    if (fields->count <= 2)
        return true;
    const int name = column_of(fields, names);
    table->name_column = name == NO_COLUMN ? 0 : name;
    table->value_column = column_of(fields, values);
    return table->value_column != NO_COLUMN ||
           TEXT_FAIL(table->text, "which column holds the value? Head it `best`");
}

// MIPLIB's .solu lines begin with such as =opt=, and some of them have no value.
static bool take_solu_line(const Table *table, Span line) {
    const Span tag = span_take_word(&line), name = span_take_word(&line);
    double value = 0;
    if (!span_is(tag, "=opt=") && !span_is(tag, "=best="))
        return true;
    if (!parse_value(span_take_word(&line), ',', &value))
        return TEXT_FAIL(table->text, "a model and a number must follow %.*s", SPAN_SHOWN(tag));
    offer(table, name, value);
    return true;
}

static bool take_line(Table *table, Span line) {
    static const char *const unknown[] = {"", "-", "?", "na", "n/a", "nan", "none", "null", NULL};
    const Span trimmed = span_trim(line);
    if (trimmed.start[0] == '#' || span_begins(trimmed, "sep=", NULL) ||
        strspn(trimmed.start, "-|:;,\t ") >= trimmed.length)
        return true;
    if (trimmed.start[0] == '=')
        return take_solu_line(table, trimmed);
    const bool has_columns = table->value_column != NO_COLUMN;
    const Fields fields = split(has_columns ? line : trimmed, has_columns);
    const bool is_first = table->rows++ == 0;
    const int column = has_columns ? table->value_column : 1;
    if (fields.count < 2 && !strchr(line.start, '\t'))
        return TEXT_FAIL(table->text, "a line needs a model and its value, not just '%.*s'",
                         SPAN_SHOWN(trimmed));
    const Span field = column < fields.count ? fields.field[column] : span_of("");
    double value = 0;
    if (is_one_of(field, unknown))
        return true;
    if (!parse_value(field, fields.separator, &value))
        return is_first ? take_heading(table, &fields)
                        : TEXT_FAIL(table->text, "'%.*s' is not a number", SPAN_SHOWN(field));
    if (fields.count <= table->name_column)
        return TEXT_FAIL(table->text, "the line names no model");
    Span name = fields.field[table->name_column];
    span_take_suffix(&name, ":");
    offer(table, name, value);
    return true;
}

static bool check_matches(const char *path, const Table *table, Error *error) {
    const Members *members = table->members;
    bool has_any = false;
    for (int index = 0; index < members->count; index++) {
        const Match *match = &table->match[index];
        has_any |= match->likeness != LIKE_NOT;
        if (match->rival)
            return FAIL(error, ERROR_INPUT, "%s:%ld: line %ld gives %s another value", path,
                        match->rival, match->line, members->path[index]);
        for (int other = 0; match->likeness && other < index; other++)
            if (table->match[other].line == match->line &&
                strcmp(members->path[other], members->path[index]) != 0)
                return FAIL(error, ERROR_INPUT,
                            "%s:%ld: this may be %s or %s; name models by their paths", path,
                            match->line, members->path[other], members->path[index]);
    }
    return has_any ||
           FAIL(error, ERROR_INPUT,
                "%s has a value for none of the models; a line holds a name, such as %s, and "
                "a number",
                path, members->path[0]);
}

bool best_table_read(const char *path, const Members *members, double *best, Error *error) {
    Pool pool = {0};
    Table table = {.members = members,
                   .match = POOL_NEW(&pool, Match, members->count),
                   .value_column = NO_COLUMN};
    if (!table.match)
        return FAIL_MEMORY(error);
    table.text = text_open(path, error);
    for (Span line; table.text && text_next_line(table.text, &line) && take_line(&table, line);)
        ;
    const bool ok =
        table.text && text_close(table.text, error) && check_matches(path, &table, error);
    for (int index = 0; index < members->count; index++)
        best[index] = table.match[index].likeness ? table.match[index].value : NAN;
    pool_free(&pool);
    return ok;
}
