// The names of the strict OPB grammar: x1, x2 and so on.
#pragma once

#include "format/number.h"

// Whether each name is one of x1 to x`last`.
static inline bool are_opb_names(const char *const *names, int count, uint64_t last) {
    for (int j = 0; j < count; j++) {
        uint64_t number = 0;
        if (names[j][0] != 'x' || names[j][1] == '0' ||
            !number_parse_count(span_of(names[j] + 1), &number) || number > last)
            return false;
    }
    return true;
}
