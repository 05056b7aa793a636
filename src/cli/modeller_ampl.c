// `soac STUB -AMPL [SETTING...]`, with more settings in the environment.
#include "cli/modeller_call.h"

#include "base/numeric.h"

#include <stdlib.h>

#define SETTINGS_VARIABLE "soac_options"
#define SPACES " \t\r\n"

// The names that other AMPL solvers give their time limit.
static bool is_time_limit(Span name) {
    static const char *const names[] = {"timelim", "timelimit", "time_limit", "lim:time"};
    for (int i = 0; i < COUNT_OF(names); i++)
        if (span_is(name, names[i]))
            return true;
    return false;
}

// A reply is always written, whatever `wantsol` says.
static void apply_setting(Call *call, Span name, Span value) {
    if (is_time_limit(name))
        call_set(call, span_of("time"), value);
    else if (span_is(name, "outlev"))
        call_set(call, span_of("quiet"), span_of(span_is(value, "0") ? "1" : "0"));
    else if (!span_is(name, "wantsol"))
        call_set(call, name, value);
}

static bool is_flag(Span name) {
    const Option *option = call_find_option(name);
    return option && option->kind == VALUE_NONE;
}

static bool take_value(const char **text, Span *value, Error *error) {
    const char *start = *text + strspn(*text, SPACES);
    if (*start != '"' && *start != '\'') {
        *value = (Span){start, strcspn(start, SPACES)};
        *text = span_end(*value);
        return true;
    }
    const char *end = strchr(start + 1, *start);
    if (!end)
        return FAIL(error, ERROR_INPUT, SETTINGS_VARIABLE ": a quote is not closed: %s", start);
    *value = span_between(start + 1, end);
    *text = end + 1;
    return true;
}

// "name=value", "name = value" or "name value". A flag may stand alone, and a value in quotes.
static bool read_settings(Call *call, const char *text, Error *error) {
    while (*(text += strspn(text, SPACES))) {
        const Span name = {text, strcspn(text, SPACES "=")};
        text = span_end(name) + strspn(span_end(name), SPACES);
        const bool has_equals = *text == '=';
        text += has_equals;
        Span value = span_of("");
        if ((has_equals || !is_flag(name) || is_digit(*text)) && !take_value(&text, &value, error))
            return false;
        apply_setting(call, name, value);
    }
    return true;
}

static void read_arguments(Call *call, char **word) {
    for (; *word; word++) {
        const Span name = {*word, strcspn(*word, "=")};
        const char *value = span_end(name);
        if (*value == '=')
            value++;
        else if (word[1] && (!is_flag(name) || is_digit(word[1][0])))
            value = *++word;
        apply_setting(call, name, span_of(value));
    }
}

// AMPL leaves the ".nl" off, and Pyomo and JuMP do not.
bool call_from_ampl(Call *call, char **word, Error *error) {
    Span stub = span_of(*word);
    if (!span_take_suffix(&stub, ".nl"))
        call->model = call_join(call, "", stub, ".nl");
    call->cli->reply = call_join(call, "", stub, ".sol");
    if (!call->model)
        return FAIL_MEMORY(error);
    const char *settings = getenv(SETTINGS_VARIABLE);
    if (settings && !read_settings(call, settings, error))
        return false;
    read_arguments(call, word + 2);
    return true;
}
