#include "cli/modeller_call.h"

#include "cli/modeller.h"

char *call_join(Call *call, const char *before, Span middle, const char *after) {
    const size_t size = strlen(before) + middle.length + strlen(after) + 1;
    char *text = POOL_NEW(&call->cli->call, char, size);
    if (text)
        snprintf(text, size, "%s%.*s%s", before, (int)middle.length, middle.start, after);
    return text;
}

// A NULL follows the last word.
static void add_word(Call *call, char *word) {
    if (call->count + 1 >= call->capacity) {
        const int capacity = 2 * call->capacity + 16;
        char **grown = POOL_NEW(&call->cli->call, char *, capacity);
        if (!grown)
            return;
        for (int at = 0; at < call->count; at++)
            grown[at] = call->word[at];
        call->word = grown;
        call->capacity = capacity;
    }
    call->word[call->count++] = word;
}

static void remove_word(Call *call, const char *word) {
    int kept = 0;
    for (int at = 0; at < call->count; at++) {
        char *other = call->word[at];
        call->word[at] = NULL;
        if (other && strcmp(other, word) != 0)
            call->word[kept++] = other;
    }
    call->count = kept;
}

// A keyword argument in Python cannot hold a dash.
static bool is_named(const Option *option, Span name) {
    for (size_t i = 0; i < name.length; i++)
        if (option->name[i] != (name.start[i] == '_' ? '-' : name.start[i]))
            return false;
    return option->name[name.length] == '\0';
}

const Option *call_find_option(Span name) {
    for (const Option *option = OPTIONS; option->name; option++)
        if (option_serves(option, SOLVE) && is_named(option, name))
            return option;
    return NULL;
}

// What is wrong with a name or a value is left for options_parse to say.
void call_set(Call *call, Span name, Span value) {
    const Option *option = call_find_option(name);
    char *word = call_join(call, "--", option ? span_of(option->name) : name, "");
    if (!word)
        return;
    const bool is_flag = option && option->kind == VALUE_NONE;
    if (is_flag && (span_is(value, "0") || span_is(value, "false")))
        remove_word(call, word);
    else if (is_flag && (value.length == 0 || span_is(value, "1") || span_is(value, "true")))
        add_word(call, word);
    else if ((word = call_join(call, word, span_of("="), "")))
        add_word(call, call_join(call, word, value, ""));
}

Modeller modeller_of_call(int count, char **arguments) {
    if (count > 2 && strcmp(arguments[2], "-AMPL") == 0)
        return MODELLER_AMPL;
    // No command has a dot in its name. PuLP 2 writes CBC's keywords without their dash.
    if (count > 3 && strchr(arguments[1], '.') &&
        strcmp(arguments[count - 2] + strspn(arguments[count - 2], "-"), "solution") == 0)
        return MODELLER_CBC;
    return MODELLER_NONE;
}

bool modeller_parse(Cli *cli, char **arguments, Error *error) {
    cli->options.command = SOLVE;
    Call call = {.cli = cli, .model = arguments[1]};
    add_word(&call, call_join(&call, "", span_of("soac"), ""));
    add_word(&call, call_join(&call, "", span_of("solve"), ""));
    if (!(cli->modeller == MODELLER_AMPL ? call_from_ampl : call_from_cbc)(&call, arguments + 1,
                                                                           error))
        return false;
    add_word(&call, call_join(&call, "", span_of("--"), ""));
    add_word(&call, call_join(&call, "", span_of(call.model), ""));
    if (cli->call.failed)
        return FAIL_MEMORY(error);
    return options_parse(&cli->options, call.count, call.word, error);
}
