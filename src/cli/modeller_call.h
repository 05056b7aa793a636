// The arguments of `soac solve`, as they are put together from a modelling tool's call.
#pragma once

#include "base/span.h"
#include "cli/cli.h"

// Failure for lack of memory is sticky, in the pool.
typedef struct Call {
    Cli *cli;
    const char *model;
    char **word;
    int count, capacity;
} Call;

char *call_join(Call *call, const char *before, Span middle, const char *after); // NULL on failure

// The option of solve that has this name, in which an underscore may stand for a dash; or NULL.
const Option *call_find_option(Span name);

// A flag is set by an empty value, 1 or True, and unset by 0 or False. The last setting counts.
void call_set(Call *call, Span name, Span value);

// `word` is the call from the model on, and ends in NULL.
bool call_from_cbc(Call *call, char **word, Error *error);
bool call_from_ampl(Call *call, char **word, Error *error);
