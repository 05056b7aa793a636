// Feeds the translation of the modelling tools' calls. The input is both AMPL's variable of
// settings and, word by word, the arguments. Nothing is solved, and no file is touched.
#include "cli/modeller_call.h"

#include <stdlib.h>

#define MOST_WORDS 256

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static void translate(bool (*from_tool)(Call *call, char **word, Error *error), char **word) {
    Cli cli = {0};
    Call call = {.cli = &cli, .model = *word};
    Error error = {0};
    if (!from_tool(&call, word, &error) && error.kind == ERROR_NONE)
        abort();
    for (int at = 0; at < call.count; at++)
        if (strncmp(call.word[at], "--", 2) != 0)
            abort();
    pool_free(&cli.call);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    // Unlike setenv, putenv keeps no copy of each value.
    static char variable[4096];
    char *text = calloc(size + 1, 1);
    if (!text)
        abort();
    memcpy(text, bytes, size);
    snprintf(variable, sizeof variable, "soac_options=%s", text);
    if (putenv(variable) != 0)
        abort();
    char model[] = "model.mps", mark[] = "-AMPL";
    char *word[MOST_WORDS + 1] = {model, mark}, *rest = text;
    for (int count = 2; rest && count < MOST_WORDS; count++)
        word[count] = strsep(&rest, " \n");
    translate(call_from_ampl, word);
    word[1] = model;
    translate(call_from_cbc, word + 1);
    free(text);
    return 0;
}
