// The statements that PSpice words in its own way.
#include "analog/spice/dialect.h"

#include "base/numeric.h"

#include <stdlib.h>

#define DEEPEST_KIND_OF 8

// Macromodels drive their output transistors from ideal sources, by volts when the part is
// overdriven. With nothing in series, that current is beyond what ngspice can follow.
#define BASE_RESISTANCE " rb=1"

typedef struct Line {
    Dialect *dialect;
    FILE *stream;
    const Statement *statement;
} Line;

static void put(const Line *line, const char *before, Span text, Wording wording) {
    fputs(before, line->stream);
    dialect_write_text(line->dialect, line->stream, text, wording);
}

static Span word_of(const Line *line, int index) {
    return statement_word(line->statement, index);
}

static void put_words(const Line *line, int first, int end) {
    for (int at = first; at < end; at++)
        put(line, at ? " " : "", word_of(line, at), WORDING_FIELDS);
}

static void put_setting(const Line *line, const char *before, const Statement *model,
                        const char *name, const char *usual) {
    const Span value = spice_value_of(statement_after(model, 3), name);
    put(line, before, value.length ? value : span_of(usual), WORDING_EXPRESSION);
}

static const Statement *model_at(const Line *line, int index, const char *type) {
    const Span name = word_of(line, index);
    const Statement *model =
        name.length ? deck_find(line->dialect->deck, ".model", name, line->statement->scope) : NULL;
    return model && span_is(statement_word(model, 2), type) ? model : NULL;
}

// With a threshold and a hysteresis it is SPICE's own switch.
static bool is_smooth_switch(const Statement *model) {
    const Span type = statement_word(model, 2), settings = statement_after(model, 3);
    return (span_is(type, "vswitch") && !spice_value_of(settings, "vt").length) ||
           (span_is(type, "iswitch") && !spice_value_of(settings, "it").length);
}

static void write_switch(const Line *line, const Statement *model, bool is_voltage) {
    const char *on = is_voltage ? "von" : "ion", *off = is_voltage ? "voff" : "ioff";
    const char *usual_on = is_voltage ? "1" : "1e-3";
    fputc('B', line->stream);
    put_words(line, 0, 3);
    put(line, " I={v(", word_of(line, 1), WORDING_FIELDS);
    put(line, ",", word_of(line, 2), WORDING_FIELDS);
    fputs(")*", line->stream);
    dialect_write_call(line->dialect, line->stream, "switch");
    put(line, is_voltage ? "2*(v(" : "2*(i(", word_of(line, 3), WORDING_FIELDS);
    if (is_voltage)
        put(line, ",", word_of(line, 4), WORDING_FIELDS);
    put_setting(line, ") - (", model, off, "0");
    put_setting(line, "))/((", model, on, usual_on);
    put_setting(line, ") - (", model, off, "0");
    put_setting(line, ")) - 1, ", model, "ron", "1");
    put_setting(line, ", ", model, "roff", "1e6");
    fputs(")}", line->stream);
}

// The model comes before the value, and multiplies it.
static void write_passive(const Line *line, const Statement *model, const char *factor) {
    put_words(line, 0, 3);
    put(line, " {(", word_of(line, 4), WORDING_EXPRESSION);
    put_setting(line, ")*(", model, factor, "1");
    fputs(")}", line->stream);
    const Span settings = statement_after(model, 3);
    for (int order = 1; order <= 2 && !spice_value_of(settings, "t_abs").length; order++) {
        const Span value = spice_value_of(settings, order == 1 ? "tc1" : "tc2");
        if (value.length)
            put(line, order == 1 ? " tc1=" : " tc2=", value, WORDING_FIELDS);
    }
    put(line, "", statement_after(line->statement, 5), WORDING_FIELDS);
}

static Span after_equals(Span rest) {
    rest = span_trim(rest);
    span_begins(rest, "=", &rest);
    return span_trim(rest);
}

static bool write_table(const Line *line, Error *error) {
    Span rest = after_equals(statement_after(line->statement, 4));
    const Span input = spice_take_word(&rest);
    if (!span_begins(input, "{", NULL))
        return FAIL_AT(line->statement, error, "the input of a %s needs braces", "TABLE");
    char *call = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&call, &size);
    if (!stream)
        return FAIL_MEMORY(error);
    fprintf(stream, "table(%.*s", (int)input.length, input.start);
    rest = after_equals(rest);
    for (Span value; (value = spice_take_word(&rest)).length;)
        fprintf(stream, ", %.*s", (int)value.length, value.start);
    const bool ok = fclose(stream) == 0;
    if (ok)
        put(line, " value={", span_of(call), WORDING_EXPRESSION);
    fputs(")}", line->stream);
    free(call);
    return ok || FAIL_MEMORY(error);
}

