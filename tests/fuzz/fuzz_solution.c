// Feeds the reader of solution files, for the model that the sample solutions belong to.
#include "format/read.h"
#include "format/solution.h"
#include "model/check.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    static Model *model;
    Error error = {0};
    if (!model)
        model = model_read("tests/format/samples/depots.lp", NULL, &error);
    FILE *stream = fmemopen((void *)bytes, size, "r");
    double *values = model ? calloc((size_t)model->columns, sizeof *values) : NULL;
    if (!stream || !values)
        abort();
    SolutionFile file;
    if (solution_read_stream(stream, "input", model, values, &file, &error))
        model_check(model, values);
    else if (error.kind == ERROR_NONE)
        abort();
    free(values);
    fclose(stream);
    return 0;
}
