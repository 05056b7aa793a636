#include "generate/kinds.h"

#include <stdarg.h>
#include <stdio.h>

#define LONGEST_NAME 64

int add_binary(Builder *builder, double cost, const char *format, ...) {
    char name[LONGEST_NAME];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(name, sizeof name, format, arguments);
    va_end(arguments);
    return builder_add_column(builder, span_of(name), binary_column(cost));
}

int add_row(Builder *builder, double lower, double upper, const char *format, ...) {
    char name[LONGEST_NAME];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(name, sizeof name, format, arguments);
    va_end(arguments);
    return builder_add_row(builder, span_of(name), lower, upper);
}

void pick_distinct(Random *random, int range, int *picked, int known, int count) {
    while (known < count) {
        picked[known] = random_below(random, range);
        int first = 0;
        while (picked[first] != picked[known])
            first++;
        known += first == known;
    }
}