static bool write_controlled(const Line *line, Error *error) {
    const Span form = word_of(line, 3);
    if (span_is(form, "laplace") || span_is(form, "freq") || span_is(form, "chebyshev"))
        return FAIL_AT(line->statement, error,
                       "ngspice has no %.*s source in a transient analysis; build its poles from "
                       "resistors and capacitors",
                       SPAN_SHOWN(form));
    if (!span_is(form, "value") && !span_is(form, "table")) {
        put(line, "", span_of(line->statement->text), WORDING_FIELDS);
        return true;
    }
    put_words(line, 0, 3);
    if (span_is(form, "table"))
        return write_table(line, error);
    Span value = after_equals(statement_after(line->statement, 4));
    if (value.length > 1 && *value.start == '\'' && span_take_suffix(&value, "'"))
        value = span_skip(value, 1);
    put(line, " value={", value, WORDING_EXPRESSION);
    fputc('}', line->stream);
    return true;
}

// Whatever follows its expression, such as tc1=, is no part of it.
static void write_behavioral(const Line *line) {
    Span rest = after_equals(statement_after(line->statement, 4));
    const bool has_braces =
        span_begins(rest, "{", NULL) && span_take_suffix(&(Span){rest.start, rest.length}, "}");
    put_words(line, 0, 4);
    put(line, has_braces ? "={" : "=", rest, WORDING_NATIVE);
    fputs(has_braces ? "}" : "", line->stream);
}

// Leaves out PSpice's tolerances and temperatures, and LTspice's words for people.
static void put_model_settings(const Line *line, Span rest) {
    for (Span word; (word = spice_take_word(&rest)).length;) {
        Span after = rest;
        const bool has_value = span_is(spice_take_word(&after), "=");
        const bool is_tolerance = span_is(word, "dev") || span_is(word, "lot") ||
                                  span_begins(word, "dev/", NULL) ||
                                  span_begins(word, "lot/", NULL);
        if (is_tolerance || span_is(word, "mfg") || span_is(word, "type") ||
            span_begins(word, "t_", NULL)) {
            rest = after;
            if (has_value)
                spice_take_word(&rest);
        } else {
            put(line, *word.start == '=' || word.start[-1] == '=' ? "" : " ", word, WORDING_FIELDS);
        }
    }
}

// A model may be "a kind of" another, whose settings it changes.
static bool write_model(const Line *line, Error *error) {
    static const char *const TYPES[][2] = {{"lpnp", "pnp"}, {"vswitch", "sw"}, {"iswitch", "csw"}};
    Span settings[DEEPEST_KIND_OF], type = {"", 0};
    int count = 0;
    for (const Statement *model = line->statement; model; count++) {
        if (count == DEEPEST_KIND_OF)
            return FAIL_AT(line->statement, error, "%.*s is a kind of itself",
                           SPAN_SHOWN(word_of(line, 1)));
        Span rest = statement_after(model, 2), base;
        type = spice_take_word(&rest);
        if (span_begins(type, "ako:", &base)) {
            base = base.length ? base : spice_take_word(&rest);
            spice_take_word(&rest);
            model = deck_find(line->dialect->deck, ".model", base, model->scope);
            if (!model)
                return FAIL_AT(line->statement, error, "there is no .model %.*s", SPAN_SHOWN(base));
        } else {
            model = NULL;
        }
        settings[count] = rest;
    }
    for (int at = 0; at < COUNT_OF(TYPES); at++)
        type = span_is(type, TYPES[at][0]) ? span_of(TYPES[at][1]) : type;
    put_words(line, 0, 2);
    put(line, " ", type, WORDING_FIELDS);
    fputs(" (", line->stream);
    bool has_bare_base = span_is(type, "npn") || span_is(type, "pnp");
    while (count-- > 0) {
        put_model_settings(line, settings[count]);
        has_bare_base &= !spice_value_of(settings[count], "rb").length;
    }
    if (has_bare_base)
        fputs(BASE_RESISTANCE, line->stream);
    fputc(')', line->stream);
    return true;
}

// Commas may part them, and a value need have no braces.
static void put_parameters(const Line *line, Span rest) {
    while ((rest = span_trim(rest)).length) {
        const Span name = spice_take_word(&rest);
        rest = after_equals(rest);
        size_t end = 0, cut = 0; // the value ends where the next name begins
        for (int depth = 0; end < rest.length; end++) {
            const char *at = rest.start + end;
            depth += (strchr("({", *at) != NULL) - (strchr(")}", *at) != NULL);
            if (depth == 0 && *at == '=' && end > 0 && at[1] != '=' && !strchr("=<>!", at[-1]))
                break;
            if (depth == 0 && strchr(" ,", *at) && at[1] && !strchr(" =", at[1]))
                cut = end;
        }
        Span value = span_trim((Span){rest.start, end < rest.length && cut ? cut : end});
        rest = span_skip(rest, end < rest.length && cut ? cut : end);
        span_take_suffix(&value, ",");
        if (value.length > 1 && *value.start == '\'' && span_take_suffix(&value, "'"))
            value = span_skip(value, 1);
        if (name.length == 0 || value.length == 0)
            return;
        put(line, " ", name, WORDING_FIELDS);
        put(line, "={", value, WORDING_EXPRESSION);
        fputc('}', line->stream);
    }
}

