// Feeds the reader of parameter files. It must give a cause for each refusal, and what it reads
// must read back the same once it is written.
#include "job/params_file.h"

#include "memory_file.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static void write_and_read(const ParamsFile *file) {
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    if (!stream)
        abort();
    params_print(stream, &file->params, &file->precision);
    fclose(stream);
    ParamsFile back;
    Error error;
    if (!params_parse("output", text, &back, &error) ||
        !params_are_same(&back.params, &file->params))
        abort();
    for (int word = 0; word < PRECISION_COUNT; word++)
        if (precision_get(&back.precision, word) != precision_get(&file->precision, word))
            abort();
    free(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    ParamsFile file;
    Error error = {0};
    if (params_read(memory_file(bytes, size), &file, &error))
        write_and_read(&file);
    else if (error.kind == ERROR_NONE)
        abort();
    return 0;
}
