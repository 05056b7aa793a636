#include "support/program_text.h"

#include "support/model_text.h"
#include "support/testing.h"

#include <inttypes.h>
#include <stdio.h>

static void keep_warning(void *context, const char *message) {
    PresolvedText *result = context;
    snprintf(result->warning, sizeof result->warning, "%s", message);
}

static void print_row(FILE *text, const PresolvedText *result, const Program *program, int row) {
    const int64_t lower = program->lower[row], upper = program->upper[row];
    if (lower != PROGRAM_NO_LOWER && upper != PROGRAM_NO_UPPER && lower != upper)
        fprintf(text, "%" PRId64 " <= ", lower);
    for (int k = program->row_start[row]; k < program->row_start[row + 1]; k++) {
        const int64_t weight = program->entry_weight[k];
        const int column = presolved_column_origin(result->presolved, program->entry_column[k]);
        if (k > program->row_start[row] || weight < 0)
            fputs(weight < 0 ? "- " : "+ ", text);
        if (llabs(weight) != 1)
            fprintf(text, "%lld ", llabs(weight));
        fprintf(text, "%s ", column < 0 ? "carry" : result->model->column_name[column]);
    }
    if (upper == PROGRAM_NO_UPPER)
        fprintf(text, ">= %" PRId64, lower);
    else
        fprintf(text, "%s %" PRId64, lower == upper ? "=" : "<=", upper);
}

PresolvedText *presolve_text(const char *lp, PresolveOptions options) {
    PresolvedText *result = calloc(1, sizeof *result);
    REQUIRE(result);
    options.warn = keep_warning;
    options.context = result;
    result->model = model_from_text("model.lp", lp);
    result->presolved = presolve(result->model, &options, &result->error);
    const Program *program = result->presolved ? presolved_program(result->presolved) : NULL;
    FILE *text = fmemopen(result->rows, sizeof result->rows, "w");
    REQUIRE(text);
    for (int row = 0; program && row < program->rows; row++) {
        fputs(row > 0 ? "; " : "", text);
        print_row(text, result, program, row);
    }
    fclose(text);
    return result;
}

void presolved_text_free(PresolvedText *result) {
    presolved_free(result->presolved);
    model_free(result->model);
    free(result);
}