static void write_with_parameters(const Line *line) {
    const int leading = statement_leading_words(line->statement);
    Span rest = span_trim(statement_after(line->statement, leading));
    while (span_begins(rest, ")", &rest) || span_begins(rest, "params:", &rest))
        rest = span_trim(rest);
    const bool is_instance = line->statement->text[0] != '.';
    const int name = is_instance ? leading - 1 : 1; // a .param has none
    put_words(line, 0, name);
    if (name < leading)
        dialect_write_subcircuit(line->stream, word_of(line, name));
    put_words(line, name + 1, leading);
    if (rest.length && !statement_is(line->statement, ".param"))
        fputs(" params:", line->stream);
    put_parameters(line, rest);
}

static void write_function(const Line *line) {
    const char *text = line->statement->text, *close = strchr(text, ')');
    const Span head = close ? span_between(text, close + 1) : span_of(text);
    put(line, "", head, WORDING_FIELDS);
    put(line, " {", after_equals(span_of(span_end(head))), WORDING_EXPRESSION);
    fputc('}', line->stream);
}

static bool write_directive(const Line *line, Error *error) {
    const Statement *statement = line->statement;
    const Span type = word_of(line, 2);
    if (statement_is(statement, ".model") &&
        (is_smooth_switch(statement) || span_is(type, "cap") || span_is(type, "ind")))
        fprintf(line->stream, "* %s", statement->text); // its elements hold its values
    else if (statement_is(statement, ".model"))
        return write_model(line, error);
    else if (statement_is(statement, ".ends"))
        fputs(".ends", line->stream);
    else if (statement_is(statement, ".func"))
        write_function(line);
    else if (statement_is(statement, ".subckt") || statement_is(statement, ".param"))
        write_with_parameters(line);
    else
        put(line, "", span_of(statement->text), WORDING_FIELDS);
    return true;
}

static bool write_element(const Line *line, Error *error) {
    static const char *const PASSIVES[][2] = {{"r", "res"}, {"c", "cap"}, {"l", "ind"}};
    const int letter = ascii_lower(line->statement->text[0]);
    const Statement *model = letter == 's'   ? model_at(line, 5, "vswitch")
                             : letter == 'w' ? model_at(line, 4, "iswitch")
                                             : NULL;
    if (model && is_smooth_switch(model)) {
        write_switch(line, model, letter == 's');
        return true;
    }
    for (int at = 0; at < COUNT_OF(PASSIVES); at++) {
        const bool has_value = word_of(line, 4).length && !span_is(word_of(line, 5), "=");
        model = letter == *PASSIVES[at][0] && has_value ? model_at(line, 3, PASSIVES[at][1]) : NULL;
        if (model) {
            write_passive(line, model, PASSIVES[at][0]);
            return true;
        }
    }
    if (letter == 'e' || letter == 'g')
        return write_controlled(line, error);
    if (letter == 'u' && !model_at(line, 4, "urc"))
        return FAIL_AT(line->statement, error,
                       "%.*s is one of PSpice's digital primitives, which "
                       "are not supported",
                       SPAN_SHOWN(word_of(line, 0)));
    if (letter == 'b')
        write_behavioral(line);
    else if (letter == 'x')
        write_with_parameters(line);
    else
        put(line, "", span_of(line->statement->text), WORDING_FIELDS);
    return true;
}

static bool has_gnd_port(const Deck *deck, const Statement *statement) {
    if (!statement_is(statement, ".subckt") && statement->scope != NO_SCOPE)
        statement = &deck->statement[statement->scope];
    Span ports = statement_after(statement, 2);
    for (Span port; statement_is(statement, ".subckt") && (port = spice_take_word(&ports)).length;)
        if (span_is(port, "gnd"))
            return true;
    return false;
}

bool dialect_write(Dialect *dialect, FILE *stream, const Statement *statement, Error *error) {
    const Line line = {dialect, stream, statement};
    dialect->has_gnd_port = has_gnd_port(dialect->deck, statement);
    bool ok = true;
    if (statement->text[0] == '*')
        fputs(statement->text, stream);
    else
        ok =
            statement->text[0] == '.' ? write_directive(&line, error) : write_element(&line, error);
    fputc('\n', stream);
    return ok;
}
