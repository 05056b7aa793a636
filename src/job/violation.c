#include "job/violation.h"

#include "format/number.h"

#include <stdio.h>

ViolationText violation_text(const Model *model, const Violation *violation) {
    static const char *const kinds[] = {[VIOLATION_ROW] = "row",
                                        [VIOLATION_BOUND] = "bound",
                                        [VIOLATION_INTEGRALITY] = "integrality"};
    const bool is_row = violation->kind == VIOLATION_ROW;
    const int index = violation->index;
    ViolationText found = {.kind = kinds[violation->kind],
                           .name = (is_row ? model->row_name : model->column_name)[index],
                           .lower = (is_row ? model->row_lower : model->lower)[index],
                           .upper = (is_row ? model->row_upper : model->upper)[index]};
    const bool is_low = violation->value < found.lower;
    const char *relation = found.lower == found.upper ? "" : is_low ? "at least " : "at most ";
    if (violation->kind == VIOLATION_INTEGRALITY)
        snprintf(found.text, sizeof found.text, "variable %.300s is %s, but must be an integer",
                 found.name, number_text(violation->value).text);
    else
        snprintf(found.text, sizeof found.text, "%s %.300s is %s, but must be %s%s",
                 is_row ? "row" : "variable", found.name, number_text(violation->value).text,
                 relation, number_text(is_low ? found.lower : found.upper).text);
    return found;
}
