// Feeds the reader of parameter files. It must give a cause for each refusal, and what it reads
// must read back the same once it is written.
#include "job/params_file.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static char *text_of(const ParamsFile *file) {
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    if (!stream)
        abort();
    JsonWriter json = params_open_file(stream, file->circuit);
    if (file->circuit == CIRCUIT_LEAN) {
        lean_params_put(&json, &file->lean);
        lean_precision_put(&json, file->lean_precision);
    } else {
        params_put(&json, &file->params);
        precision_put(&json, &file->precision);
    }
    if (file->has_family)
        family_put(&json, &file->family);
    json_close(&json);
    fclose(stream);
    return text;
}

static void write_and_read(const ParamsFile *file) {
    char *text = text_of(file);
    ParamsFile back = params_none(NULL);
    Error error;
    if (!params_load_text("output", text, &back, &error) ||
        !params_are_same(&back.params, &file->params))
        abort();
    char *again = text_of(&back);
    if (strcmp(text, again) != 0)
        abort();
    params_free(&back);
    free(again);
    free(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    char *text = strndup((const char *)bytes, size);
    if (!text)
        abort();
    ParamsFile file = params_none(NULL);
    Error error = {0};
    if (params_load_text("input", text, &file, &error))
        write_and_read(&file);
    else if (error.kind == ERROR_NONE)
        abort();
    params_free(&file);
    free(text);
    return 0;
}
