#include "cli/modeller.h"

#include "base/numeric.h"
#include "base/span.h"

#define MOST_WORDS 128

// The arguments of `soac solve`, as they are put together. Failure is sticky, in the pool.
typedef struct Call {
    char *word[MOST_WORDS + 8];
    int count;
    Pool *pool;
} Call;

static char *join(Pool *pool, const char *before, Span middle, const char *after) {
    const size_t size = strlen(before) + middle.length + strlen(after) + 1;
    char *text = POOL_NEW(pool, char, size);
    if (text)
        snprintf(text, size, "%s%.*s%s", before, (int)middle.length, middle.start, after);
    return text;
}

static void add_word(Call *call, const char *before, const char *text) {
    call->word[call->count++] = join(call->pool, before, span_of(text), "");
}

// A keyword argument in Python cannot hold a dash, so an underscore may stand for one.
static void add_option(Call *call, const char *setting) {
    add_word(call, "--", setting);
    for (char *at = call->word[call->count - 1]; at && *at && *at != '='; at++)
        if (*at == '_')
            *at = '-';
}

static bool is_flag(Span name) {
    for (const Option *option = OPTIONS; option->name; option++)
        if (option->kind == VALUE_NONE && span_equals(name, option->name))
            return true;
    return false;
}

// PuLP 2 writes CBC's keywords without their dash.
static const char *keyword_of(const char *word) {
    return word + strspn(word, "-");
}

static bool is_any(const char *word, const char *const *words, int count) {
    for (int at = 0; at < count; at++)
        if (strcmp(word, words[at]) == 0)
            return true;
    return false;
}

static void add_cbc_setting(Cli *cli, Call *call, const char *key, const char *value) {
    static const char *const formalities[] = {"timeMode", "printingOptions"};
    static const char *const tree_settings[] = {"ratio", "allow",  "strong",   "maxNodes",
                                                "cuts",  "gomory", "knapsack", "probing"};
    if (strcmp(key, "solution") == 0) {
        cli->reply = value;
    } else if (strcmp(key, "sec") == 0) {
        add_word(call, "--time=", value);
    } else if (strcmp(key, "mips") == 0) {
        add_word(call, "--start=", value);
    } else if (strcmp(key, "presolve") == 0) {
        if (strcmp(value, "off") == 0)
            add_option(call, "no-presolve");
    } else if (is_any(key, tree_settings, COUNT_OF(tree_settings))) {
        observer_warn(&cli->observer, "CBC's setting '%s' means nothing here, and is ignored", key);
    } else if (!is_any(key, formalities, COUNT_OF(formalities))) {
        const char *setting = join(call->pool, key, span_of("="), value);
        add_option(call, setting ? setting : "");
    }
}

// As for CBC, an MPS file is minimised unless the call says otherwise. PuLP's comment on the sense
// cannot be obeyed, since some versions write it above costs that they have already negated.
static bool translate_cbc(Cli *cli, Call *call, char **word, Error *error) {
    Span model = span_of(*word);
    if (span_take_suffix(&model, ".mps"))
        add_option(call, "sense=min");
    while (*++word) {
        const char *key = keyword_of(*word);
        if (strcmp(key, "initialSolve") == 0)
            return FAIL(error, ERROR_INPUT, "soac does not solve LP relaxations (mip=False)");
        if (strcmp(key, "solve") == 0 || strcmp(key, "branch") == 0)
            continue;
        if (strcmp(key, "max") == 0)
            add_option(call, "sense=max");
        else if (is_flag(span_of(key)))
            add_option(call, key);
        else if (word[1])
            add_cbc_setting(cli, call, key, *++word);
        else
            return FAIL(error, ERROR_INPUT, "'%s' needs a value", key);
    }
    return cli->reply || FAIL(error, ERROR_INPUT, "-solution needs a file");
}

// A flag is given as name=1 or name=True, and left out as name=0 or name=False.
static bool translate_ampl(Cli *cli, Call *call, char **word, Error *error) {
    Span stub = span_of(*word);
    if (!span_take_suffix(&stub, ".nl"))
        return FAIL(error, ERROR_INPUT, "-AMPL needs a file whose name ends in .nl");
    cli->reply = join(call->pool, "", stub, ".sol");
    for (word += 2; *word; word++) {
        add_option(call, *word);
        char *option = call->word[call->count - 1], *equals = option ? strchr(option, '=') : NULL;
        if (!equals || !is_flag(span_between(option + 2, equals)))
            continue;
        const Span value = span_of(equals + 1);
        if (span_is(value, "0") || span_is(value, "false"))
            call->count--;
        else if (span_is(value, "1") || span_is(value, "true"))
            *equals = '\0';
    }
    return true;
}

Modeller modeller_of_call(int count, char **arguments) {
    if (count > 2 && strcmp(arguments[2], "-AMPL") == 0)
        return MODELLER_AMPL;
    // No command has a dot in its name.
    if (count > 3 && strchr(arguments[1], '.') &&
        strcmp(keyword_of(arguments[count - 2]), "solution") == 0)
        return MODELLER_CBC;
    return MODELLER_NONE;
}

bool modeller_parse(Cli *cli, int count, char **arguments, Error *error) {
    cli->options.command = SOLVE;
    if (count > MOST_WORDS)
        return FAIL(error, ERROR_INPUT, "too many arguments");
    Call call = {.pool = &cli->call};
    add_word(&call, "", "soac");
    add_word(&call, "", "solve");
    if (!(cli->modeller == MODELLER_AMPL ? translate_ampl : translate_cbc)(cli, &call,
                                                                           arguments + 1, error))
        return false;
    add_word(&call, "", "--");
    add_word(&call, "", arguments[1]);
    if (cli->call.failed)
        return FAIL_MEMORY(error);
    return options_parse(&cli->options, call.count, call.word, error);
}
